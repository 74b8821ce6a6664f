using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace StressStrength.Formats.Input.Tables;

/// <summary>A text file of one or more columns.</summary>
internal sealed class DelimitedText : Table
{
    /// <summary>The parser holds a whole row at once, at many bytes to the cell.</summary>
    private const int LongestRow = 1_000_000;

    private readonly string text;
    private readonly Origin origin;
    private readonly Encoding encoding;

    /// <summary>Whether several delimiters in a row only line the columns up.</summary>
    private readonly bool isAligned;

    public DelimitedText(byte[] content, Origin origin)
    {
        this.origin = origin;
        Encoding found = TextFile.EncodingOf(content);
        encoding = found == TextFile.CodePage ? CodePages.Of(content, origin) : found;
        text = TextFile.TryDecode(content, encoding)
            ?? throw origin.Fault("this is neither text nor a workbook. Save it as CSV or .xlsx.");
        if (origin.Source.Sheet is not null)
        {
            throw origin.Fault($"this is text, which has no sheets. Remove {origin.Setting("sheet")}.");
        }

        Delimiter = Delimiters.Detect(text, origin);
        isAligned = Delimiter == ' ' || (Delimiter == '\t' && Delimiters.TabsOnlyAlign(text));
    }

    public override char? Delimiter { get; }

    public override string Description =>
        $"{encoding.WebName.ToUpperInvariant().Replace("WINDOWS", "Windows")}, {Delimiters.Describe(Delimiter)}";

    /// <summary>The cells of one line.</summary>
    public static Row Split(string line, char? delimiter)
    {
        using var parser = new CsvParser(new StringReader(line), Dialect(delimiter));
        return new Row(0, parser.Read() ? CellsOf(parser, delimiter == ' ') : []);
    }

    public override IEnumerable<Row> Rows()
    {
        var reader = new RowReader(text, origin);
        using var parser = new CsvParser(reader, Dialect(Delimiter));
        while (parser.Read())
        {
            reader.StartRow(parser.RawRow + 1);
            if (parser.Count > MostColumns)
            {
                throw origin.Fault(parser.RawRow, $"this row is past the limit of {MostColumns:N0} columns.");
            }

            var row = new Row(parser.RawRow, CellsOf(parser, isAligned));
            foreach (Cell cell in row.Cells)
            {
                RefuseSwallowedRows(cell, row.Line);
            }

            if (Array.Exists(row.Cells, cell => !cell.IsBlank))
            {
                yield return row;
            }
        }
    }

    public override int LeastRowsFrom(int line)
    {
        int number = 0;
        int rows = 0;
        bool quoted = false;
        foreach (ReadOnlySpan<char> each in text.AsSpan().EnumerateLines())
        {
            number++;
            if (number >= line && !quoted && each.ContainsAnyInRange('0', '9'))
            {
                rows++;
            }

            quoted ^= each.Count('"') % 2 == 1;
        }

        return rows;
    }

    private static CsvConfiguration Dialect(char? delimiter) =>
        new(CultureInfo.InvariantCulture)
        {
            // Text holds no NUL, so a lone column is never split.
            Delimiter = (delimiter ?? '\0').ToString(),
            BadDataFound = null,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            TrimOptions = TrimOptions.Trim,
        };

    private static Cell[] CellsOf(CsvParser parser, bool isAligned)
    {
        var cells = new Cell[parser.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Cell.Of(parser[i]);
        }

        return isAligned ? Array.FindAll(cells, cell => !cell.IsBlank) : cells;
    }

    /// <summary>A stray quotation mark makes one cell of all the lines up to the next.</summary>
    private void RefuseSwallowedRows(Cell cell, int lastLine)
    {
        if (!cell.Text.AsSpan().ContainsAny('\n', '\r'))
        {
            return;
        }

        string[] lines = cell.Text.ReplaceLineEndings("\n").Split('\n');
        if (lines.Skip(1).SelectMany(line => line.Split(Delimiter ?? '\0')).Any(part => Cell.Of(part).IsNumber))
        {
            throw origin.Fault(
                Math.Max(1, lastLine - lines.Length + 1),
                "a quotation mark near here is not closed, and takes in the rows below. Close or remove it."
            );
        }
    }

    /// <summary>Feeds the parser, and stops it inside a row that does not end.</summary>
    private sealed class RowReader(string text, Origin origin) : StringReader(text)
    {
        private (int Line, int Length) row = (1, 0);

        public void StartRow(int line) => row = (line, 0);

        public override int Read(char[] buffer, int index, int count)
        {
            int read = base.Read(buffer, index, count);
            row.Length += read - buffer.AsSpan(index, read).Count('\n');
            return row.Length <= LongestRow
                ? read
                : throw origin.Fault(
                    row.Line,
                    $"this row is past the limit of {LongestRow:N0} characters. Put one value on each line."
                );
        }
    }
}
