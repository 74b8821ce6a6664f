using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The one decimal mark of a column, shown by the cells that can be read only one way.</summary>
internal readonly record struct DecimalMark(char Symbol)
{
    public static DecimalMark Point { get; } = new('.');

    public static DecimalMark Comma { get; } = new(',');

    public DecimalMark Other => this == Point ? Comma : Point;

    /// <summary>The values are the first cells of the entries.</summary>
    public static DecimalMark Of(List<Row> entries, Head head, char? delimiter, Origin origin)
    {
        switch (origin.Source.Decimal)
        {
            case "point" or ".":
                return Point;
            case "comma" or ",":
                return Comma;
            case { } other:
                throw origin.Fault(
                    $"{origin.Setting("decimal")} is {Wording.Quote(other)}, but must be point or comma."
                );
        }

        if (ShownBy(entries.Select(row => row[0])) is { } shown)
        {
            return shown;
        }

        if (entries.Find(row => row[0].Number('.') != row[0].Number(',')) is not { } doubtful)
        {
            return Point;
        }

        // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
        Cell cell = doubtful[0];
        return ShownBy(head.Data.SelectMany(row => row.Cells))
            ?? (cell.Text.Contains(','), delimiter) switch
            {
                (true, ';') => Comma,
                (false, not ';') => Point,
                _ => throw origin.Ask(
                    doubtful.Line,
                    $"{Wording.Quote(cell.Text)} is ambiguous: {cell.Number(',')} with a decimal comma, but "
                        + $"{cell.Number('.')} with a decimal point, the other being a thousands separator.",
                    $"Set {origin.Setting("decimal")} to comma or point.",
                    [new($"It is {cell.Number(',')}", ("decimal", "comma")),
                        new($"It is {cell.Number('.')}", ("decimal", "point"))]
                ),
            };
    }

    public string? Describe(List<Row> entries)
    {
        char symbol = Symbol;
        var written = entries.Select(row => row[0]).Where(cell => !cell.IsStored);
        bool grouped = written.Any(cell =>
            cell.Text.TrimEnd('+', '*', ' ').Any(each => each != symbol && Numeral.IsSeparator(each))
        );
        return written.Any() ? $"{this}{(grouped ? " with thousands separators" : "")}" : null;
    }

    public override string ToString() => this == Point ? "decimal point" : "decimal comma";

    /// <summary>The first cell to tell decides, and a later one that disagrees is refused when it is read.</summary>
    private static DecimalMark? ShownBy(IEnumerable<Cell> cells) =>
        cells
            .Select(cell =>
                (cell.Number('.'), cell.Number(',')) switch
                {
                    (not null, null) => Point,
                    (null, not null) => Comma,
                    _ => (DecimalMark?)null,
                }
            )
            .FirstOrDefault(mark => mark is not null);
}
