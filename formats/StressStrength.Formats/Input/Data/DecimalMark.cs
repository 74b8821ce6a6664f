using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The one decimal mark of a column, shown by the cells that can be read only one way.</summary>
internal readonly record struct DecimalMark(char Symbol)
{
    public static DecimalMark Point { get; } = new('.');

    public static DecimalMark Comma { get; } = new(',');

    public DecimalMark Other => this == Point ? Comma : Point;

    public static DecimalMark Of(Entries entries, Head head, char? delimiter, Origin origin)
    {
        if ((Declared(origin) ?? ShownBy(entries.Values)) is { } mark)
        {
            return mark;
        }

        if (entries.Find(row => row[0].Number('.') != row[0].Number(',')) is not { } doubtful)
        {
            return Point;
        }

        // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
        return ShownBy(head.Data.SelectMany(row => row.Cells))
            ?? (doubtful[0].Text.Contains(','), delimiter) switch
            {
                (true, ';') => Comma,
                (false, not ';') => Point,
                _ => throw Ambiguous(doubtful[0], doubtful.Line, origin),
            };
    }

    /// <summary>Null if every value is stored as a number.</summary>
    public string? Describe(Entries entries)
    {
        char symbol = Symbol;
        bool IsGrouped(Cell cell) =>
            cell.Text.TrimEnd('+', '*', ' ').Any(each => each != symbol && Numeral.IsSeparator(each));
        var written = entries.Values.Where(cell => !cell.IsStored);
        return written.Any() ? $"{this}{(written.Any(IsGrouped) ? " with thousands separators" : "")}" : null;
    }

    public override string ToString() => this == Point ? "decimal point" : "decimal comma";

    private static DecimalMark? Declared(Origin origin) =>
        origin.Source.Decimal switch
        {
            null => null,
            "point" or "." => Point,
            "comma" or "," => Comma,
            var other => throw origin.Fault(
                $"{origin.Setting("decimal")} is {Wording.Quote(other)}, but must be point or comma."),
        };

    /// <summary>The first cell to tell decides, and a later one that disagrees is refused when it is read.</summary>
    private static DecimalMark? ShownBy(IEnumerable<Cell> cells)
    {
        foreach (Cell cell in cells)
        {
            bool byPoint = cell.Number('.') is not null;
            bool byComma = cell.Number(',') is not null;
            if (byPoint != byComma)
            {
                return byPoint ? Point : Comma;
            }
        }

        return null;
    }

    private static InputException Ambiguous(Cell cell, int line, Origin origin) =>
        origin.Ask(
            $"{cell.Quoted} is ambiguous: {cell.Number(',')} with a decimal comma, but "
                + $"{cell.Number('.')} with a decimal point, the other being a thousands separator.",
            $"Set {origin.Setting("decimal")} to comma or point.",
            [
                new($"It is {cell.Number(',')}", ("decimal", "comma")),
                new($"It is {cell.Number('.')}", ("decimal", "point")),
            ],
            line);
}
