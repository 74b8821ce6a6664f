using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsvHelper;
using Markdig;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class ReportTests
{
    /// <summary>With a known shape of 1, R is estimated by the ratio of means: 2e20 / (2e20 + 2).</summary>
    private const string Remote = """
        model: {family: weibull, known: {shape: 1}}
        strength: {data: [1e20, 2e20, 3e20]}
        stress: {data: [1, 2, 3]}
        methods: [mle, logit, bayes, {method: boot-p, resamples: 99}]
        """;

    public static TheoryData<string> Names =>
        [
            "=1+1",
            "<b>x</b>",
            "a|b",
            "50%_{x}",
            "*a* [b](c) `d` &lt; $e$ ~~f~~ #",
            "\\end{verbatim}",
            "a,\"b\"",
            "é 強 😀",
            "null",
        ];

    [Theory]
    [InlineData("md", "at 1.00e-20")]
    [InlineData("html", "<td>1 − 1.00e-20</td>")]
    [InlineData("tex", @"$1 - 1.00 \times 10^{-20}$")]
    public void An_R_that_rounds_to_1_is_shown_by_its_complement(string format, string expected) =>
        Assert.Contains(expected, Results.Of(Remote).As(format), StringComparison.Ordinal);

    [Fact]
    public void The_CSV_has_a_row_for_each_scenario_method_and_measure_at_full_precision()
    {
        var result = Results.Of(Given.Simulation(20, "methods: [mle, logit]\nvary: [{label: [-5, '-5']}]"));
        var rows = Rows(result);
        var bias = rows.Where(row => row["measure"] == "bias" && row["method"] == "mle").ToArray();
        Assert.Equal(["-5", "'-5"], bias.Select(row => row["label"]));
        Assert.Equal(
            result.Scenarios![1].Methods["mle"].Bias.Value,
            double.Parse(bias[1]["value"], CultureInfo.InvariantCulture)
        );
        Assert.Distinct(rows.Select(row => (row["scenario"], row["method"], row["measure"])));
        Assert.Equal(2 * 9, rows.Count(row => row["method"] == "mle"));
    }

    [Fact]
    public void The_CSV_of_an_analysis_names_each_figure_by_its_path()
    {
        var row = Rows(Results.Of(Remote)).First(row => row["measure"] == "failureProbability.estimate");
        Assert.Equal(1, 1e20 * double.Parse(row["value"], CultureInfo.InvariantCulture), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_name_stays_text_in_CSV_Markdown_and_HTML(string name)
    {
        StudyResult result = Named(name);
        var row = Rows(result)[0];
        Assert.All(["study", "label", "method"], column =>
            Assert.Equal(name[0] == '=' ? $"'{name}" : name, row[column])
        );

        var github = new MarkdownPipelineBuilder().UsePipeTables().UseEmphasisExtras().UseMathematics().Build();
        foreach (string page in (string[])[result.As("html"), Markdig.Markdown.ToHtml(result.As("md"), github)])
        {
            // The study's name is a heading. It is a cell at least as a label, and as the method of both scenarios.
            var texts = Regex.Matches(page, "<(h1|td|th)[^>]*>([^<]*)</").Select(match => match.Groups[2].Value);
            Assert.InRange(texts.Count(text => WebUtility.HtmlDecode(text) == name), 4, int.MaxValue);
            Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("50%_{x}", @"50\%\_\{x\}")]
    [InlineData(@"<b>\a|", @"\textless{}b\textgreater{}\textbackslash{}a\textbar{}")]
    [InlineData("[a]--*", "{[}a]-{}-{*}")]
    [InlineData("éω強😀", @"é$\omega$\glyph{強}{5F37}\glyph{😀}{1F600}")]
    public void A_name_stays_text_in_LaTeX(string name, string expected)
    {
        string plain = Named("plainname").As("tex").Split(Recipe.Title)[0];
        Assert.Equal(Regex.Count(plain, "plainname"), Regex.Count(Named(name).As("tex"), Regex.Escape(expected)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_study_in_a_report_is_the_study_that_ran(string name)
    {
        StudyResult result = Named(name);
        string[] listings =
        [
            Regex.Match(result.As("tex"), @"(?s)\\begin\{verbatim\}(.*?)\\end\{verbatim\}").Groups[1].Value,
            WebUtility.HtmlDecode(Regex.Match(result.As("html"), "(?s)<pre>(.*?)</pre>").Groups[1].Value),
            result.As("md").Split("stress-strength run.")[1],
        ];
        Assert.All(listings, yaml => Assert.Equal(Given.Bytes(result), Given.Bytes(Results.Of(yaml))));
    }

    [Fact]
    public void Coverage_and_length_appear_only_if_a_method_has_an_interval()
    {
        const string Complete = """
            replications: 5
            model: {family: weibull, known: {shape: 1}}
            strength: {parameters: {shape: 1, scale: 2}, plan: {units: 5}}
            stress: {parameters: {shape: 1, scale: 1}, plan: {units: 5}}
            """;
        static string Page(string method) => Results.Of($"{Complete}\nmethods: [{method}]").As("html");
        Assert.Matches("Coverage(?s:.*)>length<", Page("mle"));
        Assert.DoesNotMatch("(?i)coverage|length", Page("umvue"));
    }

    [Fact]
    public void Reasons_are_said_in_words_and_a_scenario_with_no_answers_still_renders()
    {
        var result = Results.Of(Given.Simulation(5).Replace("maxTime: 2", "maxTime: 1e-9"));
        Assert.Contains("no answer in 5 (no failures)", result.As("html"), StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity", result.As("html"));
    }

    [Theory]
    [InlineData("analysis")]
    [InlineData("simulation")]
    public void A_result_stored_in_the_first_format_renders_in_every_form(string name)
    {
        string json = File.ReadAllText(Path.Combine(Given.Root, "tests", "fixtures", "format-1", $"{name}.json"));
        var result = JsonSerializer.Deserialize<StudyResult>(json, StudyJson.Options)!;
        Assert.All(ResultFormat.All, format => Assert.DoesNotMatch("NaN|Infinity", result.As(format.Name)));
    }

    [Fact]
    public void A_file_is_replaced_whole_or_left_as_it_was()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("report.HTML", "old");
        var (file, result) = (new ResultFile(path), Results.Of(Remote));
        Assert.Throws<IOException>(() => file.Write(result, _ => throw new IOException()));
        Assert.Equal("old", File.ReadAllText(path));
        file.Write(result, FittedCurves.Of);
        Assert.Equal(result.As("html"), File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Theory]
    [InlineData("r.pdf", "Use .json, .csv, .md, .tex or .html")]
    [InlineData("absent/r.csv", "cannot be written")]
    [InlineData("loads.csv", "may hold data")]
    public void A_bad_path_is_refused_before_there_is_a_result(string name, string phrase)
    {
        using var scratch = new Scratch();
        scratch.Write("loads.csv", "load\n310\n");
        _ = new ResultFile(scratch.Write("earlier.csv", Results.Of(Remote).As("csv")));
        var refusal = Assert.Throws<InputException>(() => new ResultFile(scratch[name]));
        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
    }

    private static StudyResult Named(string name)
    {
        string quoted = $"'{name}'";
        return Results.Of(
            Given.Simulation(
                5,
                $"name: {quoted}\nmethods: [{{method: mle, name: {quoted}}}]\nvary: [{{label: [{quoted}, b]}}]"
            )
        );
    }

    private static Dictionary<string, string>[] Rows(StudyResult result)
    {
        using var csv = new CsvReader(new StringReader(result.As("csv")), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}
