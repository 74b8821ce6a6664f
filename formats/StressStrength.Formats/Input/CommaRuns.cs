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

    private readonly List<string> run = [];
    private long end = -2;
    private int runs, pairs;
    private bool compact;
    private string? grouped, pair;

    /// <summary>What is wrong with the list, once all its items have been added; or null.</summary>
    public string? Problem
    {
        get
        {
            Close();
            string? number = compact || runs < 2 ? null : grouped ?? (pairs > 1 ? pair : null);
            return number is null
                ? null
                : $"{Wording.Quote(number)} looks like one number, but in a list its comma parts two. Write "
                    + "numbers like "
                    + "1204.5, with no comma in them, and put a space after every comma of the list.";
        }
    }

    [GeneratedRegex(@"^-?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?[+*]?\z")]
    private static partial Regex Thousands { get; }

    [GeneratedRegex(@"^-?[0-9.]+,[0-9]+[+*]?\z")]
    private static partial Regex Decimal { get; }

    /// <summary>Takes an item, and the places in the text at which it starts and ends.</summary>
    public void Add(string item, long from, long to)
    {
        if (from != end + 1)
        {
            Close();
        }

        compact |= run.Count == Longest;
        run.AddRange(compact ? [] : [item]);
        end = to;
    }

    private void Close()
    {
        if (run.Count > 1 && string.Join(',', run) is var text)
        {
            grouped ??= Thousands.IsMatch(text) ? text : null;
            (pair, pairs) = Decimal.IsMatch(text) ? (pair ?? text, pairs + 1) : (pair, pairs);
        }

        runs += run.Count > 0 ? 1 : 0;
        run.Clear();
    }
}
