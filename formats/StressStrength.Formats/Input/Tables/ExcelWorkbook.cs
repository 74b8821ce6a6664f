using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace StressStrength.Formats.Input.Tables;

/// <summary>An .xlsx or .xls file.</summary>
internal sealed class ExcelWorkbook : Workbook
{
    private readonly ZipArchive? archive;
    private readonly IExcelDataReader reader;
    private Dictionary<(int Line, int Column), Cell>? overlooked;

    // The reader asks for a code page by number, whether or not it needs one.
    static ExcelWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public ExcelWorkbook(byte[] content, Origin origin)
        : base(origin)
    {
        archive = IsZip(content) ? Unzip(content) : null;
        reader = Guarded(() =>
            archive is null
                ? ExcelReaderFactory.CreateBinaryReader(new MemoryStream(content))
                : ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(content))
        );
    }

    public override bool HidesErrors => archive is null;

    /// <summary>A zip file, or Microsoft's older compound file.</summary>
    public static bool IsOne(byte[] content) => IsZip(content) || content is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public override void Dispose()
    {
        reader.Dispose();
        archive?.Dispose();
        base.Dispose();
    }

    /// <summary>Moves the reader to the top of each sheet in turn.</summary>
    protected override IEnumerable<(string Name, bool IsVisible)> Sheets()
    {
        reader.Reset();
        do
        {
            yield return (reader.Name, reader.VisibleState == "visible");
        } while (reader.NextResult());
    }

    protected override IEnumerable<Row> RowsOf(string sheet, bool chosen)
    {
        if (chosen && archive is not null)
        {
            overlooked ??= OverlookedCells.Of(archive, sheet);
        }

        var corrections = overlooked ?? [];
        _ = Sheets().First(each => each.Name == sheet);
        int width = reader.FieldCount;
        RequireWithinLimits(sheet, reader.RowCount, width);
        var merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var merged = new MergedCells();
        var cells = new Cell[width];
        while (reader.Read())
        {
            bool hidden = reader.RowHeight == 0 || corrections.ContainsKey((reader.Depth + 1, OverlookedCells.Hidden));
            var row = new Row(reader.Depth + 1, cells) { IsHidden = hidden };
            for (int i = 0; i < width; i++)
            {
                cells[i] = corrections.TryGetValue((row.Line, i), out Cell cell) ? cell : CellAt(i);
            }

            merged.Fill(row);
            foreach (CellRange range in merges[reader.Depth])
            {
                merged.Add(range.FromColumn, row[range.FromColumn], lastLine: range.ToRow + 1);
            }

            if (Array.Exists(cells, cell => cell is { IsBlank: false, IsMerged: false }))
            {
                yield return row;
                cells = new Cell[width];
            }
        }
    }

    private static bool IsZip(byte[] content) => content is [(byte)'P', (byte)'K', 3, 4, ..];

    private Cell CellAt(int column) =>
        reader.GetValue(column) switch
        {
            null => Cell.Blank,
            double number => Cell.Of(number),
            TimeSpan time => Cell.Of(time),
            DateTime date => new Cell(date.ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", "")),
            var value => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        };
}
