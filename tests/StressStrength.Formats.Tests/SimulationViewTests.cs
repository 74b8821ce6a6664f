using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class SimulationViewTests
{
    [Fact]
    public void A_small_grid_is_plotted_against_its_longest_factor_in_a_panel_for_each_of_the_rest()
    {
        string page = Made.Simulation(Made.Grid).As("html");
        var captions = Regex.Matches(page, "<figcaption>([^<]*)").Select(match => match.Groups[1].Value);
        string[] panels = ["units of each = 10", "units of each = 20"];
        Assert.Equal([.. panels, .. panels, .. panels], captions);
        Assert.Equal(6, Regex.Count(page, ">stress scale</text>"));
    }

    [Fact]
    public void A_point_lies_at_its_factors_value_and_not_at_its_place_in_the_list()
    {
        string page = Made.Simulation("vary: [{strength.plan.units: [10, 40, 20]}]").As("html");
        double[] x = [.. Regex.Matches(page, "<circle cx=\"([0-9.]+)\"").Take(3)
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
        Assert.Equal(1.0 / 3, (x[1] - x[0]) / (x[2] - x[0]), 0.001);
    }

    [Fact]
    public void Ten_thousand_scenarios_make_nested_loop_plots_of_bounded_size()
    {
        const string Large = """
            vary:
              - {label: ['<b>50%_x', b, c, d]}
              - {strength.plan.units: {from: 11, to: 60}}
              - {stress.plan.units: {from: 11, to: 60}}
            """;
        string plots = ResultView.Overview(Selection.All(MeasureGrid.Of(Made.Simulation(Large)), null)).ToString();
        Assert.Contains("A nested-loop plot of 10,000 scenarios", plots, StringComparison.Ordinal);
        Assert.Contains(">label: &lt;b&gt;50%_x, b, c, d</text>", plots, StringComparison.Ordinal);
        Assert.InRange(plots.Length, 0, 500_000);
    }

    [Fact]
    public void Thinning_a_line_keeps_its_spikes() =>
        Assert.Contains(
            (5.5, 9.0), Plot.Thinned([.. Enumerable.Range(0, 1000).Select(i => (i / 100.0, i == 550 ? 9.0 : 1.0))]));

    [Fact]
    public void Scenarios_sort_by_their_worst_method_within_a_filter()
    {
        var all = Selection.All(MeasureGrid.Of(Made.Simulation(Made.Grid)), null);
        Assert.Equal([4, 1], Ranking.Sorted(all.At(1, 1), "bias", bestFirst: false));
        Assert.Equal([5, 4, 3], Ranking.Sorted(all.At(0, 1), "coverage", bestFirst: true));
        Row bias = Ranking.WorstCells(all).Groups.Single().Rows[1];
        Assert.Equal(("b", "0.0602 ± 0.0020"), (bias.Names[1], bias.Figures[0]));
        Assert.StartsWith("Scenario 5:", bias.Remark, StringComparison.Ordinal);
    }

    [Fact]
    public void Coverage_is_judged_against_each_scenarios_own_level()
    {
        var all = Selection.All(MeasureGrid.Of(Made.Simulation("vary: [{level: [0.8, 0.99, 0.9]}]")), null);
        Assert.Equal([1, 2, 0], Ranking.Sorted(all, "coverage", bestFirst: false));
    }

    [Fact]
    public void A_zip_plot_counts_the_misses_on_each_side_and_keeps_names_as_text()
    {
        var plot = new ZipPlot(Made.Simulation("vary: [{label: ['<b>50%_x']}]").Study, 0, trueR: 0.5);
        (double Lower, double Upper)[] intervals = [(0.4, 0.6), (0.5, 0.7), (0.1, 0.3), (0.6, 0.8), (0.7, 0.9)];
        Array.ForEach(intervals, each => plot.Add("<b>", (each.Lower + each.Upper) / 2, each.Lower, each.Upper));
        plot.Add("<b>", 0.5, double.NaN, double.NaN);
        Assert.Matches(
            "(?s)&lt;b&gt;50%_x.*Zip plot: &lt;b&gt;.*2 hold R.*1 below it, 2 above", plot.View().ToString());
    }

    [Theory]
    [InlineData("md")]
    [InlineData("tex")]
    [InlineData("html")]
    [InlineData("terminal")]
    public void Every_format_shows_power_both_standard_errors_and_the_differences(string format)
    {
        var result = Results.Of(Given.Simulation(20, "methods: [mle, logit]\ncompareTo: mle\ndemonstrate: 0.3"));
        using var terminal = new StringWriter(CultureInfo.InvariantCulture);
        Summary.Write(terminal, result);
        string text = format == "terminal" ? terminal.ToString() : result.As(format);
        Assert.All(["power", "empirical SE", "model SE", @"logit \S+ mle"], phrase => Assert.Matches(phrase, text));
    }

    [Fact]
    public void A_difference_that_is_rounding_alone_is_shown_as_0()
    {
        var versus = new Dictionary<string, Measure>
        {
            ["bias"] = new() { Value = 2e-19, Mcse = 3e-19 },
            ["mse"] = new() { Value = 2e-9, Mcse = 3e-10 },
        };
        var shown = Figures.WithoutRounding(Made.Method(0.1) with { Versus = versus }).Versus!;
        Assert.Equal((0, 2e-9), (shown["bias"].Value, shown["mse"].Value));
    }

    [Fact]
    public void Warnings_and_differences_are_rows_of_the_released_columns()
    {
        var result = Results.Of(Given.Simulation(5, "methods: [mle, logit]\ncompareTo: mle"));
        string[] lines = (result with { Warnings = ["=1+1, or so"] }).As("csv").TrimEnd().Split('\n');
        Assert.Equal("study,scenario,trueR,replications,method,failed,measure,value,mcse,reason", lines[0]);
        Assert.Equal("study,,,,,,warning,,,\"'=1+1, or so\"", lines[^1]);
        Assert.Single(lines, line => Regex.IsMatch(line, @",logit,\d+,versus\.length,"));
    }

    [Fact]
    public void A_replications_row_keeps_every_digit_and_leaves_missing_figures_empty()
    {
        using var stream = new MemoryStream();
        var grid = new ScenarioGrid(Made.Simulation("vary: [{label: [a, '=1+1'], level: [0.9, 0.8]}]").Study);
        using (var csv = new ReplicationCsv(stream, grid))
        {
            csv.Begin(1, 0.5);
            csv.Add(7, "<b>50%_x, y", [0.1 + 0.2, double.NaN, -1e-300, double.PositiveInfinity], null);
            csv.Add(8, "-m", [double.NaN, double.NaN, double.NaN, double.NaN], "noFailures");
        }

        Assert.Equal(
            """
            scenario,label,level,replication,method,trueR,estimate,standardError,lower,upper,failed
            1,'=1+1,0.8,7,"<b>50%_x, y",0.5,0.30000000000000004,,-1E-300,,
            1,'=1+1,0.8,8,'-m,0.5,,,,,noFailures

            """,
            Encoding.UTF8.GetString(stream.ToArray())
        );
    }
}
