using System.IO.Compression;
using CsCheck;
using StressStrength.Formats.Input;

namespace StressStrength.Formats.Tests;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData("<c><v>1.204</v></c>", "1.5 1.204")]
    [InlineData("<c><f>A2*2</f><v>3</v></c>", "1.5 3")]
    [InlineData("<c><f>AVERAGE(B3:C3)</f><v>3</v></c>", "1.5 3")]
    [InlineData("<c><f>AVERAGE(A2:A2)</f><v>1.5</v></c>", "1.5")]
    [InlineData("<c t='str'><f>\"\"</f><v></v></c>", "1.5")]
    [InlineData("<c t='inlineStr'><is><t> 2,5+ </t></is></c>", "1.5 2.5+")]
    public void Numbers_formulas_and_numbers_kept_as_text_are_read(string cell, string units) =>
        Assert.Equal(units, Sample.Read(Book(Column(cell))).Units());

    [Theory]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "x:3: for stress, '#DIV/0!' is not a number")]
    [InlineData("<c><f>A2*2</f><v/></c>", "x:3: for stress, the formula '=A2*2' has no stored result")]
    [InlineData("<c s='1'><v>45413</v></c>", "x:3: for stress, '2024-05-01' is a date")]
    [InlineData(
        "<c r='XFD3'><v>1</v></c></row><row r='1000000'><c r='A1000000'><v>1</v></c>",
        "limit of 64,000,000 cells"
    )]
    [InlineData("</row><row r='2000000000'><c r='A2000000000'><v>1</v></c>", "limit of 1,000,000 rows")]
    public void A_cell_that_is_no_value_is_never_passed_over(string cell, string phrase) =>
        Sample.IsRefused(() => Sample.Read(Book(Column(cell))), phrase);

    [Fact]
    public void The_sheet_is_the_one_named_or_the_only_one_with_numbers()
    {
        byte[] two = Book(Column("<c><v>2</v></c>"), Column("<c><v>3</v></c>"));
        Sample.IsRefused(() => Sample.Read(two), "sheets 'Day 1' and 'Day 2' each hold numbers");
        Sample.IsRefused(() => Sample.Read(two, "sheet: Day 3"), "no sheet 'Day 3'");
        Assert.Equal("1.5 3", Sample.Read(two, "sheet: day 2").Units());
        Assert.Equal("1.5 3", Sample.Read(two, "sheet: 2").Units());
        Assert.Contains("sheet 'Day 2'", Sample.Read(Book("", Column(""))).Note, StringComparison.Ordinal);
    }

    // One workbook, saved three ways by LibreOffice. See tests/fixtures/README.md.
    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    public void Each_format_gives_its_merged_cells_durations_hidden_rows_and_totals(string format)
    {
        byte[] content = File.ReadAllBytes(Path.Combine(Given.Root, "tests", "fixtures", "workbooks", $"rig.{format}"));
        DataFile strength = DataFile.Parse(new("strength", new() { File = "x" }), content),
            stress = Sample.Read(content);

        Assert.Equal(("412.5 655 655 780 900+ 950+", "MPa"), (strength.Units(), strength.Unit));
        Assert.Contains("line 4 is hidden", Assert.Single(strength.Source.Doubts!), StringComparison.Ordinal);
        Assert.Equal(("30.5 102.25 7", "h"), (stress.Units(), stress.Unit));
        Gen.Int[0, content.Length - 1].Select(Gen.Byte).Array[1, 20].ForAll(100, edits =>
        {
            byte[] damaged = [.. content];
            Array.ForEach(edits, edit => damaged[edit.Item1] = edit.Item2);
            Sample.IsReadOrRefused(() => Sample.Read(damaged));
        });
    }

    [Theory]
    [InlineData(2_000_000_000, 1, "limit of 1,000,000 rows")]
    [InlineData(1, 2_000_000_000, "limit of 64,000,000 cells")]
    [InlineData(100_000, 10_000, "limit of 64,000,000 cells")]
    public void An_open_documents_repeats_are_measured_before_they_are_expanded(int rows, int columns, string phrase)
    {
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            zip.CreateEntry("META-INF/manifest.xml");
            using var writer = new StreamWriter(zip.CreateEntry("content.xml").Open());
            writer.Write(
                "<t:table xmlns:t='urn:oasis:names:tc:opendocument:xmlns:table:1.0' t:name='a'>"
                    + $"<t:table-row t:number-rows-repeated='{rows}'><t:table-cell "
                    + $"t:number-columns-repeated='{columns}'>"
                    + "<p>1</p></t:table-cell></t:table-row></t:table>"
            );
        }

        Sample.IsRefused(() => Sample.Read(content.ToArray()), phrase);
    }

    [Fact]
    public void A_workbook_is_measured_unzipped() =>
        Sample.IsRefused(
            () => Sample.Read(Book([.. Enumerable.Repeat(new string(' ', 1 << 20), 64)])),
            "limit of 64 MB"
        );

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_and_nothing_else()
    {
        string rows = Column("<c r='A3' s='1' t='n'><f>A2*2</f><v>3</v></c>");
        Gen.Int[0, 1 << 20]
            .Select(Gen.Char["<>/'=019AZcefrstv -"])
            .Array[1, 3]
            .ForAll(400, edits =>
            {
                (char[] xml, byte[] zip) = ([.. rows], Book(rows));
                foreach (var (place, character) in edits)
                {
                    (xml[place % xml.Length], zip[place % zip.Length]) = (character, (byte)character);
                }

                Sample.IsReadOrRefused(() => Sample.Read(Book(new string(xml))));
                Sample.IsReadOrRefused(() => Sample.Read(zip));
            });
    }

    /// <summary>A heading, 1.5 and the given cell.</summary>
    private static string Column(string cell) =>
        "<row r='1'><c t='inlineStr'><is><t>load</t></is></c></row>"
        + $"<row r='2'><c><v>1.5</v></c></row><row r='3'>{cell}</row>";

    /// <summary>The least that makes a workbook of these sheets. Style 1 is a date.</summary>
    private static byte[] Book(params string[] sheets)
    {
        string Each(Func<int, string> markup) => string.Concat(Enumerable.Range(1, sheets.Length).Select(markup));
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            void Add(string part, string root, string inside, string space = Main)
            {
                using var writer = new StreamWriter(zip.CreateEntry($"xl/{part}", CompressionLevel.Fastest).Open());
                writer.Write($"<{root} xmlns='{space}' xmlns:r='{Links}'>{inside}</{root}>");
            }

            Add(
                "workbook.xml",
                "workbook",
                $"<sheets>{Each(i => $"<sheet name='Day {i}' sheetId='{i}' r:id='r{i}'/>")}</sheets>"
            );
            Add(
                "styles.xml",
                "styleSheet",
                "<cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs>"
            );
            Add(
                "_rels/workbook.xml.rels",
                "Relationships",
                Each(i => $"<Relationship Id='r{i}' Target='worksheets/sheet{i}.xml'/>"),
                "http://schemas.openxmlformats.org/package/2006/relationships"
            );
            foreach (var (i, rows) in sheets.Index())
            {
                Add($"worksheets/sheet{i + 1}.xml", "worksheet", $"<sheetData>{rows}</sheetData>");
            }
        }

        return content.ToArray();
    }
}
