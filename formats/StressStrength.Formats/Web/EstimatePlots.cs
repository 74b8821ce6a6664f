using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>How sure an analysis is of R: its intervals, and its bootstrap and posterior distributions.</summary>
internal static class EstimatePlots
{
    private const double NamesEnd = 112;
    private const int LongestName = 16;

    /// <summary>With 99 percentiles, each bar rests on about seven.</summary>
    private const int Bars = 14;

    public static Html Intervals(StudyResult result)
    {
        var scale = Scale.Of(result);
        var rows = result
            .Methods!.Where(method => method.Value.Estimate is not null)
            .Select(method => (Name: method.Key, Chance: scale.Shown(Limited.Reliability(method.Value)!)))
            .ToArray();
        var extent = rows.SelectMany(row =>
            new[] { row.Chance.Estimate.Value, row.Chance.Lower?.Value, row.Chance.Upper?.Value }.OfType<double>()
        );
        Axis x = scale.AxisOver(extent, NamesEnd + 8);
        var marks = rows.Select((row, i) => Interval(x, Height(i, rows.Length), row.Name,
            row.Chance.Estimate.Value, row.Chance.Lower?.Value, row.Chance.Upper?.Value));
        var plot = new Plot(Caption("Estimates", result.Study, null, result.Methods!.Values), x, null)
        {
            Note = extent.All(x.Holds) ? "" : "An arrow marks a figure at 0, which a log scale cannot show.",
        };

        // Dots at exactly 0 or 1 would pass an underflow off as certainty.
        bool informative = rows.Any(row => row.Chance.Estimate is { Value: not 0, Complement: not 0 });
        return Html.If(informative, plot.Around($"{marks}"));
    }

    /// <summary>The same for each target that has an estimate, on a linear axis.</summary>
    public static IEnumerable<Html> Targets(StudyResult result)
    {
        foreach (var (name, target) in result.Targets ?? Enumerable.Empty<KeyValuePair<string, TargetResult>>())
        {
            var rows = target.Methods?.Where(method => method.Value.Estimate is not null).ToArray() ?? [];
            var extent = rows.SelectMany(row => new[] { row.Value.Estimate, row.Value.Lower, row.Value.Upper });
            var x = new Axis(Plot.Shortened(name, 2 * LongestName), extent.OfType<double>(), NamesEnd + 8, Plot.Right);
            var marks = rows.Select((row, i) => Interval(
                x, Height(i, rows.Length), row.Key, row.Value.Estimate!.Value, row.Value.Lower, row.Value.Upper));
            string caption = Caption($"Estimates of {name}", result.Study, name, rows.Select(row => row.Value));
            yield return Html.If(rows.Length > 0, new Plot(caption, x, null).Around($"{marks}"));
        }
    }

    /// <summary>Bootstraps that share their resamples share a plot. A distribution with no spread has none.</summary>
    public static IEnumerable<Html> Distributions(StudyResult result) =>
        result
            .Methods!.Where(method => method.Value.LogitPercentiles is [var least, .., var most] && least < most)
            .GroupBy(method => string.Join(' ', method.Value.LogitPercentiles!))
            .Select(same =>
                Histogram(Wording.List(same.Select(method => method.Key), "and"), same.First().Value, Scale.Of(result))
            );

    private static string Caption(string subject, Study study, string? target, IEnumerable<MethodResult> answers) =>
        answers.Any(answer => answer.Lower is not null)
            ? $"{subject}, with {Meaning.Intervals(study, target)}"
            : subject;

    private static double Height(int row, int rows) => double.Lerp(Plot.Top, Plot.Bottom, (row + 0.5) / rows);

    /// <summary>A lower bound with no upper end runs to the edge.</summary>
    private static Html Interval(Axis x, double y, string name, double estimate, double? from, double? to)
    {
        double lower = from ?? estimate,
            upper = to ?? (from is null ? estimate : double.PositiveInfinity);
        (double, double)[] head = [(x[lower] + 6, y - 4), (x[lower], y), (x[lower] + 6, y + 4)];
        Html line = Plot.Line(x[lower], y, x[upper], y, "thick"),
            dot = Html.If(x.Holds(estimate), Plot.Marker(0, x[estimate], y, 4)),
            arrow = Plot.Lines([head], "stroke thick");
        Html marks = Plot.Series(0, $"{line}{dot}{Html.If(!x.Holds(lower), arrow)}");
        return $"{Plot.Text(NamesEnd, y + 4, "end", Plot.Shortened(name, LongestName))}{marks}";
    }

    private static Html Histogram(string names, MethodResult answer, Scale scale)
    {
        double[] values = [.. answer.LogitPercentiles!.Select(scale.OfLogit).Order()];
        double estimate = scale.Shown(Limited.Reliability(answer)!).Estimate.Value;
        Axis x = scale.AxisOver([.. values, estimate], Plot.Left);

        // The bars are even in the picture, whichever the scale. Between percentiles, the cdf is taken as straight.
        double[] places = Array.ConvertAll(values, value => x[value]);
        double width = Math.Max((places[^1] - places[0]) / Bars, 0.1);
        double PercentBelow(int edge)
        {
            double place = places[0] + (edge * width);
            int next = Array.FindIndex(places, each => each > place);
            return edge == 0 ? 0
                : next < 0 ? places.Length - 1
                : next - ((places[next] - place) / (places[next] - places[next - 1]));
        }

        double[] percents = [.. Enumerable.Range(0, Bars).Select(bar => PercentBelow(bar + 1) - PercentBelow(bar))];
        var y = new Axis("per cent", [0, .. percents], Plot.Bottom, Plot.Top);
        var bars = percents.Select(
            (percent, bar) =>
            {
                double left = places[0] + (bar * width);
                return new[] { (left, y[0]), (left, y[percent]), (left + width, y[percent]), (left + width, y[0]) };
            }
        );
        string kind = answer.FailedResamples is null ? "Posterior" : "Bootstrap";
        Html line = Plot.Line(x[estimate], Plot.Top, x[estimate], Plot.Bottom, "reference");
        return new Plot($"{kind} distribution: {names}", x, y)
        {
            Note = "From the 1st to the 99th percentile. The line is the estimate.",
        }.Around($"{Plot.Series(2, Plot.Lines(bars, "bars"))}{line}");
    }

    /// <summary>R on a linear axis or, where it is close to an end, its distance from that end on a log axis.</summary>
    private sealed record Scale(bool IsFailure, bool IsLog)
    {
        public static Scale Of(StudyResult result)
        {
            var estimates = result.Methods!.Values.Select(Limited.Reliability).OfType<Limited>().ToArray();
            bool failure = estimates.Any(r => r.Estimate.Complement is > 0 and < Limited.Rare);
            return new Scale(failure, failure || estimates.Any(r => r.Estimate.Value is > 0 and < Limited.Rare));
        }

        public Limited Shown(Limited r) => IsFailure ? r.Complement : r;

        public double OfLogit(double logit) => 1 / (1 + Math.Exp(IsFailure ? logit : -logit));

        public Axis AxisOver(IEnumerable<double> values, double left)
        {
            string title = (IsFailure ? Meaning.Failure : "reliability, R") + (IsLog ? " (log scale)" : "");
            var axis = new Axis(title, values, left, Plot.Right, IsLog);
            return axis with { Ticks = [.. axis.Ticks.Where(tick => tick.Value <= 1 + 1e-12)] };
        }
    }
}
