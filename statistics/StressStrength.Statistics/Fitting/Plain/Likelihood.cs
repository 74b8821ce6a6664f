namespace StressStrength.Statistics.Fitting;

/// <summary>
/// A model's log-likelihood and its target's link, with exact derivatives, in the <see cref="Coordinates"/> of its free
/// parameters.
/// </summary>
internal sealed class Likelihood
{
    /// <summary>The share of a value that may be rounding.</summary>
    private const double Noise = 1e-12;

    private readonly ModelTapes tapes;
    private readonly Cache<string, double[][]> searched = new();

    /// <summary>Each free parameter's spread, and then the known values.</summary>
    private readonly double[] constants;

    public Likelihood(Model model, PerSide<Sample> samples)
    {
        (Model, Samples, tapes) = (model, samples, ModelTapes.Of(model));
        Spreads = [.. model.Free.Select(free => Sample.SpreadOf([.. free.Sides.Select(side => samples[side])]))];
        constants =
            [.. Spreads.SelectMany(spread => spread.Parts, (_, part) => part.Value!.Value), .. model.KnownValues];
    }

    public Model Model { get; }
    public PerSide<Sample> Samples { get; }

    /// <summary>That of each free parameter's samples.</summary>
    public Spread[] Spreads { get; }

    /// <summary>Starts that took a search are kept, since a profile climbs from them again and again.</summary>
    public double[][] Remember(string key, Func<double[][]> search) => searched.Get(key, search);

    /// <summary>Climbs any function of these coordinates, moving only those that are not held.</summary>
    public Maximum Climb(
        Func<double[], Quadratic> objective, double[] start, bool[]? held = null, double tolerance = 1e-14)
    {
        void Evaluate(Scalar[] at, Scalar wanted, Scalar[] into)
        {
            double[] point = Array.ConvertAll(at, each => each.Value), terms = objective(point).All;
            double[] bends = [.. point.Select((_, i) => terms[Quadratic.Place(point.Length, i, i)])];
            terms.CopyTo(Lane.Numbers<Scalar>(into));
            tapes.LongestSteps.Evaluate([.. point, .. constants, .. bends])
                .CopyTo(Lane.Numbers<Scalar>(into)[terms.Length..]);
        }

        var ascent = new Ascent<Scalar>(tapes.Coordinates.Most, Evaluate, tolerance, Noise)
        {
            Held = held ?? new bool[start.Length],
            Farthest = tapes.Coordinates.Farthest,
        };
        start.CopyTo(Lane.Numbers<Scalar>(ascent.Point));
        ascent.Climb(Lane.Mask<Scalar>(true));
        return new Maximum(start, ascent);
    }

    /// <summary>The coordinates of these values of the free parameters.</summary>
    public double[] PointOf(double[] values) => tapes.Point.Evaluate([.. values, .. constants]);

    /// <summary>Whether a parameter is on a closed end of its range.</summary>
    public bool IsOnBound(double[] point) => tapes.Coordinates.Most.Zip(point)
        .Any(each => !double.IsNaN(each.First) && (each.Second <= 0 || each.Second >= each.First));

    /// <summary>The derivative of each free parameter in its coordinate.</summary>
    public double[] SlopesAt(double[] point) => tapes.Slopes.Evaluate([.. point, .. constants]);

    public double[] LongestSteps(double[] point)
    {
        double[] terms = At(point).All;
        return tapes.LongestSteps.Evaluate(
            [.. point, .. constants, .. point.Select((_, i) => terms[Quadratic.Place(point.Length, i, i)])]);
    }

    /// <summary>The gradient of each term at up to some of a side's rows.</summary>
    public IEnumerable<double[]> Scores(double[] point, int side, int most)
    {
        foreach (var (rows, table) in LogLikelihood.AllRows(Model.Families[side].Support).Zip(Samples[side].Tables))
        {
            double[] distinct =
                [.. table[0].Concat(rows.From is null ? [] : table[2]).Where(double.IsFinite).Distinct()],
                positions = [.. distinct.Where((_, i) => i % (1 + (distinct.Length / most)) == 0)],
                found = new double[positions.Length * point.Length];
            tapes.Scores(side, rows.Term).Map([.. point, .. constants], positions, found);
            for (int row = 0; row < positions.Length; row++)
            {
                yield return [.. point.Select((_, index) => found[(index * positions.Length) + row])];
            }
        }
    }

