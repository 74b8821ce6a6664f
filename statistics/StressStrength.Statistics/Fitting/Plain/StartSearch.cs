namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Starting values for a family of which nothing is known. A parameter may be a shape, a location, a scale or a rate,
/// so each is tried at the values that the data suggest for all of those, in every combination.
/// </summary>
internal static class StartSearch
{
    /// <summary>A sample is merged down to this many rows, enough to tell a good start from a bad one.</summary>
    private const int Rows = 12;

    private static readonly Cache<Family, Tape> Likelihoods = new();

    /// <summary>
    /// The most likely combination. The second start is the best that has the study's own start, or if it gives none,
    /// the best that differs from the first in every parameter tried.
    /// </summary>
    public static double[]? Find(Family family, Sample sample, double?[] held, bool second)
    {
        bool runnerUp = second && family.Parameters.All(parameter => parameter.Start is null);
        held = second ? [.. held.Zip(family.Parameters, (known, parameter) => known ?? parameter.Start)] : held;
        double[] suggested = Suggested(family, sample);
        IEnumerable<double[]> combinations = [[]];
        foreach (var (parameter, known) in family.Parameters.Zip(held))
        {
            double[] values = known is { } value ? [value] : Candidates(parameter, suggested);
            combinations = combinations.SelectMany(_ => values, (before, last) => (double[])[.. before, last]);
        }

        Tape likelihood = Likelihoods.Get(family, () =>
            new(LogLikelihood.Of(family.Formulas, LogLikelihood.SampleRows)));
        var merged = new Sample([.. sample.Rows.Chunk((sample.Rows.Length + Rows - 1) / Rows).Select(Merge)]);
        double[][] ranked = [.. combinations
            .Select(point => (Point: point, LogLikelihood: likelihood.Evaluate(point, merged.Tables)[0]))
            .Where(each => double.IsFinite(each.LogLikelihood))
            .OrderByDescending(each => each.LogLikelihood)
            .Select(each => each.Point)];
        bool Differs(double[] point) => !held.Where((known, i) => known is null && point[i] == ranked[0][i]).Any();
        return (runnerUp ? ranked.FirstOrDefault(Differs) : null) ?? ranked.FirstOrDefault();
    }

    private static Row Merge(Row[] rows) =>
        new(rows[rows.Length / 2].Position, rows.Sum(row => row.Failures), rows.Sum(row => row.Survivors));

    private static double[] Suggested(Family family, Sample sample)
    {
        Spread spread = Sample.SpreadOf(sample);
        var (mean, sd) = (spread.Mean.Value!.Value, spread.Deviation.Value!.Value);
        double middle = family.FromAxis(mean);
        double width = (family.FromAxis(mean + sd) - family.FromAxis(mean - sd)) / 2;
        return [0.25, 1, 4, middle, 1 / middle, 1 / (middle * middle), width, 1 / width, mean, sd, 1 / sd];
    }

    private static double[] Candidates(Parameter parameter, double[] suggested)
    {
        double[] positions = parameter.Domain == Domain.Positive ? [] : [-1.5, 0.1, 1.5];
        return [.. positions.Select(parameter.Range.FromAxis).Concat(suggested).Where(parameter.Range.Holds).Distinct()];
    }
}
