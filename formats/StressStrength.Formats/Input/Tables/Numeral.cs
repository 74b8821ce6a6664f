using System.Globalization;
using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>Numbers as they are written around the world.</summary>
internal static partial class Numeral
{
    /// <summary>Far more than the 17 digits that matter.</summary>
    private const int Longest = 100;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The finite number that the text is under this decimal mark, if it is one.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.Length is 0 or > Longest || char.IsLetter(text[0]))
        {
            return null;
        }

        // double.Parse would take a separator anywhere, and read 1,5 as 15.
        Regex grouped = decimalMark == '.' ? GroupedBeforePoint : GroupedBeforeComma;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char character in text)
        {
            if (character == decimalMark)
            {
                plain[length++] = '.';
            }
            else if (!IsSeparator(character))
            {
                plain[length++] = character == '−' ? '-' : character;
            }
            else if (!grouped.IsMatch(text))
            {
                return null;
            }
        }

        bool parsed = double.TryParse(plain[..length], NumberStyles.Float, Invariant, out double number);
        return parsed && double.IsFinite(number) ? number : null;
    }

    /// <summary>The hours in a duration such as 1204:30 or 2:15:30, if the text is one.</summary>
    public static double? Hours(string text)
    {
        if (!Duration.IsMatch(text))
        {
            return null;
        }

        var parts = text.Split(':').Select(part => double.Parse(part, Invariant));
        return parts.Select((part, i) => part / Math.Pow(60, i)).Sum();
    }

    public static bool IsSeparator(char character) =>
        character is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(character);

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([,'’\p{Zs}][0-9]{3})+(\.[0-9]*)?\z")]
    private static partial Regex GroupedBeforePoint { get; }

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.'’\p{Zs}][0-9]{3})+(,[0-9]*)?\z")]
    private static partial Regex GroupedBeforeComma { get; }

    [GeneratedRegex(@"^[0-9]{1,9}(:[0-5][0-9]){1,2}\z")]
    private static partial Regex Duration { get; }
}
