namespace StressStrength.Formats.Input.Tables;

/// <summary>A grid of cells, whatever it was saved as. Rows are streamed, so unused columns take no memory.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>The width of a spreadsheet.</summary>
    public const int MostColumns = 16_384;

    /// <summary>What a person needs to know of how the bytes became cells.</summary>
    public abstract string Description { get; }

    /// <summary>What parts the cells of a text file that has several columns.</summary>
    public virtual char? Delimiter => null;

    /// <summary>Its own name in a workbook.</summary>
    public virtual string? Sheet => null;

    /// <summary>Whether a cell that holds an error, such as #DIV/0!, looks empty.</summary>
    public virtual bool HidesErrors => false;

    /// <summary>Goes by the content, never by the file's extension.</summary>
    public static Table Open(byte[] content, Origin origin)
    {
        Table table = content switch
        {
            _ when OpenDocument.IsOne(content) => new OpenDocument(content, origin),
            _ when ExcelWorkbook.IsOne(content) => new ExcelWorkbook(content, origin),
            _ => new DelimitedText(content, origin),
        };
        return Transposed.IfAcross(table);
    }

    /// <summary>The rows that hold anything, from the top each time.</summary>
    public abstract IEnumerable<Row> Rows();

    /// <summary>No more than the rows from a line on, if that can be told far sooner than by reading them.</summary>
    public virtual int LeastRowsFrom(int line) => 0;

    public virtual void Dispose() { }
}
