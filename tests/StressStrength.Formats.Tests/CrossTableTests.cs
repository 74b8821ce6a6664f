using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Formats.Tests;

public class CrossTableTests
{
    private const string Across =
        "table: {rows: [strength.plan.units], columns: [stress.parameters.scale, method], measures: [bias]}";

    [Theory]
    [InlineData(Across, "| 20 | 0.0401 | 0.0402 | 0.0501 | 0.0502 | 0.0601 | 0.0602 |")]
    [InlineData(Across, "The true R is 0.5000 at stress scale = 1, 0.6000 at stress scale = 2 and 0.7000 at")]
    [InlineData(
        "table: {rows: [stress.parameters.scale, method], columns: [stress.plan.units], measures: [mse]}",
        "| 2 | b | 0.0404 | 0.1004 |"
    )]
    [InlineData("table: {rows: [stress.parameters.scale], measures: [bias, coverage]}",
        "| stress scale | units of each | a, bias | a, coverage | b, bias |")]
    [InlineData("table: {rows: [stress.parameters.scale], measures: [bias, coverage]}",
        "| 3 | 10 | 0.0301 | 0.9020 | 0.0302 |")]
    [InlineData("", "| 20 | 2 | 0.6000 | 0.0501 | 0.1002 | 0.0502 | 0.1004 |")]
    [InlineData("", "Monte Carlo standard errors are at most 0.002 for bias and 0.002 for MSE.")]
    public void Each_figure_stands_under_its_own_factors(string table, string line) =>
        Assert.Contains(line, Made.Simulation($"{Made.Grid}\n{table}").As("md"), StringComparison.Ordinal);

    [Theory]
    [InlineData("tex", @"& \multicolumn{2}{c}{stress scale = 3} \\ \cmidrule(lr){2-3}\cmidrule(lr){4-5}")]
    [InlineData("html", """<th scope="colgroup" colspan="2">stress scale = 3</th></tr>""")]
    public void A_factor_across_the_top_spans_its_methods(string format, string markup) =>
        Assert.Contains(markup, Made.Simulation($"{Made.Grid}\n{Across}").As(format), StringComparison.Ordinal);

    [Fact]
    public void A_path_that_repeats_a_value_is_joined_by_one_that_tells_the_rows_apart()
    {
        const string Study = """
            vary: [{strength.plan.maxTime: [1, 2, 2], strength.plan.failures: [5, 5, 9]}]
            table: {rows: [strength.plan.maxTime], measures: [bias]}
            """;
        Assert.Contains("| 2 | 9 | 0.0301 | 0.0302 |", Made.Simulation(Study).As("md"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_wider_than_the_page_is_continued_and_loses_no_figure()
    {
        string tex = Made.Simulation(
            "vary: [{level: {from: 0.8, to: 0.99, by: 0.01}}]\n"
                + "table: {rows: [method], columns: [level], measures: [mse]}"
        ).As("tex");
        Assert.Contains("(continued)", tex, StringComparison.Ordinal);
        Assert.Equal(2 * 20, Regex.Matches(tex, @"\$0\.\d{4}\$").Select(match => match.Value).Distinct().Count());
    }

    [Theory]
    [InlineData("rows: [strength.plan.unit]", "The nearest is 'strength.plan.units'")]
    [InlineData("rows: [method, method]", "repeats 'method'")]
    [InlineData("columns: [method]\n  rows: [method]", "in the rows too")]
    [InlineData("columns: [stress.plan.units]\n  rows: [strength.plan.units]", "moves together with")]
    [InlineData("measures: [covrage]", "The nearest is 'coverage'")]
    [InlineData("measures: [power]", "demonstrate: 0.8")]
    [InlineData("measures: [versus.mse]", "compareTo: mle")]
    [InlineData("measures: []", "is empty")]
    public void A_bad_table_is_refused_at_its_line_before_anything_runs(string keys, string phrase)
    {
        string yaml = $"table:\n  {keys}\n{Given.Simulation(10, Made.Grid)}";
        var fault = Assert.Throws<InputException>(() => new StudyFile("s", yaml, _ => null, "").Use(CheckedStudy.From));
        Assert.Equal(2, fault.Line);
        Assert.Contains(phrase, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_changes_no_figure()
    {
        static string Csv(string table) => Results.Of(Given.Simulation(8, $"{Made.Grid}\n{table}")).As("csv");
        Assert.Equal(Csv(""), Csv(Across));
    }

    [Theory]
    [InlineData("<b>50%_x", @"\textless{}b\textgreater{}50\%\_x", "rows: [label], columns: [method]")]
    [InlineData("<b>50%_x", @"\textless{}b\textgreater{}50\%\_x", "rows: [method], columns: [label]")]
    [InlineData("=1|*1*&", @"=1\textbar{}{*}1{*}\&", "columns: [label, method]")]
    public void A_label_stays_text_down_the_side_and_across_the_top(string label, string inLatex, string layout)
    {
        var result = Made.Simulation($"vary: [{{label: ['{label}', z]}}]\ntable: {{{layout}, measures: [bias]}}");
        var github = new MarkdownPipelineBuilder().UsePipeTables().UseEmphasisExtras().Build();
        foreach (string page in (string[])[result.As("html"), Markdig.Markdown.ToHtml(result.As("md"), github)])
        {
            var cells = Regex.Matches(page, "<t[dh][^>]*>([^<]*)</").Select(match => match.Groups[1].Value);
            Assert.Contains(cells, cell => WebUtility.HtmlDecode(cell).StartsWith(label, StringComparison.Ordinal));
            Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
        }

        Assert.Matches($@"{Regex.Escape(inLatex)}(\}}| &)", result.As("tex"));
    }

    [Theory]
    [InlineData(0.01234, 0.001, 0.002, "0.0123")]
    [InlineData(-0.00001, 0.001, 0.002, "0.0000")]
    [InlineData(0.000034, 0.000002, 0.002, "0.000034")]
    [InlineData(2.5e-20, 1e-21, 0.002, "2.5e-20")]
    [InlineData(-1234.6, 20, 40, "-1235")]
    [InlineData(3.21987e12, 1e9, 1e9, "3.22e12")]
    public void A_columns_figures_share_decimals_unless_that_would_hide_one(
        double value, double mcse, double largest, string text) =>
        Assert.Equal(text, Figures.InColumn(new Cell(value, mcse), largest));
}
