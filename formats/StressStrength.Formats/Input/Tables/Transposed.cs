namespace StressStrength.Formats.Input.Tables;

/// <summary>A table whose samples run across its rows, turned so that they run down.</summary>
internal sealed class Transposed(Table table, Row[] rows) : Table
{
    /// <summary>A table with more lines than this runs down, however wide it is.</summary>
    private const int MostLines = 8;

    public override string Description => $"{table.Description}, with each row taken as a column";

    public override string? Sheet => table.Sheet;

    /// <summary>
    /// One row of three numbers or more runs across, and so do two or three rows of five or more. Neither does under
    /// headings, unless those are specimens' names.
    /// </summary>
    public static Table IfAcross(Table table)
    {
        Row[] rows = [.. table.Rows().Where(row => !row.IsComment).Take(MostLines + 1)];
        int[] numbers = [.. rows.Select(row => row.Cells.Count(cell => cell.IsNumber)).Where(count => count > 0)];
        Row[] wide = Array.FindAll(rows, row => row.HasNumber || row.Filled.Count() > 2);
        bool across = rows.Length <= MostLines
            && numbers is [>= 3] or [>= 5, >= 2] or [>= 2, >= 5] or [>= 5, >= 5, >= 5]
            && wide.All(RunsAcross);
        return across ? new Transposed(table, wide) : table;
    }

    public override IEnumerable<Row> Rows() =>
        Enumerable
            .Range(0, rows.Max(row => row.Cells.Length))
            .Select(column => new Row(column + 1, Array.ConvertAll(rows, row => row[column])))
            .Where(row => row.Filled.Any());

    public override void Dispose()
    {
        table.Dispose();
        base.Dispose();
    }

    /// <summary>Whether, after its own heading, a row holds only values, statuses or specimens' names.</summary>
    private static bool RunsAcross(Row row)
    {
        var cells = row.Filled.Skip(1).Where(cell => !Vocabulary.IsStatus(cell));
        return row.HasNumber
            ? cells.All(cell => cell.Shape != Shape.Words)
            : cells.All(cell => cell.Shape == Shape.Label);
    }
}
