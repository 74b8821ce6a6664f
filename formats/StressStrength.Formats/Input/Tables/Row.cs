using System.Globalization;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The cells at a line of a file or a row of a sheet, counted from 1.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public bool IsComment => Cells is [var first, ..] && Vocabulary.Comment.IsMatch(first.Text);

    public bool HasNumber => !IsComment && Cells.Any(cell => cell.IsNumber);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;
}

/// <summary>Trimmed text, or a number that a workbook stores as one and that so has no decimal mark to doubt.</summary>
internal readonly record struct Cell(string Text, double? Stored = null)
{
    public static Cell Blank { get; } = new("");

    public bool IsBlank => Text.Length == 0;

    public bool IsNumber => (Number('.') ?? Number(',')) is not null;

    /// <summary>A trailing + or * marks a survivor.</summary>
    public bool IsMarked => Text is [_, .., '+' or '*'];

    /// <summary>The cell as a count or a code, which a spreadsheet may have written as 3.0 or 3,00.</summary>
    public double? Whole =>
        !IsMarked && (Number('.') ?? Number(',')) is { } number && double.IsInteger(number) ? number : null;

    public static Cell Of(string text) => new(text.Trim().Trim('\uFEFF', '\u200B'));

    public static Cell Of(double number) =>
        new(number.ToString(CultureInfo.InvariantCulture), double.IsFinite(number) ? number : null);

    public double? Number(char decimalMark) =>
        Stored ?? Numeral.Parse(IsMarked ? Text.AsSpan(..^1).TrimEnd() : Text, decimalMark);
}
