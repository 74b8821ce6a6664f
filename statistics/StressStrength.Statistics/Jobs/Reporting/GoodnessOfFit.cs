namespace StressStrength.Statistics.Jobs;

/// <summary>
/// A parametric bootstrap of how straight each probability plot is. Every resample is censored as the sample was and
/// fitted again, so the p-value allows for both. Michael's (1983) arcsine scale gives the tails their due.
/// </summary>
internal static class GoodnessOfFit
{
    private const int Count = 499;

    private static readonly BootstrapResamples Kind = new(Resampling.Conditional) { IsConditional = true };

    /// <summary>
    /// Null for a side whose plot has too few points, and for both if either is too large or cannot be drawn.
    /// </summary>
    public static PerSide<FitTest?> Of(Trial trial)
    {
        Design design = trial.Design with { Model = trial.Design.Model.ForR() };
        bool CanDraw(int side) => design.ItemsOf(side) <= Limits.CheckedUnits
            && (design.Plans[side] is not null || design.Layouts[side].Intervals == Intervals.None);
        if (!trial.Estimate.Exists || !design.Model.Sampled.All(CanDraw))
        {
            return default;
        }

        PerSide<double> own = Distances(design, trial.Samples, trial.Fitted);
        PerSide<List<double>> drawn = own.Select(_ => new List<double>());
        Batch batch = Kind.BatchFor(design);
        batch.DrawFrom(trial.Fitted, Kind.PlansFor(trial));
        for (int first = 0; first < Count && own.Any(double.IsFinite); first += batch.Width)
        {
            int lanes = Math.Min(batch.Width, Count - first);
            batch.Draw(design.KeysOf(trial.Key.With("fit")), first);
            batch.Fit(lanes);
            foreach (int lane in Enumerable.Range(0, lanes).Where(lane => batch.EstimateOf(lane).Exists))
            {
                PerSide<double> distances = Distances(design, batch.SamplesOf(lane), batch.ParentOf(lane));
                Array.ForEach(design.Model.Sampled, side => drawn[side].Add(distances[side]));
            }
        }

        return own.Select(
            (_, side) => drawn[side].Count(double.IsFinite) is >= Count / 2 and var kept && double.IsFinite(own[side])
                ? new FitTest
                {
                    Distance = own[side],
                    PValue = (1.0 + drawn[side].Count(each => each >= own[side])) / (1 + kept),
                    Resamples = kept,
                }
            : null);
    }

    /// <summary>NaN where the line has parameters enough to pass through every point.</summary>
    private static PerSide<double> Distances(Design design, PerSide<Sample> samples, Parent fit) =>
        samples.Select((sample, side) =>
    {
        static double Stabilised(double share) => Math.Asin(Math.Sqrt(share)) * 2 / Math.PI;
        Distribution fitted = fit.Distributions[side];
        var points = sample.IsEmpty || fitted.Family is Copula ? [] : PlottingPositions.Of(sample, fitted).Points;
        return points.Length <= design.Model.FreeIndices[side].Count(index => index >= 0) || points is []
            ? double.NaN
            : Math.Sqrt(fitted.Logs(Term.Cdf, Array.ConvertAll(points, point => point.Position))
                .Zip(points, (log, point) =>
                    Math.Pow(Stabilised(Math.Min(1, Math.Exp(log))) - Stabilised(point.Share), 2)).Average());
    });
}
