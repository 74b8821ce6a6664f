using System.CommandLine;
using StressStrength.Cli.Commands;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Terminal;

/// <summary>Standard output, which carries results and nothing else.</summary>
internal static class Printer
{
    public static void Deliver(StudyResult result, ResultFile[] files, ParseResult parsed)
    {
        Array.ForEach(files, file => file.Write(result, FittedCurves.Of));
        Print(result, parsed, writer => Summary.Write(writer, result));
    }

    public static void Print<T>(T record, ParseResult parsed, Action<TextWriter> asText)
    {
        Stream output = Streams.Of(parsed).OutputBytes;
        if (parsed.GetValue(Flags.Json))
        {
            ResultJson.Write(output, record);
            return;
        }

        using var writer = new StreamWriter(output, leaveOpen: true);
        asText(writer);
    }
}
