using System.Globalization;
using System.Text;
using CsCheck;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class DataFileTests
{
    [Theory]
    [InlineData("1204.5\r\n\r\n \"980\" \r\n1900+\r\n1900 *\r\n\u001a")]
    [InlineData("1204,5\r980\r1900+\r1900+")]
    [InlineData("\"load, kN\",\n1204.5,\n9.8e2,\n1900*,\n1900*,\n,\n")]
    [InlineData("20 mm\n1,204.5\n980\n1,900+\n1,900+")]
    [InlineData("Batch 12\nload\n1 204,5\n980\n1\u00a0900+\n1'900+")]
    [InlineData("1204.5,f\n980,FAILED\n1900,c\n1900,Run-out")]
    [InlineData("Test, 2024\n\nLast;Status;Anzahl\n1.204,5;F;1\n980;F;1\n1.900;S;2,0")]
    [InlineData("sep=;\nload;status\n1204.5;F\n980;F\n1900;S\n1900;S")]
    [InlineData("load,status\n\"1204,5\",F\n980,F\n1900,S\n1900,S")]
    [InlineData("Rig;4\nTemperature;23,5\n\nload;status\nkN;\n1204,5;F\n980;F\n1900;S\n1900;S")]
    [InlineData("# rig 4, 2024\n1204.5\n980\n# 7 slipped\n1900+\n1900+")]
    [InlineData("\"\",\"x\",\"status\"\n\"1\",1204.5,\"F\"\n\"2\",980,\"F\"\n\"5\",1900,\"S\"\n\"6\",1900,\"S\"")]
    [InlineData("\"x\" \"status\"\n\"1\" 1204.5 \"F\"\n\"2\" 980 \"F\"\n\"3\" 1900 \"S\"\n\"4\" 1900 \"S\"")]
    [InlineData("  load   status\n1204.5   F\n   980   F\n  1900   S\n  1900   S")]
    [InlineData(",0\n0,1204.5\n1,980\n2,1900+\n3,1900+")]
    [InlineData("#,Date,Failure load (N),Note\n1,2024-01-02,1204.5,\"a,\nb\"\n2,2024-01-02,980,\n3,,1900+,\n4,,1900+,")]
    [InlineData("Specimen,load\n1,1204.5\n2,980\n3,1900+\n4,1900+\nMean,1496.1\nSD,470")]
    [InlineData("time\tfailures\tsurvivors\n1204.5\t1\t\n980\t1\t0\n1900\t0\t2")]
    [InlineData("time,failed,censored\n1204.5,1,0\n980,1,0\n1900,0,1\n1900,0,1")]
    [InlineData("time,status\n1204.5,1\n980,1.0\n1900,0\n1900,0", "status: {failure: 1}")]
    [InlineData("1204.5,0\n980,0\n1900,1\n1900,1", "status: {column: 2, failure: 0}")]
    [InlineData("t,broke\n1204.5,x\n980,X\n1900,\n1900,", "status: {column: broke, failure: x}")]
    [InlineData("t,n\n1204.5,1\n980,1\n1900+,2", "count: n")]
    [InlineData("t,state\n1204.5,wet\n980,dry\n1900+,wet\n1900+,wet", "status: {column: none}")]
    [InlineData("a,status,Load (N),status\n1,S,1204.5,F\n2,F,980,F\n,,1900,S\n,,1900,S", "column: load")]
    [InlineData("status,a,status,b\nF,1204.5,S,1\nF,980,S,2\nS,1900,F,3\nS,1900,F,4", "column: 2")]
    [InlineData("a,b,b status,a status\n1204.5,1,S,F\n980,2,S,F\n1900,3,F,S\n1900,4,F,S", "column: a")]
    [InlineData(
        "Strength,,Stress,\nvalue,status,value,status\n1,F,1204.5,F\n2,F,980,F\n3,F,1900,S\n4,F,1900,S",
        "column: stress"
    )]
    public void One_sample_is_read_however_it_is_saved(string text, string keys = "") =>
        Assert.Equal("1204.5 980 1900+ 1900+", Sample.Read(text, keys).Units());

    [Theory]
    [InlineData("1.204\n2.377", "", "1.204 2.377")]
    [InlineData("1,204\n2,377", "decimal: comma", "1.204 2.377")]
    [InlineData("1,204\n2,377", "decimal: point", "1204 2377")]
    [InlineData("1,204\n0,377", "", "1.204 0.377")]
    [InlineData("1,204;F\n2,377;F", "", "1.204 2.377")]
    [InlineData("a;b\n1.204;0,5\n2.377;0,7", "column: a", "1204 2377")]
    [InlineData("time,removals\n1,2\n3,0", "", "1 1+ 1+ 3")]
    [InlineData("−1.5\n1e−3", "", "-1.5 0.001")]
    [InlineData("T300\n5", "column: T300", "5")]
    public void What_the_file_or_the_study_shows_settles_a_doubt(string text, string keys, string units) =>
        Assert.Equal(units, Sample.Read(text, keys).Units());

    [Theory]
    [InlineData("", "empty")]
    [InlineData("load\n1\n\n2x\n3", "x:4: for stress, '2x' is not a number")]
    [InlineData("1.2x\n2\n", "x:1: for stress, '1.2x' is not a number")]
    [InlineData("#DIV/0!\n2\n", "'#DIV/0!' is not a number")]
    [InlineData("1\n#N/A\n2\n", "'#N/A' is not a number")]
    [InlineData("load\nabout 1204.5\n2", "x:2: for stress, 'about 1204.5' is not a number")]
    [InlineData("time,count\n1.5,\n2,", "'' in column 'count' is not a count")]
    [InlineData("O.5\n2\n", "'O.5' is not a number")]
    [InlineData("load\nNaN\n2\n", "x:2: for stress, 'NaN' is not a number")]
    [InlineData("load\n1.2x\nn/a\n2\n", "is not a number")]
    [InlineData("load,status\nlost,F\n2,F\n3,S", "'lost' is not a number")]
    [InlineData("load\n1\n2\nload\n3", "x:4: for stress, 'load' is not a number")]
    [InlineData("load\n1.5\n2\n01.05.2024", "is a date")]
    [InlineData("1.5 kN\n1400 N", "is not a number")]
    [InlineData("1,204\n2,377", "'1,204' is ambiguous")]
    [InlineData("1.204;F\n2.377;F", "'1.204' is ambiguous")]
    [InlineData("1.5\n2,5", "'2,5' has a decimal comma")]
    [InlineData("load,status\n1204.5,F\n1377,25,F", "x:3: for stress, '1377,25,F' has more cells")]
    [InlineData("a,b\n1.5,2.5", "stress.data.column (with fit, --stress-column)")]
    [InlineData("a,b\n1.5,2.5", "no column 'c', only columns 'a' and 'b'", "column: c")]
    [InlineData("time,status\n1.5,0\n2,1", "stress.data.status.failure")]
    [InlineData("time,d\n1.5,0\n2,1", "stress.data.status.failure", "column: time")]
    [InlineData("time,status\n1.5,0\n2,1\n3,2", "'2' in column 'status' is a third code", "status: {failure: 0}")]
    [InlineData("time,status\n1.5,F\n2,", "the status ''")]
    [InlineData("time,note\n1.5,clean\n2,grip\n3,runout", "the status 'clean'")]
    [InlineData("time,status\n1.5,F\n,S", "x:3: for stress, this row has no value")]
    [InlineData("time,status\n1.5+,F", "marked as a survivor")]
    [InlineData("time,count\n1.5,2.5", "'2.5' in column 'count' is not a count")]
    [InlineData("time,count\n1.5,1\n2.5,one\n3.5,x", "'one' in column 'count' is not a count")]
    [InlineData("a,b,status\n1.5,2.5,S", "not clear whether column 'status'", "column: a")]
    [InlineData("id,x\nA,1.5\nMean,1.5\nB,2", "x:3: for stress, this row looks like a mean")]
    [InlineData("x,note\n1.5,\"a\n2.5,b\n3.5,c", "quotation mark")]
    [InlineData("\0\u0001\u0002", "neither text nor")]
    public void What_cannot_be_read_for_certain_is_refused(string text, string phrase, string keys = "") =>
        Sample.IsRefused(() => Sample.Read(text, keys), phrase);

    [Fact]
    public void The_note_accounts_for_every_row_and_column() =>
        Assert.Equal(
            "Read stress from x: 1 failure and 1 survivor (UTF-8, semicolons; values in column 'load', "
                + "status in column 'status'; not used: column 'id'; decimal comma with thousands separators; "
                + "headings on line 2; line 1 "
                + "skipped as titles; line 5 skipped as comments; line 7 skipped as summaries; line 4 skipped for want "
                + "of a value).",
            Sample.Read("Test\nid;load;status\nA;1.204,5;F\nB;;\n# next day\nC;1900;S\nMean;1552;").Note
        );

    [Fact]
    public void Rows_past_the_limit_and_rows_without_end_are_refused()
    {
        Sample.IsRefused(
            () => Sample.Read(string.Concat(Enumerable.Repeat("2\n", Limits.DataRows + 1))),
            "limit of 1,000,000 rows"
        );
        Sample.IsRefused(() => Sample.Read(new string('x', 1_100_000)), "limit of 1,000,000 characters");
    }

    [Fact]
    public void Any_sample_comes_back_from_any_dialect() =>
        Gen.Select(
                Gen.Int[1, 999_999_999].Select(Gen.Bool).Array[1, 12],
                Gen.Char[",;\t"],
                Gen.Bool,
                Gen.Bool,
                Gen.Int[0, 2]
            )
            .ForAll(500, given =>
            {
                var (units, delimiter, comma, grouped, top) = given;
                var style = new NumberFormatInfo
                {
                    NumberDecimalSeparator = comma ? "," : ".",
                    NumberGroupSeparator = comma ? "." : ",",
                };
                string Written(int hundredths) => (hundredths / 100m).ToString(grouped ? "N2" : "F2", style);
                string[] above = ["Tensile test", $"load{delimiter}status"];
                var lines = units.Select(unit => $"\"{Written(unit.Item1)}\"{delimiter}{(unit.Item2 ? 'F' : 'S')}");
                Assert.Equal(
                    units.Select(unit => new Observation(unit.Item1 / 100.0, unit.Item2 ? 1 : 0, unit.Item2 ? 0 : 1)),
                    Sample.Read(string.Join("\r\n", above[top..].Concat(lines))).Rows
                );
            });

    [Theory]
    [InlineData("")]
    [InlineData("column: 2, status: {column: 3, failure: 0}")]
    [InlineData("column: load, count: 4, decimal: comma")]
    public void Damaged_text_is_read_or_refused_and_nothing_else(string keys)
    {
        byte[] original = Encoding.UTF8.GetBytes(
            "Test\nid;load;status;count\n1;1204,5;F;1\n2;980;F;2\n3;1900;S;3\nMean;1;;"
        );
        var noise = Gen.OneOf(Gen.Byte, Gen.Char[",;\t\n\r \"#+*.-01eFS"].Select(character => (byte)character));
        Gen.Select(Gen.Int[0, original.Length - 1].Select(noise).Array[1, 12], noise.Array[0, 30])
            .ForAll(700, given =>
            {
                byte[] damaged = [.. original];
                Array.ForEach(given.Item1, edit => damaged[edit.Item1] = edit.Item2);
                Sample.IsReadOrRefused(() => Sample.Read(damaged, keys));
                Sample.IsReadOrRefused(() => Sample.Read(given.Item2, keys));
            });
    }
}
