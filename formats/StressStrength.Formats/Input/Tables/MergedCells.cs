namespace StressStrength.Formats.Input.Tables;

/// <summary>Repeats a merged cell in each row that it spans. A workbook stores it in the first alone.</summary>
internal sealed class MergedCells
{
    private readonly Dictionary<int, (Cell Cell, int LastLine)> byColumn = [];

    public void Add(int column, Cell cell, long lastLine) =>
        byColumn[column] = (cell with { IsMerged = true }, (int)Math.Min(lastLine, int.MaxValue));

    public void Fill(Row row)
    {
        foreach (var (column, (cell, lastLine)) in byColumn)
        {
            if (row.Line <= lastLine && column < row.Cells.Length)
            {
                row.Cells[column] = cell;
            }
        }
    }
}
