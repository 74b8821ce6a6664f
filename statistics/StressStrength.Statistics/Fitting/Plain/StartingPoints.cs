namespace StressStrength.Statistics.Fitting;

/// <summary>Turns the families' rough guesses into points from which a model can be climbed.</summary>
internal static class StartingPoints
{
    /// <summary>The gain in log-likelihood at which a climb that only prepares a start can stop.</summary>
    public const double Rough = 1e-3;

    /// <summary>A family with no start of its own gets the best that a search finds, and some others.</summary>
    public static int CountFor(Family family) =>
        family.Starts is [] ? StartSearch.CountFor(family) : family.Starts.Length;

    /// <summary>
    /// Every distinct pairing of the two families' guesses; or one side's guesses, if it is fitted alone.
    /// </summary>
    public static IEnumerable<double[]> Of(Likelihood likelihood, int[]? sides = null)
    {
        Model model = likelihood.Model;
        bool sharesScale = model.Free.Where((_, index) => model.IsSharedMultiplier(index)).Any()
            || (model.FreeIndices.Strength[^1] >= 0 && model.FreeIndices.Strength[^1] == model.FreeIndices.Stress[^1]);
        double[][] Variants(double[] start) =>
            sharesScale ? [start, .. model.Sampled.Select(side => Favouring(likelihood, start, side))] : [start];

        var counts = model.Families.Select(
            (_, side) => model.IsGiven[side] || sides?.Contains(side) == false ? 1 : CountFor(model.Families[side]));
        double[][] near = [.. Pairings(model, counts)
            .SelectMany(which => Variants(At(likelihood, which)))
            .DistinctBy(point => string.Join(' ', point))];
        sides ??= model.Fitted;
        return [.. near, .. likelihood.Remember(
            $"distant {string.Join(' ', sides)}", () => DistantPeaks.Find(likelihood, sides, near[0]))];
    }

    /// <summary>
    /// Which start each side takes. With a common baseline, or where there are many, they take the same.
    /// </summary>
    public static IEnumerable<PerSide<int>> Pairings(Model model, PerSide<int> counts)
    {
        PerSide<int>[] both = [.. Enumerable.Range(0, counts.Strength)
            .SelectMany(_ => Enumerable.Range(0, counts.Stress), (i, j) => new PerSide<int>(i, j))
            .Where(which => (model.CommonBaseline is null && counts.Strength * counts.Stress <= 9)
                || which.Strength % counts.Stress == which.Stress % counts.Strength)];
        return Enumerable.Range(0, Math.Max(both.Length, counts.Values.Max()))
            .Select(i => counts.Select((count, side) => side < 2 ? both[i % both.Length][side] : i % count));
    }

    /// <summary>
    /// Distributions that resemble samples which have no fit. A sample with no failure is taken to have failed.
    /// </summary>
    public static PerSide<Distribution> Guess(Model model, PerSide<Sample> samples)
    {
        var likelihood = new Likelihood(model, samples.Select(sample =>
            sample.Failures > 0
                ? sample
                : new Sample(Array.ConvertAll(sample.Rows, row => new Row(row.Position, row.Survivors, 0)))));
        return likelihood.DistributionsAt(At(likelihood, default));
    }

    public static double[] At(Likelihood likelihood, PerSide<int> which)
    {
        var (model, samples) = (likelihood.Model, likelihood.Samples);
        double[] values = new double[model.Free.Count];
        int[] sampled = [.. samples.Sides(sample => !sample.IsEmpty)];
        foreach (int side in Enumerable.Reverse(sampled))
        {
            double[] own = Guess(model.Families[side], which[side], [samples[side]]);
            double[] pooled = model.Shared.Count == 0 ? own
                : Guess(model.Families[side], which.Strength, [samples[side], InAxisOf(likelihood, side)]);
            foreach (var (i, index) in model.FreeIndices[side].Index().Where(entry => entry.Item >= 0))
            {
                values[index] = model.Free[index].Sides.Length == 2 ? pooled[i] : own[i];
            }
        }

        foreach (int side in sampled)
        {
            if (model.Families[side].Starts is [])
            {
                Search(likelihood, side, which[side], values);
            }
            else if (model.MultiplierIndex(side) is >= 0 and var index && !model.IsSharedMultiplier(index))
            {
                values[index] = StartSearch.ProfileMultiplier(model.At(values)[side], samples[side]);
            }
        }

        return likelihood.PointOf(values);
    }

    private static double[] Guess(Family family, int which, Sample[] samples)
    {
        if (family.Starts is [])
        {
            return FamilyReader.OrdinaryValues(family);
        }

        Spread spread = Sample.SpreadOf(samples);
        double[] guess = [.. family.Starts[Math.Min(which, family.Starts.Length - 1)]
            .Select(start => spread.Apply(start, family.Variables).Value!.Value)];

        // A threshold can meet an exact failure, but not the end of an interval.
        if (family.Threshold is { } low
            && samples.Any(sample => sample.Rows.FirstOrDefault(row => row.Failed > 0).Between > 0))
        {
            double first = spread.FirstFailure.Value!.Value;
            guess[low] = Math.Min(guess[low],
                Math.Max(first - spread.Deviation.Value!.Value, (first + family.Parameters[low].Range.Low) / 2));
        }

        return guess;
    }


    /// <summary>Where families search for their starts, the first to meet a shared parameter sets it.</summary>
    private static void Search(Likelihood likelihood, int side, int which, double[] values)
    {
        Model model = likelihood.Model;
        int[] indices = model.FreeIndices[side];
        double? Held(int index, int i) =>
            index < 0 ? model.Known[side][i]
            : model.Free[index].Sides[0] != side ? values[index]
            : null;
        double?[] held = [.. indices.Select(Held)];
        Spread[] spreads = Array.ConvertAll(indices, index => index < 0 ? default : likelihood.Spreads[index]);
        double[][] starts = likelihood.Remember($"{side} {string.Join(',', held)}",
            () => StartSearch.Find(model.Families[side], likelihood.Samples[side], held, spreads));

        double[] found = starts is [] ? [] : starts[which % starts.Length];
        foreach (var (index, value) in indices.Zip(found).Where(entry => entry.First >= 0))
        {
            values[index] = value;
        }
    }

    /// <summary>The best point with a shared scale where one side would put it, since a peak may be near.</summary>
    private static double[] Favouring(Likelihood likelihood, double[] start, int side)
    {
        var free = likelihood.Model.Free;
        double[] Climb(int which, double[] from, Func<FreeParameter, bool> isHeld) =>
            likelihood.Climb(point => likelihood.At(point, which), from, [.. free.Select(isHeld)], Rough)
                is { AtLimit: false } end ? end.Point : from;
        double[] own = Climb(side, start, each => !each.Sides.Contains(side));
        return likelihood.Model.Sampled.Except([side])
            .Aggregate(own, (point, other) => Climb(other, point, each => each.Sides.Contains(side)));
    }

    /// <summary>Another side's sample, if it can be pooled with this side's.</summary>
    private static Sample InAxisOf(Likelihood likelihood, int side)
    {
        var families = likelihood.Model.Families;
        int other = likelihood.Model.Sampled.First(each => each != side);
        return likelihood.Samples[families[other].Support.Stretched == families[side].Support.Stretched ? other : side];
    }
}
