using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>One sheet of an .xlsx file.</summary>
internal sealed class Workbook : Table
{
    /// <summary>The height of a spreadsheet.</summary>
    private const int MostRows = 1 << 20;

    /// <summary>The reader visits every cell up to the last one used, however empty the sheet.</summary>
    private const long MostCells = 64_000_000;

    private readonly Origin origin;
    private readonly IExcelDataReader reader;
    private readonly string sheet;
    private readonly Dictionary<(int Line, int Column), Cell> overlooked;

    // The reader asks for a code page by number, whether or not it needs one.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(byte[] content, Origin origin)
    {
        this.origin = origin;
        using ZipArchive archive = Guarded(() => new ZipArchive(new MemoryStream(content)));

        // An entry is never inflated past the length that it declares.
        if (Guarded(() => archive.Entries.Sum(entry => Math.Abs((double)entry.Length))) > Limits.FileBytes)
        {
            throw origin.Fault(
                $"unzipped, this workbook is past the limit of {Limits.FileBytes >> 20} MB. Save it as CSV."
            );
        }

        reader = Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(content)));
        sheet = Guarded(ChooseSheet);
        overlooked = Guarded(() => OverlookedCells.Of(archive, sheet));
    }

    public override string Description => $"workbook, sheet {Wording.Quote(sheet)}";

    public static bool IsOne(ReadOnlySpan<byte> content) => content.StartsWith("PK\x03\x04"u8);

    public override IEnumerable<Row> Rows()
    {
        Guarded(() => Sheets().First(name => name == sheet));
        Func<Row?> next = () => NextRow(overlooked);
        while (Guarded(next) is { } row)
        {
            yield return row;
        }
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    private static Cell CellOf(object? value) =>
        value switch
        {
            null => Cell.Blank,
            double number => Cell.Of(number),
            DateTime date => new Cell(date.ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", "")),
            _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        };

    /// <summary>Moves the reader to the top of each sheet in turn.</summary>
    private IEnumerable<string> Sheets()
    {
        reader.Reset();
        do
        {
            yield return reader.Name;
        } while (reader.NextResult());
    }

    private string ChooseSheet()
    {
        string[] names = [.. Sheets()];
        if (origin.Source.Sheet is { } wanted)
        {
            return names.FirstOrDefault(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, out int number) ? names.ElementAtOrDefault(number - 1) : null)
                ?? throw origin.Fault($"there is no sheet {Wording.Quote(wanted)}. {Wording.Suggest(wanted, names)}");
        }

        string[] candidates = [.. Sheets().Where(_ => reader.VisibleState == "visible" && ReachesNumber())];
        return candidates.Length < 2
            ? candidates.FirstOrDefault(names[0])
            : throw origin.Fault(
                $"the sheets {Wording.List(candidates.Select(Wording.Quote), "and")} each hold numbers. "
                    + $"Choose one with {origin.Setting("sheet")}."
            );
    }

    private bool ReachesNumber()
    {
        while (NextRow([]) is { } row)
        {
            if (row.HasNumber)
            {
                return true;
            }
        }

        return false;
    }

    private Row? NextRow(Dictionary<(int, int), Cell> corrections)
    {
        (int height, int width) = (reader.RowCount, reader.FieldCount);
        if (height > MostRows)
        {
            throw origin.Fault(
                $"the sheet {Wording.Quote(reader.Name)} is past the limit of {Limits.DataRows:N0} rows."
            );
        }

        if (width > MostColumns || (long)height * width > MostCells)
        {
            throw origin.Fault(
                $"the sheet {Wording.Quote(reader.Name)} spans {height:N0} rows by {width:N0} columns, past the limit "
                    + $"of {MostCells:N0} cells. Copy the data to a new workbook."
            );
        }

        var cells = new Cell[width];
        while (reader.Read())
        {
            var row = new Row(reader.Depth + 1, cells);
            for (int i = 0; i < width; i++)
            {
                cells[i] = corrections.TryGetValue((row.Line, i), out Cell cell) ? cell : CellOf(reader.GetValue(i));
            }

            if (row.Filled.Any())
            {
                return row;
            }
        }

        return null;
    }

    /// <summary>The zip, XML and workbook readers answer damage with exceptions of almost any type.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw origin.Fault(
                "this is a damaged workbook, or another kind of zip file. Save it again as .xlsx or CSV."
            );
        }
    }
}
