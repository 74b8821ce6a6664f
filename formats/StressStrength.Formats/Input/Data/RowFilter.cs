using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Picks one sample's rows out of a table in which several are stacked.</summary>
internal sealed class RowFilter
{
    private readonly Origin origin;
    private readonly (Column Column, Cell[] Cells)[] conditions;

    /// <summary>A column that says "strength" in some rows and "stress" in the rest needs no declaration.</summary>
    public RowFilter(Column[] columns, Func<string, Column> find, Origin origin)
    {
        this.origin = origin;
        conditions =
            [.. origin.Source.Where?.Select(each => (find(each.Key), each.Value.Select(Cell.Of).ToArray())) ?? []];
        foreach (Column column in columns.Where(column => column.Shape == Shape.Words).Except(Columns))
        {
            Cell[] labels = [.. column.Filled.DistinctBy(cell => cell.Text.ToUpperInvariant()).Take(3)];
            if (labels.Select(label => Vocabulary.SideOf(label.Text)).Order().ToArray() is ["strength", "stress"])
            {
                conditions =
                    [.. conditions,
                        (column, Array.FindAll(labels, label => Vocabulary.SideOf(label.Text) == origin.Side))];
            }
        }
    }

    public IEnumerable<Column> Columns => conditions.Select(each => each.Column);

    /// <summary>Whether a row that has a value is this sample's.</summary>
    public bool Keeps(Row row)
    {
        bool kept = true;
        foreach (var (column, cells) in conditions)
        {
            Cell cell = row[column.Index];
            bool matches = Array.Exists(cells, cell.Is);
            if (!matches && cell.IsBlank)
            {
                throw origin.Fault(
                    row.Line, $"column {column} is blank, so nothing says which sample this row is of. Fill it in.");
            }

            if (!matches
                && Array.FindIndex(cells, wanted => Phrases.IsSlipOf(cell.Text, wanted.Text)) is >= 0 and var near)
            {
                string doubt =
                    $"rows with {Wording.Quote(cell.Text)} in column {column} were left out, though that is "
                    + $"close to {Wording.Quote(cells[near].Text)}.";
                origin.Doubts.AddRange(origin.Doubts.Count < 9 && !origin.Doubts.Contains(doubt) ? [doubt] : []);
            }

            kept &= matches;
        }

        return kept;
    }

    public string Describe() =>
        "rows where "
            + Wording.List(
                conditions.Select(each =>
                    $"{each.Column} is {Wording.List(each.Cells.Select(cell => Wording.Quote(cell.Text)))}"), "and");
}
