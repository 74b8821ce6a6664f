namespace StressStrength.Statistics.Fitting;

/// <summary>
/// A model's log-likelihood and its target's link, with exact derivatives, in coordinates that a climb cannot leave:
/// the log of a positive parameter, the log of a threshold's distance below the first failure, and otherwise the
/// parameter.
/// </summary>
internal sealed class Likelihood
{
    /// <summary>In a logarithm, a longer step is rarely right.</summary>
    private const double LongestLogStep = 4;

    /// <summary>Otherwise, the longest step as a share of the parameter's step scale.</summary>
    private const double LongestShare = 0.6;

    private readonly ModelTapes tapes;
    private readonly Spread[] spreads;

    /// <summary>Each free parameter's first failure, and then the known values.</summary>
    private readonly double[] constants;

    public Likelihood(Model model, Pair<Sample> samples)
    {
        (Model, Samples, tapes) = (model, samples, ModelTapes.Of(model));
        spreads = [.. model.Free.Select(free => Sample.SpreadOf([.. free.Sides.Select(side => samples[side])]))];
        constants = [.. spreads.Select(spread => spread.FirstFailure.Value!.Value), .. model.KnownValues];
    }

    public Model Model { get; }
    public Pair<Sample> Samples { get; }

    /// <summary>A climber for any function of these coordinates.</summary>
    public Ascent Climber(Func<double[], Quadratic> objective, double tolerance = 1e-14) =>
        new(objective, [.. Model.Free.Select(free => free.Parameter.Domain == Domain.NonNegative)], LongestSteps,
            tolerance);

    /// <summary>The coordinates of these values of the free parameters.</summary>
    public double[] PointOf(double[] values) => [.. values.Select(CoordinateOf)];

    public Pair<Distribution> DistributionsAt(double[] point) =>
        Model.At(tapes.Values.Evaluate([.. point, .. constants]));

    /// <summary>Between two peaks, where a third may hide: at the geometric mean of their step scales.</summary>
    public double[] Between(double[] one, double[] other)
    {
        var (near, far) = (LongestSteps(one), LongestSteps(other));
        return [.. one.Select((from, i) => double.Lerp(from, other[i], 1 / (1 + Math.Sqrt(far[i] / near[i]))))];
    }

    /// <summary>The log-likelihood of the given sides.</summary>
    public Quadratic At(double[] point, params ReadOnlySpan<int> sides)
    {
        var sum = new Quadratic(point.Length);
        foreach (int side in sides)
        {
            sum.Add(tapes.LogLikelihoodOf(side).Evaluate([.. point, .. constants], Samples[side].Tables));
        }

        return sum;
    }

    public Quadratic LinkAt(double[] point)
    {
        var link = new Quadratic(point.Length);
        if (tapes.Link is { } closedForm)
        {
            link.Add(closedForm.Evaluate([.. point, .. constants]));
            return link;
        }

        Pair<Distribution> sides = DistributionsAt(point);
        sides = sides with { Strength = sides.Strength with { Family = Model.Resistance } };
        var over = Pair.BySide(side => new OverlapRule(sides[side], sides[1 - side], Overlap.Tolerance));

        // Work with the smaller of R and 1 − R.
        bool reliability = over.Strength.MeanCdf < over.Strength.MeanSurvival;
        var nodes = Pair.BySide(inside => Nodes(over[1 - inside], sides[inside], cdf: reliability == (inside == 1)));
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

    private double CoordinateOf(double value, int index) =>
        Model.Free[index].Parameter.Domain switch
        {
            Domain.Threshold => Math.Log(constants[index] - value),
            Domain.NonNegative => value,
            _ => Model.Free[index].Parameter.Range.ToAxis(value),
        };

    private double[] LongestSteps(double[] point) => [.. point.Select((_, index) => LongestStep(point, index))];

    private double LongestStep(double[] point, int index) =>
        Model.Free[index].Parameter.Domain switch
        {
            Domain.NonNegative => LongestShare * StepScale(point, index),
            Domain.Real => LongestShare * (Math.Abs(point[index]) + (4 * spreads[index].Deviation.Value!.Value)),
            _ => LongestLogStep,
        };

    private double StepScale(double[] point, int index)
    {
        int side = Model.Free[index].Sides[0];
        Expr scale = Model.Families[side].StepScales[Array.IndexOf(Model.FreeIndices[side], index)];
        return spreads[index].Apply(scale, DistributionsAt(point)[side].Parameters.Select(value => (Expr)value))
            .Value!.Value;
    }
}
