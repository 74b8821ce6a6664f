namespace StressStrength.Statistics.Methods;

/// <summary>
/// The posterior of logit R when the sides differ in their multipliers alone. Given the baseline, the two log
/// multipliers are independent and logit R is their difference; the baseline is then integrated out, or fixed.
/// </summary>
internal sealed class CommonBaselinePosterior
{
    /// <summary>Within this of the top in log density, a parabola places the mode well enough.</summary>
    private const double ModeDrop = 1e-4;

    /// <summary>A coordinate at which a parameter is as good as on its lower bound.</summary>
    private const double AtBound = -40;

    private readonly bool reversed;
    private readonly double[] baseline;
    private readonly (int Index, PriorAxis Axis, double Guess)[] free;

    public CommonBaselinePosterior(Priors priors, Pair<Sample> samples, Pair<Distribution> fitted)
    {
        reversed = priors.Model.CommonBaseline!.Reversed;
        Sides = Pair.BySide(side => new MultiplierPosterior(priors, side, samples[side], fitted[side]));
        Step = Math.Min(Sides.Strength.Step, Sides.Stress.Step);
        baseline = [.. fitted.Strength.Parameters];
        free = [.. from each in priors.Model.FreeIndices.Strength.Index()
        where each.Item >= 0 && each.Index != priors.Model.CommonBaseline.Index
        let axis = new PriorAxis(priors, each.Item, samples)
        select (each.Index, axis, axis.CoordinateOf(baseline[each.Index]))];
    }

    /// <summary>The multipliers' posteriors, at the baseline that was last used.</summary>
    public Pair<MultiplierPosterior> Sides { get; }
    public double Step { get; }

    /// <summary>
    /// Whether a model has such a posterior, with few enough dimensions. The search for the baseline's peak assumes
    /// coordinates of order one, which a typed family has only in the log of a positive parameter.
    /// </summary>
    public static bool Suits(Model model) =>
        model is { CommonBaseline: not null, Target.Formula: null, Free.Count: <= 4 }
        && Priors.IsOnMultiplier(model, model.MultiplierIndex(0))
        && (
            !model.Families.Strength.Definition.IsTyped
            || model.Free.All(free => free.Parameter.Domain == Domain.Positive));

    /// <summary>In fits: about thirty nodes for each baseline parameter.</summary>
    public static double CostOf(Model model) => 20 * Math.Pow(30, model.Free.Count - 2);

    /// <summary>With the baseline integrated out; or why there is no posterior.</summary>
    public (Lattice Lattice, Reason Failure) Integrated() => Attempt(() => Integrate(0), Reason.ImproperPosterior);

    /// <summary>With the baseline at the mode of its marginal posterior, in the parameters as listed.</summary>
    public (Lattice Lattice, Reason Failure) AtMode() =>
        Attempt(() => double.IsFinite(Maximise(0)) ? Given() : Lattice.Undefined, Reason.NoPosteriorMode);

    private (Lattice Lattice, Reason Failure) Attempt(Func<Lattice> find, Reason ifUndefined)
    {
        if (free.Any(each => each.Axis.IsEmpty))
        {
            return (Lattice.Undefined, Reason.OutsideSupport);
        }

        Lattice lattice = find();
        return (lattice, lattice.IsDefined ? Reason.None : ifUndefined);
    }

    private Lattice Given()
    {
        Interruption.Point();
        Sides.Strength.SetBaseline(baseline);
        Sides.Stress.SetBaseline(baseline);
        var (strength, stress) = (Sides.Strength.Tabulate(Step), Sides.Stress.Tabulate(Step));
        return reversed ? Lattice.Difference(strength, stress) : Lattice.Difference(stress, strength);
    }

    private Lattice Integrate(int level)
    {
        if (level == free.Length)
        {
            return Given();
        }

        var (index, axis, guess) = free[level];
        return LineIntegral.Of(
            z =>
            {
                (baseline[index], double logPrior, double logJacobian) = axis.At(z);
                return (Integrate(level + 1), logPrior + logJacobian);
            },
            guess);
    }

    /// <summary>Moves the parameters from this level on to their best, and returns the log density there.</summary>
    private double Maximise(int level)
    {
        if (level == free.Length)
        {
            return Given().LogMass;
        }

        var (index, axis, guess) = free[level];
        double LogDensity(double z)
        {
            (baseline[index], double logPrior, _) = axis.At(z);
            return logPrior + Maximise(level + 1);
        }

        // Two parameters can trade off to give two peaks, one towards each end of the first's range.
        double[] starts = level + 1 < free.Length ? [guess, AtBound, -3, 0, 2] : [guess];
        return LogDensity(starts.Select(start => Mode.Near(LogDensity, start, ModeDrop)).MaxBy(top => top.Value).At);
    }
}
