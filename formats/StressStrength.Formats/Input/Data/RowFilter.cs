using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Picks one sample's rows out of a table in which several are stacked.</summary>
internal sealed class RowFilter
{
    /// <summary>A column of free text could otherwise draw a warning from every row.</summary>
    private const int MostSlips = 8;

    private readonly Origin origin;
    private readonly List<(Column Column, Cell[] Wanted)> conditions = [];

    /// <summary>The cells that have been passed over, each of which need be looked at only once.</summary>
    private readonly HashSet<string> passedOver = [];
    private int slips;

    /// <summary>A column that says "strength" in some rows and "stress" in the rest needs no declaration.</summary>
    public RowFilter(IEnumerable<Column> columns, Func<string, Column> find, Origin origin)
    {
        this.origin = origin;
        foreach (var (name, cells) in origin.Source.Where?.ToArray() ?? [])
        {
            conditions.Add((find(name), [.. cells.Select(Cell.Of)]));
        }

        foreach (Column column in columns.Where(column => column.Shape == Shape.Words).Except([.. Columns]))
        {
            Cell[] labels = [.. column.Codes.Take(3)];
            if (labels.Select(label => Headings.SideOf(label.Text)).Order().ToArray() is ["strength", "stress"])
            {
                conditions.Add((column, Array.FindAll(labels, label => Headings.SideOf(label.Text) == origin.Side)));
            }
        }
    }

    public IEnumerable<Column> Columns => conditions.Select(each => each.Column);

    /// <summary>Whether a row that has a value is this sample's.</summary>
    public bool Keeps(Row row)
    {
        bool kept = true;
        foreach (var (column, wanted) in conditions)
        {
            if (!Array.Exists(wanted, row[column.Index].Is))
            {
                PassOver(row, column, wanted);
                kept = false;
            }
        }

        return kept;
    }

    public string Describe()
    {
        var clauses = conditions.Select(
            each => $"{each.Column} is {Wording.List(each.Wanted.Select(cell => cell.Quoted))}");
        return $"rows where {Wording.List(clauses, "and")}";
    }

    private void PassOver(Row row, Column column, Cell[] wanted)
    {
        Cell cell = row[column.Index];
        if (cell.IsBlank)
        {
            throw origin.Fault(
                row.Line, $"column {column} is blank, so nothing says which sample this row is of. Fill it in.");
        }

        if (slips == MostSlips || !passedOver.Add(cell.Text))
        {
            return;
        }

        if (Array.FindAll(wanted, each => Phrases.IsSlipOf(cell.Text, each.Text)) is [var near, ..])
        {
            slips++;
            origin.Warn(
                $"rows with {cell.Quoted} in column {column} were left out, though that is close to {near.Quoted}.");
        }
    }
}
