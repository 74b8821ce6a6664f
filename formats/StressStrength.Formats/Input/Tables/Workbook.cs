using System.IO.Compression;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>One sheet of a workbook, of any format.</summary>
internal abstract class Workbook(Origin origin) : Table
{
    /// <summary>The height of a spreadsheet.</summary>
    protected const int MostRows = 1 << 20;

    /// <summary>A reader visits every cell up to the last one used, however empty the sheet.</summary>
    protected const long MostCells = 64_000_000;

    public override string Sheet => field ??= Guarded(ChooseSheet);

    public override string Description => $"workbook, sheet {Wording.Quote(Sheet)}";

    public override IEnumerable<Row> Rows()
    {
        using IEnumerator<Row> rows = Guarded(() => RowsOf(Sheet, chosen: true).GetEnumerator());
        Func<bool> next = rows.MoveNext;
        while (Guarded(next))
        {
            yield return rows.Current;
        }
    }

    protected abstract IEnumerable<(string Name, bool IsVisible)> Sheets();

    /// <summary>The rows that hold anything. Those of a sheet that is not chosen need only show its numbers.</summary>
    protected abstract IEnumerable<Row> RowsOf(string sheet, bool chosen);

    protected ZipArchive Unzip(byte[] content)
    {
        ZipArchive archive = Guarded(() => new ZipArchive(new MemoryStream(content)));

        // An entry is never inflated past the length that it declares.
        return Guarded(() => archive.Entries.Sum(entry => Math.Abs((double)entry.Length))) <= Limits.FileBytes
            ? archive
            : throw origin.Fault(
                $"unzipped, this workbook is past the limit of {Limits.FileBytes >> 20} MB. Save it as CSV.");
    }

    protected void RequireWithinLimits(string sheet, long height, long width)
    {
        if (height > MostRows)
        {
            throw origin.Fault($"the sheet {Wording.Quote(sheet)} is past the limit of {Limits.DataRows:N0} rows.");
        }

        if (width > MostColumns || height * width > MostCells)
        {
            throw origin.Fault(
                $"the sheet {Wording.Quote(sheet)} spans {height:N0} rows by {width:N0} columns, past the limit "
                    + $"of {MostCells:N0} cells. Copy the data to a new workbook."
            );
        }
    }

    /// <summary>The zip, XML and workbook readers answer damage with exceptions of almost any type.</summary>
    protected T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw origin.Fault(
                "this is a damaged workbook, one with a password, or another kind of file. Save it again as "
                + ".xlsx or CSV."
            );
        }
    }

    private string ChooseSheet()
    {
        var sheets = Sheets().ToArray();
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (origin.Source.Sheet is { } wanted)
        {
            return names.FirstOrDefault(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, out int number) ? names.ElementAtOrDefault(number - 1) : null)
                ?? throw origin.Fault($"there is no sheet {Wording.Quote(wanted)}. {Wording.Suggest(wanted, names)}");
        }

        var visible = sheets.Where(sheet => sheet.IsVisible).Select(sheet => sheet.Name).ToArray();
        string[] candidates = visible.Length == 1 ? visible : Array.FindAll(visible, HasNumbers);
        if (candidates.Length < 2)
        {
            return candidates.FirstOrDefault(names[0]);
        }

        if (Array.FindAll(candidates, name => Headings.SideOf(name) == origin.Side) is [var named])
        {
            return named;
        }

        Choice On(string name) => new($"The {origin.Side} is on the sheet {Wording.Quote(name)}", ("sheet", name));
        throw origin.Ask(
            $"the sheets {Wording.List(candidates.Select(Wording.Quote), "and")} each hold numbers.",
            $"Choose one with {origin.Setting("sheet")}.",
            candidates.Select(On));
    }

    private bool HasNumbers(string sheet) => RowsOf(sheet, chosen: false).Any(row => row.HasNumber);
}
