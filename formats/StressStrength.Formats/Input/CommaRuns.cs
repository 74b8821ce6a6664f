using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>
/// Watches one list for numbers such as <c>[1,120, 1,655]</c> or <c>[1,5, 2,3]</c>, whose own commas would part them.
/// The sign is that some commas have no space after them, and others have.
/// </summary>
internal sealed partial class CommaRuns
{
    /// <summary>No number has more commas than this, so a longer run is a list written without spaces.</summary>
    private const int Longest = 4;

    /// <summary>The latest items, which have nothing but commas between them.</summary>
    private readonly List<string> run = [];
    private long? endOfRun;
    private int runs;
    private bool isCompact;

    // The first runs that look like 1,120 and like 1,5, and how many look like the latter.
    private string? firstGrouped;
    private string? firstDecimal;
    private int decimals;

    [GeneratedRegex(@"^-?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?[+*]?\z")]
    private static partial Regex Grouped { get; }

    [GeneratedRegex(@"^-?[0-9.]+,[0-9]+[+*]?\z")]
    private static partial Regex Decimal { get; }

    /// <summary>Takes an item, and the places in the text at which it starts and ends.</summary>
    public void Add(string item, long from, long to)
    {
        if (from != endOfRun + 1)
        {
            EndRun();
        }

        isCompact |= run.Count == Longest;
        if (!isCompact)
        {
            run.Add(item);
        }

        endOfRun = to;
    }

    /// <summary>What is wrong with the list, once all its items have been added; or null.</summary>
    public string? FindProblem()
    {
        EndRun();
        string? number = firstGrouped ?? (decimals > 1 ? firstDecimal : null);
        if (isCompact || runs < 2 || number is null)
        {
            return null;
        }

        return $"{Wording.Quote(number)} looks like one number, but in a list its comma parts two. "
            + "Write numbers like 1204.5, with no comma in them, and put a space after every comma of the list.";
    }

    private void EndRun()
    {
        if (run.Count > 1)
        {
            Classify(string.Join(',', run));
        }

        runs += run.Count > 0 ? 1 : 0;
        run.Clear();
    }

    private void Classify(string text)
    {
        if (Grouped.IsMatch(text))
        {
            firstGrouped ??= text;
        }

        if (Decimal.IsMatch(text))
        {
            firstDecimal ??= text;
            decimals++;
        }
    }
}
