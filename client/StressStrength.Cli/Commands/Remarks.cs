using System.CommandLine;
using StressStrength.Cli.Terminal;

namespace StressStrength.Cli.Commands;

/// <summary>What is said before a result: part of the summary, but never of JSON.</summary>
internal static class Remarks
{
    public static TextWriter Writer(ParseResult parsed) =>
        parsed.GetValue(Flags.Json) ? Streams.Of(parsed).Error : Streams.Of(parsed).Output;

    /// <summary>
    /// Validates, and says what was read. If that fails, the notes may explain why, and go with the error.
    /// </summary>
    public static T Around<T>(IReadOnlyList<string> notes, ParseResult parsed, Func<T> validate)
    {
        TextWriter writer = Streams.Of(parsed).Error;
        try
        {
            T valid = validate();
            writer = Writer(parsed);
            return valid;
        }
        finally
        {
            Write(writer, notes);
        }
    }

    public static void Write(TextWriter writer, IReadOnlyList<string> notes)
    {
        if (notes.Count > 0)
        {
            writer.WriteLine(string.Join(writer.NewLine, notes.Append("")));
        }
    }
}
