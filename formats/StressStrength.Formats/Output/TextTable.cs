using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Columns of plain text. The first few are words, set left; the rest are figures, set right.</summary>
internal sealed class TextTable(int wordColumns, params string[] headings)
{
    private readonly List<(string[] Cells, string Remark)> rows = [(headings, "")];

    /// <summary>Adds a row, with a remark after it that does not widen any column.</summary>
    public void Add(IEnumerable<string> cells, string remark = "") =>
        rows.Add(([.. cells.Select(Wording.Printable)], remark));

    public void WriteTo(TextWriter writer)
    {
        int[] widths =
        [
            .. headings.Select((_, column) => rows.Max(row => row.Cells.ElementAtOrDefault(column)?.Length ?? 0)),
        ];
        foreach (var (cells, remark) in rows)
        {
            var padded = cells.Select(
                (cell, column) => column < wordColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
            );
            writer.WriteLine($"  {string.Join("  ", padded.Append(remark))}".TrimEnd());
        }
    }
}
