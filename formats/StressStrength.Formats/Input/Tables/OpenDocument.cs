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
    private const string Office = Prefix + "office:1.0", Tables = Prefix + "table:1.0", Styles = Prefix + "style:1.0";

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
        HashSet<string?> hidden = [];
        for (string? style = null; xml.Read();)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "style" })
            {
                style = xml["name", Styles];
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-properties" }
                && xml["display", Tables] == "false")
            {
                hidden.Add(style);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "table" })
            {
                yield return (xml["name", Tables] ?? "", !hidden.Contains(xml["style-name", Tables] ?? ""));
            }
        }
    }

    protected override IEnumerable<Row> RowsOf(string sheet, bool chosen)
    {
        using XmlReader xml = Content();
        while (xml.ReadToFollowing("table", Tables) && xml["name", Tables] != sheet) { }

        var merged = new MergedCells();
        long line = 1;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                continue;
            }

            (long repeats, bool hidden) =
                (Number(xml, "number-rows-repeated"), xml["visibility", Tables] is "collapse" or "filter");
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

            spans.ForEach(span => merged.Add(span.Column, cells[span.Column], line + span.Rows - 1));
            line += repeats;
        }
    }

    private static long Number(XmlReader xml, string attribute) =>
        xml[attribute, Tables] is { } text ? Math.Max(1, XmlConvert.ToInt32(text)) : 1;

    private static Cell CellOf(XmlReader xml, int column)
    {
        (string? type, string? formula) = (xml["value-type", Office], xml["formula", Tables]);
        (string? number, string? time, string? date) =
            (xml["value", Office], xml["time-value", Office], xml["date-value", Office]);
        string text = TextOf(xml);
        formula = formula is null
            ? null
            : string.Concat(formula[(formula.IndexOf('=') + 1)..].Split('[', ']', '.')).Replace(';', ',');
        return formula is not null && (OverlookedCells.SumsUp(formula, column) || (type ?? text) is "")
            ? new Cell($"={formula}")
            : text.StartsWith('#') || text.StartsWith("Err:", StringComparison.Ordinal) ? Cell.Of(text)
            : type is "float" or "percentage" or "currency" ? Cell.Of(XmlConvert.ToDouble(number!))
            : type == "time" ? Cell.Of(XmlConvert.ToTimeSpan(time!))
            : Cell.Of(date ?? text);
    }

    /// <summary>A cell's paragraphs, without any comment on it.</summary>
    private static string TextOf(XmlReader xml)
    {
        var text = new StringBuilder();
        bool inComment = false;
        for (int depth =
            xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            inComment = xml.Depth == depth + 1 ? xml.LocalName != "p" : inComment;
            text.Append(
                inComment ? ""
                : xml.NodeType == XmlNodeType.Element && xml.LocalName is "p" or "s" ? " "
                : xml.Value
            );
        }

        return text.ToString().Trim();
    }

    /// <summary>A row's cells up to its last that is filled or merged, and those that span several rows.</summary>
    private (Cell[] Cells, List<(int Column, long Rows)> Spans) CellsOf(XmlReader xml, string sheet)
    {
        List<Cell> cells = [];
        List<(int, long)> spans = [];
        long column = 0;
        for (int depth =
            xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "table-cell" or "covered-table-cell" })
            {
                continue;
            }

            (long repeats, long rows, bool covered) =
                (Number(xml, "number-columns-repeated"), Number(xml, "number-rows-spanned"),
                    xml.LocalName != "table-cell");
            Cell cell = CellOf(xml, (int)Math.Min(column, MostColumns));
            if (!cell.IsBlank || covered || rows > 1)
            {
                RequireWithinLimits(sheet, 1, column + repeats);
                cells.AddRange(Enumerable.Repeat(Cell.Blank, (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(covered ? Cell.Blank : cell, (int)repeats));
                spans.AddRange(rows > 1 ? [((int)column, rows)] : []);
            }

            column += repeats;
        }

        return ([.. cells], spans);
    }

    private XmlReader Content() =>
        XmlReader.Create(archive.GetEntry("content.xml")!.Open(), new() { CloseInput = true });
}
