using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;

namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Starting values for a family of which nothing is known. A parameter may be a shape, a location, a scale or a rate,
/// so each is tried at the values that the data suggest for all of those, in every combination.
/// </summary>
internal static class StartSearch
{
    /// <summary>
    /// A sample is merged down to this many rows, which is enough to tell a good start from a bad one.
    /// </summary>
    private const int Rows = 12;

    private static readonly Cache<Family, Tape> Likelihoods = new();

    /// <summary>
    /// The most likely combination. The second start is the best that has the study's own start, or if it gives none,
    /// the best that differs from the first in every parameter tried.
    /// </summary>
    public static double[]? Find(Family family, Sample sample, double?[] held, bool second)
    {
        double?[] given = family.Definition.GivenStart;
        bool runnerUp = second && given.All(value => value is null);
        held = second ? [.. held.Select((known, i) => known ?? given.ElementAtOrDefault(i))] : held;
        Tape likelihood = Likelihoods.Get(family, () => new Tape(LogLikelihood.Of(family.Formulas, LogLikelihood.SampleRows)));
        var merged = new Sample([
            .. sample
                .Rows.Chunk((sample.Rows.Length + Rows - 1) / Rows)
                .Select(rows => new Row(
                    rows[rows.Length / 2].Position,
                    rows.Sum(row => row.Failures),
                    rows.Sum(row => row.Survivors)
                )),
        ]);
        double[] suggested = Suggested(family, sample);
        IEnumerable<double[]> combinations =
        [
            [],
        ];
        foreach (var (parameter, known) in family.Parameters.Zip(held))
        {
            double[] values = known is { } value ? [value] : Candidates(parameter, suggested);
            combinations = combinations.SelectMany(_ => values, (before, last) => (double[])[.. before, last]);
        }

        double[][] ranked =
        [
            .. combinations
                .Select(point => (Point: point, LogLikelihood: likelihood.Evaluate(point, merged.Tables)[0]))
                .Where(each => double.IsFinite(each.LogLikelihood))
                .OrderByDescending(each => each.LogLikelihood)
                .Select(each => each.Point),
        ];
        bool Differs(double[] point) =>
            held.Select((known, i) => known is not null || point[i] != ranked[0][i]).All(differs => differs);
        return (runnerUp ? ranked.FirstOrDefault(Differs) : null) ?? ranked.FirstOrDefault();
    }

    private static double[] Suggested(Family family, Sample sample)
    {
        Spread spread = Sample.SpreadOf(sample);
        var (mean, deviation) = (spread.Mean.Value!.Value, spread.Deviation.Value!.Value);
        double middle = family.FromAxis(mean),
            width = (family.FromAxis(mean + deviation) - family.FromAxis(mean - deviation)) / 2;
        return
        [
            0.25,
            1,
            4,
            middle,
            1 / middle,
            1 / (middle * middle),
            width,
            1 / width,
            mean,
            deviation,
            1 / deviation,
        ];
    }

    private static double[] Candidates(Parameter parameter, double[] suggested)
    {
        double[] positions = parameter.Domain == Domain.Positive ? [] : [-1.5, 0.1, 1.5];
        return
        [
            .. positions.Select(parameter.Range.FromAxis).Concat(suggested).Where(parameter.Range.Holds).Distinct(),
        ];
    }
}
