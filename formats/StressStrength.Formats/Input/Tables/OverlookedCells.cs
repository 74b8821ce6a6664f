using System.IO.Compression;
using System.Text;
using System.Xml;

namespace StressStrength.Formats.Input.Tables;

/// <summary>
/// The cells of a sheet that ExcelDataReader would pass off as empty or as data: errors, formulas that were never
/// calculated, and formulas that sum up their own column. Each is given as the text that its author would know.
/// </summary>
internal static class OverlookedCells
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The column under which a row is listed if it is hidden as LibreOffice spells it.</summary>
    public const int Hidden = -1;

    /// <summary>A sheet with none of these has nothing to find, and need not be parsed once more.</summary>
    private static readonly byte[][] Signs =
    [
        .. new[] { "<f", ":f", "\"e\"", "'e'", "hidden=\"true", "\0" }.Select(Encoding.ASCII.GetBytes),
    ];

    public static Dictionary<(int Line, int Column), Cell> Of(ZipArchive archive, string sheet)
    {
        var found = new Dictionary<(int, int), Cell>();
        byte[] part = Unzip(archive, PartOf(archive, sheet));
        if (!Signs.Any(sign => part.AsSpan().IndexOf(sign) >= 0))
        {
            return found;
        }

        using var xml = XmlReader.Create(new MemoryStream(part));
        (int line, int column) = (0, -1);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (line, column) = (int.TryParse(xml["r"], out int given) ? given : line + 1, -1);
                if (xml["hidden"] == "true")
                {
                    found[(line, Hidden)] = Cell.Blank;
                }
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } address ? Formulas.ColumnOf(address) : column + 1;
                if (!xml.IsEmptyElement && TextOf(xml, column) is { } text)
                {
                    found[(line, column)] = new Cell(text);
                }
            }
        }

        return found;
    }

    private static string? TextOf(XmlReader xml, int column)
    {
        (string? type, int depth) = (xml["t"], xml.Depth);
        (string? formula, string value) = (null, "");
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" })
            {
                formula = xml.ReadString();
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" })
            {
                value = xml.ReadString();
            }
        }

        if (formula is null || type == "e")
        {
            return type == "e" ? value : null;
        }

        return Formulas.SumsUp(formula, column) || (value.Length == 0 && type != "str") ? $"={formula}" : null;
    }

    private static string PartOf(ZipArchive archive, string sheet)
    {
        using XmlReader workbook = Find(Unzip(archive, "xl/workbook.xml"), "sheet", "name", sheet);
        string? id = workbook["id", Relationships] ?? workbook["r:id"];
        using XmlReader link = Find(Unzip(archive, "xl/_rels/workbook.xml.rels"), "Relationship", "Id", id);
        return link["Target"] is ['/', .. var absolute] ? absolute : $"xl/{link["Target"]}";
    }

    private static XmlReader Find(byte[] part, string element, string attribute, string? value)
    {
        var xml = XmlReader.Create(new MemoryStream(part));
        while (xml.Read())
        {
            if (xml.LocalName == element && xml[attribute] == value)
            {
                return xml;
            }
        }

        throw new InvalidDataException($"The workbook has no {element} {value}.");
    }

    private static byte[] Unzip(ZipArchive archive, string part)
    {
        ZipArchiveEntry entry = archive.Entries.First(each =>
            each.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }
}