    /// <summary>Whether an end of a support has all but met the first failure, or the last value.</summary>
    public bool EndMeetsData(double[] point) =>
        Samples.Sides(sample => !sample.IsEmpty).Where(side => Model.Families[side].Formulas.HasMovingEnd).Any(side =>
        {
            Distribution fitted = DistributionsAt(point)[side];
            double first = Samples[side].FirstFailure, last = Samples[side].Rows[^1].Position,
                gap = 1e-6 * (last - first);
            return double.IsNegativeInfinity(Math.Min(fitted.LogCdf(first - gap), fitted.LogSurvival(last + gap)));
        });

    public PerSide<Distribution> DistributionsAt(double[] point) =>
        Model.At(tapes.Values.Evaluate([.. point, .. constants]));

    /// <inheritdoc cref="Coordinates.Between"/>
    public double[] Between(double[] one, double[] other)
    {
        var (near, far) = (LongestSteps(one), LongestSteps(other));
        return [.. one.Select((from, i) => Coordinates.Between<Scalar>(from, near[i], other[i], far[i]).Value)];
    }

    public Quadratic At(double[] point) => At(point, Model.Fitted);

    /// <summary>The log-likelihood of the given sides.</summary>
    public Quadratic At(double[] point, params ReadOnlySpan<int> sides)
    {
        var sum = new Quadratic(point.Length);
        foreach (int side in sides)
        {
            Sample sample = Samples[side];
            sum.Add(tapes.LogLikelihoodOf(side, sample.IsPlain)
                .Evaluate([.. point, .. constants], Model.IsMarked(side) ? sample.MarkedTable : sample.Tables));
        }

        return sum;
    }

    /// <summary>The formulas of a tape in the variables of <see cref="ModelTapes"/>.</summary>
    public double[] Evaluate(Tape tape, double[] point) => tape.Evaluate([.. point, .. constants]);

    /// <summary>All NaN if an integral diverges.</summary>
    public Quadratic LinkAt(double[] point, int target)
    {
        var (link, own, sides) = (new Quadratic(point.Length), Model.Targets[target], DistributionsAt(point));
        if (tapes.Link(target) is not { } formula)
        {
            return OverlapAt(point, sides);
        }

        link.Add(own.NodesAt(sides, Model.Units) is { } nodes
            ? formula.Evaluate([.. point, .. constants, .. own.RootsAt(sides)], nodes)
            : Array.ConvertAll(link.All, _ => double.NaN));
        return link;
    }

    private Quadratic OverlapAt(double[] point, PerSide<Distribution> sides)
    {
        var link = new Quadratic(point.Length);
        sides = sides with { Strength = sides.Strength with { Family = Model.Resistance } };
        var over = PerSide.Both(side => new OverlapRule(sides[side], sides[1 - side], Overlap.Tolerance));

        // Work with the smaller of R and 1 − R.
        bool reliability = over.Strength.MeanCdf < over.Strength.MeanSurvival;
        var nodes = PerSide.Both(inside => Nodes(over[1 - inside], sides[inside], cdf: reliability == (inside == 1)));
        var smaller = new Quadratic(point.Length);
        smaller.Add(tapes.Overlap(reliability).Evaluate([.. point, .. constants], nodes.Strength, nodes.Stress));
        double q = Math.Min(over.Strength.MeanCdf, over.Strength.MeanSurvival),
            sign = reliability ? 1 : -1;
        link.AddFunctionOf(
            smaller, over.Strength.Logit, sign / (q * (1 - q)), sign * ((2 * q) - 1) / Math.Pow(q * (1 - q), 2));
        return link;
    }

    /// <summary>A tail of 0 or 1 has no slope, though a formula may fail to say so.</summary>
    private static double[][] Nodes(OverlapRule rule, Distribution inside, bool cdf)
    {
        var all = rule.NodesFor(cdf).ToArray();
        double[] logs = inside.Logs(cdf ? Term.Cdf : Term.Survival, Array.ConvertAll(all, node => node.Inner));
        var kept = all.Where((_, i) => logs[i] is < 0 and > -700).ToArray();
        return
        [
            Array.ConvertAll(kept, node => node.Inner),
            Array.ConvertAll(kept, node => node.Outer),
            Array.ConvertAll(kept, node => node.Weight),
        ];
    }

}
