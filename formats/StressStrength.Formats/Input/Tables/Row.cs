using System.Globalization;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The cells at a line of a file or a row of a sheet, counted from 1.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public bool IsComment => Cells is [var first, ..] && Vocabulary.Comment.IsMatch(first.Text);

    public bool HasNumber => !IsComment && Cells.Any(cell => cell.IsNumber);

    /// <summary>Whether a sheet does not show it.</summary>
    public bool IsHidden { get; init; }

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;
}

/// <summary>What a cell looks like, by which one that is out of keeping with its column stands out.</summary>
internal enum Shape
{
    Blank,
    Number,

    /// <summary>Digits and something else, as in a date or a specimen's name.</summary>
    Label,

    /// <summary>One or two letters.</summary>
    Letters,
    Words,
}

/// <summary>Trimmed text, or a number that a workbook stores as one and that so has no decimal mark to doubt.</summary>
internal readonly record struct Cell(string Text)
{
    public static Cell Blank { get; } = new("");

    /// <summary>Whether it is a length of time, whose number is in hours.</summary>
    public bool IsDuration { get; private init; }

    /// <summary>Whether it only repeats the cell above, with which it is merged.</summary>
    public bool IsMerged { get; init; }

    public bool IsStored { get; private init; }

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether it is blank, or says as R does that there is nothing there.</summary>
    public bool IsMissing =>
        IsBlank || (Text.Length <= 7 && !char.IsAsciiDigit(Text[0]) && Vocabulary.Missing.IsMatch(Text));

    public bool IsNumber => (Number('.') ?? Number(',')) is not null;

    /// <summary>A trailing + or * marks a survivor.</summary>
    public bool IsMarked => Text is [_, .., '+' or '*'];

    /// <summary>The cell as a count or a code, which a spreadsheet may have written as 3.0 or 3,00.</summary>
    public double? Whole =>
        int.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out int plain) ? plain
        : !IsMarked && !IsDuration && (Number('.') ?? Number(',')) is { } number && double.IsInteger(number) ? number
        : null;

    public Shape Shape =>
        IsMissing ? Shape.Blank
        : !Text.AsSpan().ContainsAnyInRange('0', '9') ? (Text.Length > 2 ? Shape.Words : Shape.Letters)
        : !IsDuration && (!Text.AsSpan().ContainsAnyExceptInRange('0', '9') || IsNumber) ? Shape.Number
        : Shape.Label;

    private double Stored { get; init; }

    public static Cell Of(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\u200B');
        return text.Contains(':') && Numeral.Hours(text.TrimEnd('+', '*', ' ')) is { } hours
            ? new(text) { Stored = hours, IsStored = true, IsDuration = true }
            : new(text);
    }

    public static Cell Of(double number) =>
        new(number.ToString(CultureInfo.InvariantCulture)) { Stored = number, IsStored = double.IsFinite(number) };

    public static Cell Of(TimeSpan time) =>
        new($"{Math.Truncate(time.TotalHours)}:{time:mm\\:ss}") { Stored = time.TotalHours, IsStored = true, IsDuration = true };

    public double? Number(char decimalMark) =>
        IsStored ? Stored : Numeral.Parse(IsMarked ? Text.AsSpan(..^1).TrimEnd() : Text, decimalMark);

    /// <summary>Whether it is a given code, in any letter case or spelling of a number.</summary>
    public bool Is(Cell code) =>
        Text.Equals(code.Text, StringComparison.OrdinalIgnoreCase)
            || (code.Number('.') is { } number && number == (Number('.') ?? Number(',')));
}
