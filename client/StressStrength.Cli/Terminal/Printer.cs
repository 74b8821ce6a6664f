using StressStrength.Formats.Output;
using StressStrength.Statistics.Checks;
using StressStrength.Studies;

namespace StressStrength.Cli.Terminal;

/// <summary>Standard output, which carries results and nothing else.</summary>
internal static class Printer
{
    public static void Deliver(StudyResult result, ResultFile[] files, bool json)
    {
        Array.ForEach(files, file => file.Write(result, FittedCurves.Of));
        Print(result, json, writer => Summary.Write(writer, result));
    }

    public static void Print<T>(T record, bool json, Action<TextWriter> asText)
    {
        using Stream output = Console.OpenStandardOutput();
        if (json)
        {
            ResultJson.Write(output, record);
            return;
        }

        using var writer = new StreamWriter(output);
        asText(writer);
    }
}
