using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Fitting;

/// <summary>Turns the families' rough guesses into points from which a model can be climbed.</summary>
internal static class StartingPoints
{
    /// <summary>The gain in log-likelihood at which a climb that only prepares a start can stop.</summary>
    private const double Rough = 1e-3;

    /// <summary>Every distinct pairing of the two families' guesses.</summary>
    public static IEnumerable<double[]> Of(Likelihood likelihood)
    {
        Model model = likelihood.Model;
        return Enumerable
            .Range(0, model.Families.Strength.Starts)
            .SelectMany(_ => Enumerable.Range(0, model.Families.Stress.Starts), (i, j) => new Pair<int>(i, j))
            .Where(which => model.CommonBaseline is null || which.Strength == which.Stress)
            .Select(which => At(likelihood, which))
            .SelectMany(start =>
                model.SharesLast
                    ? [start, Favouring(likelihood, start, 0), Favouring(likelihood, start, 1)]
                    : new[] { start }
            )
            .DistinctBy(point => string.Join(' ', point));
    }

    public static double[] At(Likelihood likelihood, Pair<int> which)
    {
        var (model, samples) = (likelihood.Model, likelihood.Samples);
        double[] values = new double[model.Free.Count];
        foreach (int side in samples.Sides(sample => !sample.IsEmpty).Reverse())
        {
            var family = model.Families[side];
            double[] own = family.Start(which[side], Spread.Of(samples[side]));
            double[] pooled = family.Start(which.Strength, Spread.Of(samples[side], InAxisOf(likelihood, side)));
            foreach (var (i, place) in model.Places[side].Index().Where(entry => entry.Item >= 0))
            {
                values[place] = model.Free[place].Sides.Length == 2 ? pooled[i] : own[i];
            }
        }

        var guesses = model.At(values);
        for (int side = 0; side < 2; side++)
        {
            int last = model.Places[side][^1];
            if (last >= 0 && model.Free[last].Sides.Length == 1)
            {
                model.Families[side].Settle(guesses[side].Parameters, samples[side]);
                values[last] = guesses[side].Parameters[^1];
            }
        }

        Search(likelihood, which, values);
        return likelihood.PointOf(values);
    }

    /// <summary>Where families search for their starts, the first to meet a shared parameter sets it.</summary>
    private static void Search(Likelihood likelihood, Pair<int> which, double[] values)
    {
        Model model = likelihood.Model;
        foreach (int side in likelihood.Samples.Sides(sample => !sample.IsEmpty))
        {
            int[] places = model.Places[side];
            double?[] held =
            [
                .. places.Select(
                    (place, i) =>
                        place < 0 ? model.Known[side][i]
                        : model.Free[place].Sides[0] != side ? values[place]
                        : null
                ),
            ];
            double[] found = model.Families[side].Search(which[side], likelihood.Samples[side], held) ?? [];
            foreach (var (place, value) in places.Zip(found).Where(entry => entry.First >= 0))
            {
                values[place] = value;
            }
        }
    }

    /// <summary>
    /// A shared scale can have a peak near each sample. This is the best point with it where one side would put it.
    /// </summary>
    private static double[] Favouring(Likelihood likelihood, double[] start, int side)
    {
        var free = likelihood.Model.Free;
        double[] own = likelihood
            .Climber(point => likelihood.At(point, side), Rough)
            .From(start, [.. free.Select(each => !each.Sides.Contains(side))])
            .Point;
        return likelihood
            .Climber(point => likelihood.At(point, 1 - side), Rough)
            .From(own, [.. free.Select(each => each.Sides.Contains(side))])
            .Point;
    }

    /// <summary>The other side's sample, if it can be pooled with this side's.</summary>
    private static Sample InAxisOf(Likelihood likelihood, int side)
    {
        var families = likelihood.Model.Families;
        return likelihood.Samples[
            families.Strength.Support.Stretched == families.Stress.Support.Stretched
            && !likelihood.Samples[1 - side].IsEmpty
                ? 1 - side
                : side
        ];
    }
}
