using System.Text.RegularExpressions;
using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Takes headings apart, and puts the parts of messages together.</summary>
internal static partial class Phrases
{
    private const int MostListed = 8;

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word { get; }

    /// <summary>Such as "line 1", "lines 1 and 2" or "lines 1, 2, … and 30 more".</summary>
    public static string Few<T>(string noun, IReadOnlyList<T> items)
    {
        var listed = items.Take(MostListed).Select(item => $"{item}");
        var all = items.Count > MostListed ? listed.Append($"{items.Count - MostListed:N0} more") : listed;
        return $"{noun}{(items.Count == 1 ? "" : "s")} {Wording.List(all, "and")}";
    }

    /// <summary>Why a cell is no value, and what to do about it.</summary>
    public static string Unreadable(Cell cell) =>
        cell.Text switch
        {
            "" => "this row has no value. Fill it in, or delete the row.",
            ['=', ..] => $"the formula {cell.Quoted} has no stored result. Open the workbook and save it.",
            ['>' or '≥', .. var value] when Cell.Of(value).IsNumber =>
                $"{cell.Quoted} is not a number. If the unit survived, write {value.Trim()}+.",
            ['<' or '≤', .. var value] when Cell.Of(value).IsNumber =>
                $"{cell.Quoted} is not a number. If the unit had failed by then, give it the status left.",
            _ when Vocabulary.Date.IsMatch(cell.Text) =>
                $"{cell.Quoted} is a date or a time, not a number. Format the column as numbers, and retype it.",
            _ => $"{cell.Quoted} is not a number. Correct it to one such as 1204.5, or delete it.",
        };

    /// <summary>Whether a word could be another, mistyped. Codes that differ in a digit are meant to.</summary>
    public static bool IsSlipOf(string word, string meant)
    {
        bool isWord = meant.Length is > 3 and < 40 && !meant.Any(char.IsDigit) && meant.Split(' ')[^1].Length > 2;
        if (!isWord || Math.Abs(word.Length - meant.Length) > 2)
        {
            return false;
        }

        bool jumbled = word.ToUpperInvariant().Order().SequenceEqual(meant.ToUpperInvariant().Order());
        return jumbled || Wording.EditDistance(word, meant) <= (meant.Length > 5 ? 2 : 1);
    }

    /// <summary>The runs of letters and of digits, in capitals.</summary>
    public static string[] Words(string heading) =>
        [.. Word.Matches(heading).Select(word => word.Value.ToUpperInvariant())];
}
