using StressStrength.Statistics.Families;
using StressStrength.Statistics.Sampling;
using StressStrength.Statistics.Validation;
using StressStrength.Studies;

namespace StressStrength.Statistics.Checks;

/// <summary>The curves by which an analysis's fit can be judged by eye.</summary>
internal static class FittedCurves
{
    /// <summary>More than a plot can show.</summary>
    private const int Points = 200;

    public static Curve[] Of(StudyResult result)
    {
        if (result.Fit is not { } fit)
        {
            return [];
        }

        Design design = DesignReader.Read(result.Study);
        double ValueAt(int side, double position) =>
            design.Units.Restore(design.Model.Families[side].FromAxis(position));
        var observed = Pair.BySide(side =>
            KaplanMeier(design.Samples!.Value[side]).Select(point => (X: ValueAt(side, point.X), point.Y)).ToArray()
        );
        double low = Math.Min(observed.Strength[0].X, observed.Stress[0].X),
            high = Math.Max(observed.Strength[^1].X, observed.Stress[^1].X);
        double[] values =
        [
            .. Enumerable.Range(0, Points + 1).Select(i => low + ((high - low) * ((1.3 * i / Points) - 0.1))),
        ];
        return [CurveOf(0, fit.Strength), CurveOf(1, fit.Stress)];

        Curve CurveOf(int side, SideFit estimates)
        {
            Family family = design.Model.Families[side];
            var fitted = new Distribution(
                family,
                [.. family.Parameters.Select(each => design.Units.Standardise(each, estimates.Parameters[each.Name]))]
            );
            var points = values
                .Where(x => x > 0 || family.HasLocation)
                .Select(x => (x, Math.Exp(fitted.LogCdf(family.ToAxis(design.Units.Standardise(x))))));
            return new Curve(Pair.Names[side], [.. points], observed[side]);
        }
    }

    /// <summary>The corners of the product-limit estimate of the cdf, thinned if there are many.</summary>
    private static IEnumerable<(double X, double Y)> KaplanMeier(Sample sample)
    {
        double atRisk = sample.Failures + sample.Survivors,
            survival = 1,
            drawn = 1;
        int stride = (sample.Rows.Length / Points) + 1;
        foreach (var (i, row) in sample.Rows.Index())
        {
            survival *= 1 - (row.Failures / atRisk);
            atRisk -= row.Failures + row.Survivors;
            if (i % stride == 0 || i == sample.Rows.Length - 1)
            {
                yield return (row.Position, 1 - drawn);
                yield return (row.Position, 1 - (drawn = survival));
            }
        }
    }
}
