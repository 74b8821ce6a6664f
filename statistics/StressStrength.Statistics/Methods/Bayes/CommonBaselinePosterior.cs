namespace StressStrength.Statistics.Methods;

/// <summary>
/// The posterior of the contrast of a <see cref="MultiplierScale"/>. Given the baseline, the log multipliers are
/// independent and the contrast is their difference; the baseline is then integrated out, or fixed.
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

    public CommonBaselinePosterior(Priors priors, PerSide<Sample> samples, PerSide<Distribution> fitted)
    {
        var (multiplier, fixedSide, _) = priors.Model.Scale!;
        int sampled = priors.Model.FirstSampled;
        double? against = fixedSide is { } other ? fitted[other].Parameters[0] : null;
        Sides = PerSide.Both(side =>
            side == fixedSide ? null : new MultiplierPosterior(priors, side, samples[side], fitted[side], against));
        Step = Math.Min(Sides[sampled]!.Step, Sides.Stress?.Step ?? double.PositiveInfinity);
        (reversed, baseline) = (multiplier.Reversed, [.. fitted[sampled].Parameters]);
        free = [.. from each in priors.Model.FreeIndices[sampled].Index()
            where each.Item >= 0 && each.Index != multiplier.Index
        let axis = new PriorAxis(priors, each.Item, samples)
        select (each.Index, axis, axis.CoordinateOf(baseline[each.Index]))];
    }

    /// <summary>The multipliers' posteriors, at the baseline that was last used; null for a fixed side.</summary>
    public PerSide<MultiplierPosterior?> Sides { get; }
    public double Step { get; }

    public static bool Suits(Model model) => model.Scale is not null && Lack(model) is null;

    /// <summary>That of a trial's R, with the baseline integrated out or at its mode; or why there is none.</summary>
    public static (SmoothPosterior? Posterior, Reason Failure) Of(Priors priors, Trial trial, bool atMode) =>
        trial.Remember((priors.Key, atMode), () =>
        {
            if (trial.Estimate.Failure == Reason.OutsideSupport)
            {
                return new Tuple<SmoothPosterior?, Reason>(null, Reason.OutsideSupport);
            }

            var posterior = new CommonBaselinePosterior(priors, trial.Samples, trial.Start);
            var (lattice, failure) = atMode ? posterior.AtMode() : posterior.Integrated();
            return new(failure == Reason.None ? new(lattice, posterior.Step, priors.Model.Scale!) : null, failure);
        }).ToValueTuple();

    /// <summary>
    /// What a model with a multiplier still needs, if anything. The search for the baseline's peak assumes coordinates
    /// of order one, which a typed family has only in the log of a positive parameter.
    /// </summary>
    public static string? Lack(Model model)
    {
        int side = model.FirstSampled;
        Family family = model.Families[side];
        return BaselineCount(model) > 2 ? "at most two parameters to estimate beside the multiplier"
            : !Priors.IsOnMultiplier(model, model.MultiplierIndex(side))
                ? $"a prior on the multiplier itself, and {family.Name}'s is a function of its parameters"
            : family.Definition.IsTyped && model.Free.Any(free => free.Parameter.Domain != Domain.Positive)
                ? "every parameter that is estimated to have the range positive"
            : model.FixedSide is not null && family.Formulas.HasMovingEnd ? "a support whose ends do not move"
            : null;
    }

    /// <summary>In fits: about thirty nodes for each baseline parameter.</summary>
    public static double CostOf(Model model) => 20 * Math.Pow(30, BaselineCount(model));

    /// <summary>With the baseline integrated out; or why there is no posterior.</summary>
    public (Lattice Lattice, Reason Failure) Integrated() => Attempt(() => Integrate(0), Reason.ImproperPosterior);

    /// <summary>With the baseline at the mode of its marginal posterior, in the parameters as listed.</summary>
    public (Lattice Lattice, Reason Failure) AtMode() =>
        Attempt(() => double.IsFinite(Maximise(0)) ? Given() : Lattice.Undefined, Reason.NoPosteriorMode);

    private static int BaselineCount(Model model) => model.Free.Count - (model.FixedSide is null ? 2 : 1);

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
        var (strength, stress) = Sides.Select(side =>
        {
            side?.SetBaseline(baseline);
            return side?.Tabulate(Step) ?? new Lattice(0, 0, [1]);
        });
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
