using System.IO.Compression;
using System.Text;
using System.Xml;

namespace StressStrength.Formats.Input.Tables;

/// <summary>
/// An .ods file, streamed. The libraries for this format hold a whole sheet in memory, with its repeats expanded.
/// </summary>
internal sealed class OpenDocument : Workbook
{
    private const string Prefix = "urn:oasis:names:tc:opendocument:xmlns:";
    private const string Office = Prefix + "office:1.0";
    private const string Tables = Prefix + "table:1.0";
    private const string Styles = Prefix + "style:1.0";

    private readonly ZipArchive archive;

    public OpenDocument(byte[] content, Origin origin)
        : base(origin) => archive = Unzip(content);

    /// <summary>Every zip file lists its entries' names as they are.</summary>
    public static bool IsOne(ReadOnlySpan<byte> content) =>
        content.StartsWith("PK\x03\x04"u8) && content.IndexOf("META-INF/manifest.xml"u8) >= 0;

    public override void Dispose()
    {
        archive.Dispose();
        base.Dispose();
    }

    protected override IEnumerable<(string Name, bool IsVisible)> Sheets()
    {
        using XmlReader xml = Content();
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        while (xml.Read())
        {
            if (IsAt(xml, "style"))
            {
                style = xml["name", Styles];
            }
            else if (IsAt(xml, "table-properties") && xml["display", Tables] == "false")
            {
                hiddenStyles.Add(style);
            }
            else if (IsAt(xml, "table"))
            {
                yield return (xml["name", Tables] ?? "", !hiddenStyles.Contains(xml["style-name", Tables] ?? ""));
            }
        }
    }

    protected override IEnumerable<Row> RowsOf(string sheet, bool chosen)
    {
        using XmlReader xml = Content();
        while (xml.ReadToFollowing("table", Tables) && xml["name", Tables] != sheet) { }

        var merged = new MergedCells();
        long line = 1;
        int depth = xml.Depth;
        while (ReadInside(xml, depth))
        {
            if (!IsAt(xml, "table-row"))
            {
                continue;
            }

            long repeats = Multiplier(xml, "number-rows-repeated");
            bool hidden = xml["visibility", Tables] is "collapse" or "filter";
            var (cells, spans) = CellsOf(xml, sheet);
            if (Array.Exists(cells, cell => !cell.IsBlank))
            {
                RequireWithinLimits(sheet, line + repeats - 1, cells.Length);
                for (long copy = 0; copy < repeats; copy++)
                {
                    var row = new Row((int)(line + copy), [.. cells]) { IsHidden = hidden };
                    merged.Fill(row);
                    yield return row;
                }
            }

            foreach (var (column, rows) in spans)
            {
                merged.Add(column, cells[column], lastLine: line + rows - 1);
            }

            line += repeats;
        }
    }

    private static bool IsAt(XmlReader xml, string element) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == element;

    /// <summary>Moves to the next node inside the element at a depth, or else to that element's end.</summary>
    private static bool ReadInside(XmlReader xml, int depth) =>
        !(xml.Depth == depth && xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;

    private static long Multiplier(XmlReader xml, string attribute) =>
        xml[attribute, Tables] is { } text ? Math.Max(1, XmlConvert.ToInt32(text)) : 1;

    private static Cell CellOf(XmlReader xml, int column)
    {
        string? type = xml["value-type", Office];
        string? stored = xml["value", Office] ?? xml["time-value", Office] ?? xml["date-value", Office];
        string? formula = InExcelSpelling(xml["formula", Tables]);
        string text = TextOf(xml);
        bool uncalculated = type is null && text is "";
        if (formula is not null && (uncalculated || Formulas.SumsUp(formula, column)))
        {
            return new Cell($"={formula}");
        }

        bool isError = text.StartsWith('#') || text.StartsWith("Err:", StringComparison.Ordinal);
        return type switch
        {
            _ when isError => Cell.Of(text),
            "float" or "percentage" or "currency" => Cell.Of(XmlConvert.ToDouble(stored!)),
            "time" => Cell.Of(XmlConvert.ToTimeSpan(stored!)),
            "date" => Cell.Of(stored ?? text),
            _ => Cell.Of(text),
        };
    }

    /// <summary>Turns of:=SUM([.B2:.B9]) into SUM(B2:B9).</summary>
    private static string? InExcelSpelling(string? formula) =>
        formula is null ? null : string.Concat(formula.Split('=', 2)[^1].Split('[', ']', '.')).Replace(';', ',');

    /// <summary>A cell's paragraphs, without any comment on it.</summary>
    private static string TextOf(XmlReader xml)
    {
        var text = new StringBuilder();
        bool inParagraph = false;
        int depth = xml.Depth;
        while (ReadInside(xml, depth))
        {
            if (xml.Depth == depth + 1)
            {
                inParagraph = xml.LocalName == "p";
            }

            if (inParagraph)
            {
                text.Append(IsAt(xml, "p") || IsAt(xml, "s") ? " " : xml.Value);
            }
        }

        return text.ToString().Trim();
    }

    /// <summary>A row's cells up to its last that is filled or merged, and those that span several rows.</summary>
    private (Cell[] Cells, List<(int Column, long Rows)> Spans) CellsOf(XmlReader xml, string sheet)
    {
        List<Cell> cells = [];
        List<(int, long)> spans = [];
        long column = 0;
        int depth = xml.Depth;
        while (ReadInside(xml, depth))
        {
            bool covered = IsAt(xml, "covered-table-cell");
            if (!covered && !IsAt(xml, "table-cell"))
            {
                continue;
            }

            long repeats = Multiplier(xml, "number-columns-repeated");
            long rows = Multiplier(xml, "number-rows-spanned");
            Cell cell = CellOf(xml, (int)Math.Min(column, MostColumns));
            if (!cell.IsBlank || covered || rows > 1)
            {
                RequireWithinLimits(sheet, 1, column + repeats);
                cells.AddRange(Enumerable.Repeat(Cell.Blank, (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(covered ? Cell.Blank : cell, (int)repeats));
            }

            if (rows > 1)
            {
                spans.Add(((int)column, rows));
            }

            column += repeats;
        }

        return ([.. cells], spans);
    }

    private XmlReader Content() =>
        XmlReader.Create(archive.GetEntry("content.xml")!.Open(), new() { CloseInput = true });
}
