using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>Recognises the formulas of a sheet that sum up a column, such as =AVERAGE(B2:B9).</summary>
internal static partial class Formulas
{
    [GeneratedRegex(
        @"\b(SUM|SUBTOTAL|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|(STDEV|VAR)[.PS]*)"
            + @"\((\d+,)?\$?(?<from>[A-Z]+)\$?\d+:\$?\k<from>\$?\d+\)")]
    private static partial Regex Aggregate { get; }

    /// <summary>Whether a formula sums up the column that it is in.</summary>
    public static bool SumsUp(string formula, int column) =>
        Aggregate.Match(formula) is { Success: true } call && ColumnOf(call.Groups["from"].Value) == column;

    /// <summary>Whether a cell shows such a formula in place of its result.</summary>
    public static bool IsAggregate(Cell cell) => cell.Text.StartsWith('=') && Aggregate.IsMatch(cell.Text);

    /// <summary>The column of an address such as B2, counted from 0.</summary>
    public static int ColumnOf(string address)
    {
        var letters = address.TakeWhile(char.IsAsciiLetterUpper);
        return letters.Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;
    }
}
