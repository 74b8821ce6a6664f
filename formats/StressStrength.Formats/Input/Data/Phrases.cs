using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Takes headings apart, and puts lists together.</summary>
internal static partial class Phrases
{
    private const int MostListed = 8;

    /// <summary>Such as "line 1", "lines 1 and 2" or "lines 1, 2, … and 30 more".</summary>
    public static string Few<T>(string noun, IReadOnlyList<T> items)
    {
        var listed = items.Take(MostListed).Select(item => $"{item}");
        var all = items.Count > MostListed ? listed.Append($"{items.Count - MostListed:N0} more") : listed;
        return $"{noun}{(items.Count == 1 ? "" : "s")} {Wording.List(all, "and")}";
    }

    /// <summary>Whether a word could be another, mistyped. Codes that differ in a digit are meant to.</summary>
    public static bool IsSlipOf(string word, string meant) =>
        meant.Length is > 3 and < 40
        && Math.Abs(word.Length - meant.Length) < 3
        && !meant.Any(char.IsDigit)
        && meant.Split(' ')[^1].Length > 2
        && Wording.EditDistance(word, meant) <= (meant.Length > 5 ? 2 : 1);

    public static string[] Words(string heading) =>
        [.. Word.Matches(heading).Select(word => word.Value.ToUpperInvariant())];

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word { get; }
}
