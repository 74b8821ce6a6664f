namespace StressStrength.Studies;

/// <summary>The recurring parts of messages to users.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>Users' text, shortened, with nothing in it that a terminal or a log would act on.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> words, string conjunction = "or")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>Names the valid word nearest to a wrong one, and the others.</summary>
    public static string Suggest(string wrong, IEnumerable<string> valid)
    {
        string[] choices = [.. valid];
        string start = wrong[..Math.Min(wrong.Length, LongestQuote)];
        string? nearest = choices.MinBy(choice => EditDistance(start, choice));
        return choices.Length < 2
            ? $"Use {nearest}."
            : $"The nearest is '{nearest}'; the choices are {List(choices, "and")}.";
    }

    /// <summary>Levenshtein distance, ignoring case.</summary>
    public static int EditDistance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = costs[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.Min(replace, Math.Min(costs[j], costs[j - 1]) + 1);
            }
        }

        return costs[^1];
    }
}
