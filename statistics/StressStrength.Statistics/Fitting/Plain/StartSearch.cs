namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Starting values for a family of which nothing is known. A parameter may be a shape, a location, a scale or a rate,
/// so each is tried at the values that the data suggest for all of those, in combination.
/// </summary>
internal static class StartSearch
{
    /// <summary>A sample is merged down to this many rows, enough to tell a good start from a bad one.</summary>
    private const int Rows = 12;

    /// <summary>Past this many combinations, as many are picked at random.</summary>
    private const int MostCombinations = 3000;

    private static readonly Cache<Family, Tape> Likelihoods = new();

    /// <summary>More parameters make room for more peaks.</summary>
    public static int CountFor(Family family) => family.Parameters.Count switch { 1 => 2, 2 => 3, 3 => 6, _ => 9 };

    /// <summary>
    /// The most likely combination, and any start that the study gives. Then, in turn, the best that differs from all
    /// before it in every parameter tried.
    /// </summary>
    /// <param name="family">What is to be fitted.</param>
    /// <param name="sample">One side's.</param>
    /// <param name="held">Each parameter's value, if it is not to be searched for.</param>
    /// <param name="spreads">That of each other parameter's samples.</param>
    public static double[][] Find(Family family, Sample sample, double?[] held, Spread[] spreads)
    {
        var merged = new Sample([.. sample.Rows.Chunk((sample.Rows.Length + Rows - 1) / Rows).Select(Merge)]);
        List<double[]> ranked = Rank(family, sample, merged, held, spreads), starts = [.. ranked.Take(1)];
        if (family.Parameters.Any(parameter => parameter.Start is not null))
        {
            double?[] given = [.. held.Zip(family.Parameters, (known, parameter) => known ?? parameter.Start)];
            starts.AddRange(Rank(family, sample, merged, given, spreads).Take(1));
        }

        int[] tried =
            [.. Enumerable.Range(0, held.Length).Where(i => held[i] is null && i != family.Multiplier?.Index)];
        foreach (double[] point in ranked.TakeWhile(_ => starts.Count < CountFor(family) && tried is not []))
        {
            if (starts.TrueForAll(start => tried.All(i => start[i] != point[i])))
            {
                starts.Add(point);
            }
        }

        return [.. starts];
    }

    /// <summary>
    /// The parameter with the best multiplier for the baseline, as if every failure were exact, and less what the other
    /// tail says.
    /// </summary>
    public static double ProfileMultiplier(Distribution guess, Sample sample)
    {
        Multiplier multiplier = guess.Family.Multiplier!;
        Term tail = multiplier.Reversed ? Term.Cdf : Term.Survival;
        double total = -guess.Logs(tail, Array.ConvertAll(sample.Rows, row => row.Position))
            .Zip(sample.Rows,
                (log, row) => (Log: log, Weight: row.Failed + (multiplier.Reversed ? row.Below : row.Survivors)))
            .Sum(each => each.Weight == 0 ? 0 : each.Log * each.Weight);
        Support range = guess.Family.Parameters[multiplier.Index].Range;
        double given = guess.Parameters[multiplier.Index],
            best = range.FromAxis(
                range.ToAxis(given) + (Math.Log(sample.Failures / total) / multiplier.PowerAt(guess.Parameters)));
        return double.IsNormal(best) ? best : given;
    }

    private static List<double[]> Rank(Family family, Sample sample, Sample merged, double?[] held, Spread[] spreads)
    {
        double[] suggested = Suggested(family, sample);
        double[][] choices = [.. family.Parameters.Select((parameter, i) =>
            held[i] is { } known ? [known] : Candidates(parameter, suggested, spreads[i]))];
        int profiled = family.Multiplier is { Index: var index, IsParameter: true } && held[index] is null ? index : -1;
        if (profiled >= 0)
        {
            choices[profiled] = [1];
        }

        // A merged sample may lack the very rows that a moving end must clear.
        Tape likelihood =
            Likelihoods.Get(family, () => new(LogLikelihood.Of(family.Formulas, LogLikelihood.SampleRows)));
        double[] ends = [sample.FirstFailure, sample.Rows.Last(row => row.Failed > 0).Position];
        (double[] Point, double LogLikelihood) Try(double[] point)
        {
            var guess = new Distribution(family, point);
            if (profiled >= 0)
            {
                point[profiled] = ProfileMultiplier(guess, merged);
            }

            return (point, guess.Logs(Term.Density, ends).All(double.IsFinite)
                ? likelihood.Evaluate(point, merged.Tables)[0]
                : double.NaN);
        }

        return [.. Combinations(choices).Select(Try)
            .Where(each => double.IsFinite(each.LogLikelihood))
            .OrderByDescending(each => each.LogLikelihood)
            .Select(each => each.Point)];
    }

    private static IEnumerable<double[]> Combinations(double[][] choices)
    {
        long all = choices.Aggregate(1L, (product, values) => product * values.Length);
        for (int number = 0; number < Math.Min(all, MostCombinations); number++)
        {
            long code = all <= MostCombinations ? number : (long)(new StreamKey().With(number).Bits % (ulong)all);
            double[] point = new double[choices.Length];
            for (int i = choices.Length - 1; i >= 0; i--)
            {
                (code, long choice) = Math.DivRem(code, choices[i].Length);
                point[i] = choices[i][choice];
            }

            yield return point;
        }
    }

    private static Row Merge(Row[] rows) =>
        new(rows[rows.Length / 2].Position, rows.Sum(row => row.Failed), rows.Sum(row => row.Survivors - row.Below));

    private static double[] Suggested(Family family, Sample sample)
    {
        Spread spread = Sample.SpreadOf(sample);
        var (mean, sd) = (spread.Mean.Value!.Value, spread.Deviation.Value!.Value);
        double middle = family.FromAxis(mean);
        double width = (family.FromAxis(mean + sd) - family.FromAxis(mean - sd)) / 2;
        return [0.25, 1, 4, middle, 1 / middle, 1 / (middle * middle), width, 1 / width, mean, sd, 1 / sd];
    }

    /// <summary>An end of the support is tried at several distances from the data.</summary>
    private static double[] Candidates(Parameter parameter, double[] suggested, Spread spread)
    {
        Bounds bounds = parameter.BoundsGiven(spread);
        double low = bounds.Low?.Value ?? double.NegativeInfinity, high = bounds.High?.Value ?? double.PositiveInfinity;
        double[] gaps =
            [.. ((double[])[0, 0.02, 0.1, 0.3, 1, 3, 10]).Select(gap => gap * spread.Deviation.Value!.Value)];
        IEnumerable<double> values = parameter.Domain switch
        {
            Domain.Threshold => gaps.Select(gap => high - gap).Append((low + high) / 2),
            Domain.Ceiling => gaps.Select(gap => low + gap).Append((low + high) / 2),
            Domain.Positive => suggested,
            _ => [parameter.Range.FromAxis(-1.5), parameter.Range.FromAxis(0.1), parameter.Range.FromAxis(1.5), low,
                high, .. suggested],
        };
        return [.. values.Distinct().Where(value =>
            (value > low || (parameter.Closed.Low && value == low))
                && (value < high || (parameter.Closed.High && value == high)))];
    }
}
