namespace StressStrength.Formats.Input.Tables;

/// <summary>The cells at a line of a file or a row of a sheet, counted from 1.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public bool IsComment => Cells is [{ Text: ['#', ..] text }, ..] && Vocabulary.Comment.IsMatch(text);

    public bool HasNumber => !IsComment && Cells.Any(cell => cell.IsNumber);

    /// <summary>Whether it has a number that is no time.</summary>
    public bool HasPlainNumber => Cells.Any(cell => cell is { IsNumber: true, IsDuration: false });

    /// <summary>Whether a sheet does not show it.</summary>
    public bool IsHidden { get; init; }

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    /// <summary>The row with just these columns, in this order.</summary>
    public Row Only(int[] columns)
    {
        var cells = new Cell[columns.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = this[columns[i]];
        }

        return new Row(Line, cells);
    }
}
