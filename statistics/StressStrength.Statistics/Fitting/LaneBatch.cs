namespace StressStrength.Statistics.Fitting;

/// <summary>A batch of one width. The plain fitter takes each lane that the lane fitter cannot.</summary>
internal sealed class Batch<T> : Batch
    where T : unmanaged, ILanes<T>
{
    /// <summary>Samples between two chances to interrupt. Large ones give more, as their rows are summed.</summary>
    private const int Stretch = 256;

    private readonly Design design;
    private readonly Estimator estimator;
    private readonly LaneSamples<T> samples;
    private readonly PerSide<LaneSample<T>> arranged;
    private readonly LaneFitter<T> fitter;
    private readonly LaneEstimate<T>[] found;

    /// <summary>Those of the lanes whose fit was missed, and of the lanes that missed only a further target.</summary>
    private readonly Fit?[] plainFits = new Fit?[T.Count], plainTargets = new Fit?[T.Count];

    private PerSide<Distribution> start;
    private T atLimit;
    private bool anyPlain, estimatesFound;

    public Batch(Design design, PerSide<Layout> layouts, Estimator? estimator = null)
        : this(design, new LaneSamples<T>(layouts), estimator ?? Estimator.Mle) { }

    private Batch(Design design, LaneSamples<T> samples, Estimator estimator)
    {
        (this.design, this.samples, this.estimator) = (design, samples, estimator);
        arranged = estimator == Estimator.Mle
            ? samples.Sides
            : samples.Sides.Select(side => new LaneSample<T>(estimator.LayoutFor(side.Layout)));
        fitter = new(design.Model.By(estimator.Criterion), arranged);
        found = new LaneEstimate<T>[design.Model.Targets.Length];
    }

    public override int Width => T.Count;

    public override Batch Beside(Estimator other) => new Batch<T>(design, samples, other);

    public override void DrawFrom(Parent parent, PerSide<Plan?> plans = default)
    {
        StartFrom(parent);
        samples.DrawFrom(parent.Distributions.Select((distribution, side) =>
            new Experiment(
                distribution, plans[side] ?? design.Plans[side]!, design.Units, design.Model.Families[side])));
    }

    public override void ResampleFrom(Parent parent, PerSide<Resampler> sources)
    {
        StartFrom(parent);
        samples.ResampleFrom(sources);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Draw(in PerSide<StreamKey> keys, long first)
    {
        if (first % Stretch < T.Count)
        {
            Interruption.Point();
        }

        samples.Draw(keys, first);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fit(int lanes)
    {
        if (estimator != Estimator.Mle)
        {
            estimator.Arrange(samples.Sides, arranged);
        }

        T wanted = Lane.First<T>(lanes), arrived = fitter.Fit(wanted, samples.AreDrawn, out found[0]),
            settled = arrived, lost = 0;
        for (int target = 1; target < found.Length; target++)
        {
            settled &= fitter.Estimate(arrived, target, out found[target]);
            lost |= found[target].RunsOff;
        }

        atLimit = fitter.AtLimit;
        (AllOnPeaks, estimatesFound) = (!T.Any(atLimit | lost), false);
        if (anyPlain || T.Any(wanted & ~settled))
        {
            FitTheRest(wanted & ~arrived, arrived & ~settled);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void GetEstimates(int target, Span<double> links, Span<double> errors)
    {
        Lane.Store(found[target].Link, links);
        Lane.Store(found[target].Error, errors);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void FindRoots(int target, double held, Span<double> roots)
    {
        T wanted = Lane.First<T>(roots.Length),
            arrived = fitter.Fit(wanted, samples.AreDrawn, out LaneEstimate<T> free);
        arrived = target == 0 ? arrived : fitter.Estimate(arrived, target, out free) & (free.Error > 0);
        T highest = fitter.LogLikelihood();
        arrived = fitter.FitHeld(arrived, target, held, free.Link, free.Error, out _);
        T root = T.Sqrt(T.Max(0, 2 * (highest - fitter.LogLikelihood()))), missed = wanted & ~(arrived & (root >= 0));
        Lane.Store(T.Select(free.Link > held, -root, root), roots);
        for (int lane = 0; T.Any(missed) && lane < T.Count; lane++)
        {
            if (Lane.IsSet(missed, lane))
            {
                roots[lane] = PlainRoot(SamplesOf(lane), target, held);
            }
        }
    }

    public override Estimate EstimateOf(int lane, int target = 0)
    {
        var (link, error) = (Lane.Get(found[target].Link, lane), Lane.Get(found[target].Error, lane));
        return plainFits[lane]?.EstimateOf(target)
            ?? (!double.IsNaN(error) ? new(link, error, AtLimit: Lane.IsSet(atLimit, lane))
                : plainTargets[lane]?.EstimateOf(target) ?? Estimate.Missing(Reason.RunsOff));
    }

    public override PerSide<Sample> SamplesOf(int lane) => samples.Sides.Select(side => side.Extract(lane));

    public override Row[] RowsOf(int side, int lane) => samples.Sides[side].RowsOf(lane);

    [MethodImpl(AggressiveOptimization)]
    public override void GetCosts(int side, Span<double> failures, Span<double> ends)
    {
        Lane.Store(samples.Sides[side].FailureCount, failures);
        Lane.Store(samples.Sides[side].Duration, ends);
    }

    public override Parent ParentOf(int lane)
    {
        FindEstimates();
        PerSide<Distribution> fitted = fitter.State.DistributionsOf(lane);
        return plainFits[lane] is { Peaks: [var peak, ..] }
            ? peak.Parent
            : new(fitted, Lane.IsSet(atLimit, lane) ? start : fitted);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void GetParameters(double[][] columns, int from, int count)
    {
        FindEstimates();
        Span<T> all = fitter.State.Estimates;
        for (int i = 0; i < all.Length; i++)
        {
            Lane.Store(~atLimit & all[i], columns[i].AsSpan(from, count));
        }
    }

    private void StartFrom(Parent parent)
    {
        fitter.StartFrom(parent);
        start = parent.Start;
    }

    private Fit FitPlainly(PerSide<Sample> sides)
    {
        Fit fit = estimator.Fit(design.Model, sides);
        FallBacks += fit.Estimate.Exists ? 1 : 0;
        return fit;
    }

    private double PlainRoot(PerSide<Sample> sides, int target, double held) =>
        FitPlainly(sides) is var fit && fit.EstimateOf(target) is { LinkError: > 0 } estimate
            ? new ProfileLikelihood(new Likelihood(design.Model, sides), target, fit.Peaks[0].Parent, estimate)
                .RootAt(held)
            : double.NaN;

    /// <summary>
    /// A lane that missed only some targets keeps the rest, so that a target cannot change R's figures.
    /// </summary>
    private void FitTheRest(T missed, T missedTarget)
    {
        anyPlain = T.Any(missed | missedTarget);
        for (int lane = 0; lane < T.Count; lane++)
        {
            plainFits[lane] = Lane.IsSet(missed, lane) ? FitPlainly(SamplesOf(lane)) : null;
            plainTargets[lane] = Lane.IsSet(missedTarget, lane) ? FitPlainly(SamplesOf(lane)) : null;
            if (plainFits[lane] is { } fit)
            {
                Lane.Of(ref atLimit)[lane] = Lane.Mask<Scalar>(fit.Estimate.AtLimit).Value;
            }

            for (int target = 0; target < found.Length && (plainFits[lane] ?? plainTargets[lane]) is not null; target++)
            {
                Estimate estimate = EstimateOf(lane, target);
                (Lane.Of(ref found[target].Link)[lane], Lane.Of(ref found[target].Error)[lane]) =
                    (estimate.Link, estimate.LinkError);
                AllOnPeaks &= estimate is { Exists: true, AtLimit: false };
            }
        }
    }

    /// <summary>A lane with no estimate gets zeros.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FindEstimates()
    {
        if (estimatesFound)
        {
            return;
        }

        estimatesFound = true;
        fitter.State.FindEstimates();
        Span<T> all = fitter.State.Estimates;
        for (int lane = 0; anyPlain && lane < T.Count; lane++)
        {
            double[] parameters = plainFits[lane] switch
            {
                null => [],
                { Peaks: [var peak, ..] } => [.. peak.Distributions.Values.SelectMany(side => side.Parameters)],
                _ => new double[all.Length],
            };
            for (int i = 0; i < parameters.Length; i++)
            {
                Lane.Of(ref all[i])[lane] = parameters[i];
            }
        }
    }
}
