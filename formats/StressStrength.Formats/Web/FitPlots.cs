using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>The two densities, and how well each distribution fits its sample.</summary>
internal static class FitPlots
{
    /// <summary>The least distance between two labelled rulings, in the picture's units.</summary>
    private const double LabelHeight = 16;

    public static Html Densities(Curves curves, bool paired)
    {
        var (values, log, ceiling, sides) = curves;
        double top = Math.Min(ceiling, sides.Max(side => side.Density.Append(0).Max()));
        var x = new Axis(Title(curves, log), values, Plot.Left, Plot.Right, log);
        var y = new Axis(log ? "density of log value" : "density", [0, top], Plot.Bottom, Plot.Top);
        IEnumerable<(double X, double Y)> Trace(IEnumerable<double> heights, bool clipped) =>
            values
                .Zip(heights)
                .Where(point => !clipped || y.Holds(point.Second))
                .Select(point => (x[point.First], y[point.Second]));

        var overlap = Trace(sides[0].Density.Zip(sides[1].Density, Math.Min), clipped: false).ToArray();
        var floor = overlap.Take(1).Concat(overlap.TakeLast(1)).Reverse().Select(point => (point.X, y[0]));
        var lines = sides.Select(
            (side, i) =>
                Plot.Series(
                    i,
                    Plot.Lines(
                        [side.Fixed is { } at ? [(x[at], y[0]), (x[at], y[top])] : Trace(side.Density, clipped: true)],
                        "stroke thick"
                    )
                )
        );
        bool visible = overlap.Any(point => y[0] - point.Y > 1);
        return new Plot(sides.Length == 2 ? "The two distributions" : "The distributions", x, y)
        {
            Legend = sides.Select(
                (side, i) =>
                    (i, $"{side.Side}, {(side.Fixed is not null ? "fixed" : side.Paper is null ? "known" : "fitted")}")
            ),
            Note = sides.Any(side => side.Fixed is not null)
                ? "The failure probability is the area that the fixed value cuts off."
                : paired ? "Each is a margin of the pairs. R depends on how they go together too, which is not shown."
                : visible ? "The overlap is shaded. Its area is not the failure probability."
                : "The overlap is too small to see: R rests on the far tails of both.",
        }.Around($"{Plot.Lines([overlap.Concat(floor)], "shade")}{lines}");
    }

    public static IEnumerable<Html> ProbabilityPlots(Curves curves) =>
        curves
            .Sides.Index()
            .Where(side => side.Item.Paper is not null)
            .Select(side => ProbabilityPlot(curves, side.Index, side.Item.Side, side.Item.Paper!));

    private static Html ProbabilityPlot(Curves curves, int series, string side, ProbabilityPaper paper)
    {
        // Both axes span the same values, so the fit is the diagonal.
        var points = paper.Points.Where(point => double.IsFinite(point.Expected)).ToArray();
        double[] extent = [.. points.SelectMany(point => new[] { point.Observed, point.Expected })];
        var x = new Axis(Title(curves, paper.LogScale), extent, Plot.Left, Plot.Right, paper.LogScale);
        var y = new Axis("share failed", extent, Plot.Bottom, Plot.Top, paper.LogScale);
        List<(double Value, string Label)> rulings = [];
        foreach (var (probability, expected) in paper.Rulings.Where(ruling => y.Holds(ruling.Expected)))
        {
            if (rulings.All(other => Math.Abs(y[other.Value] - y[expected]) >= LabelHeight))
            {
                rulings.Add((expected, Figures.Percent(probability)));
            }
        }

        var markers = points.Select(point =>
            Plot.Marker(series, x[point.Observed], y[point.Expected], points.Length > 100 ? 1.5 : 2.5)
        );
        var band = paper.Band.Select(at => (x[at.Observed], y[at.Lower]))
            .Concat(Enumerable.Reverse(paper.Band).Select(at => (x[at.Observed], y[at.Upper])));
        Html fit = Plot.Line(Plot.Left, Plot.Bottom, Plot.Right, Plot.Top, "reference");
        return new Plot($"Probability plot of the {side}", x, y with { Ticks = [.. rulings] })
        {
            Note = $"Failures, placed by {paper.Estimate}. The line is the fit"
                + (paper.Band is [] ? "." : $", with its pointwise {Figures.Percent(curves.Level)} confidence band."),
        }.Around($"{Plot.Lines([band], "shade")}{fit}{Plot.Series(series, $"{markers}")}");
    }

    private static string Title(Curves curves, bool log) => log ? $"{curves.Title} (log scale)" : curves.Title;
}
