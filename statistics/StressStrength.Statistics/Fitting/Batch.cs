namespace StressStrength.Statistics.Fitting;

/// <summary>Draws and fits several numbered pairs of samples at once. The results do not depend on how many.</summary>
internal abstract class Batch
{
    /// <summary>Beyond this many rows, a sample in every lane would take hundreds of megabytes.</summary>
    public const int MostLaneRows = 200_000;

    public abstract int Width { get; }

    /// <summary>Whether every lane of the last fit has an estimate, and none is at a limit.</summary>
    public bool AllOnPeaks { get; protected set; }

    /// <summary>How many estimates so far the lanes missed, and the plain fitter found.</summary>
    public long FallBacks { get; protected set; }

    /// <summary>The widest batch that suits the processor and the size of the samples.</summary>
    public static Batch For(Design design, Pair<Layout> layouts) =>
        design.Rows > MostLaneRows ? new Batch<Scalar>(design, layouts)
        : Lane.WideIsNative ? new Batch<Wide>(design, layouts)
        : new Batch<Narrow>(design, layouts);

    /// <summary>
    /// The coming samples are to be drawn from these distributions, by default under the design's plans.
    /// </summary>
    public abstract void DrawFrom(Parent parent, Pair<Plan?> plans = default);

    /// <summary>The coming samples are to be resamples of these, which were fitted by the parent.</summary>
    public abstract void ResampleFrom(Parent parent, Pair<Resampler> sources);

    /// <summary>Takes the samples numbered from <paramref name="first"/>.</summary>
    public abstract void Draw(Pair<StreamKey> keys, long first);

    /// <summary>Gives the link and its error in as many lanes as there is room for; NaN where there is none.</summary>
    public abstract void Fit(Span<double> links, Span<double> errors);

    /// <summary>In place of a fit: each lane's likelihood root at a link, signed as that less its estimate.</summary>
    public abstract void FindRoots(double held, Span<double> roots);
    public abstract Estimate EstimateOf(int lane);
    public abstract Pair<Sample> SamplesOf(int lane);
    /// <summary>A lane's rows as they were drawn.</summary>
    public abstract Row[] RowsOf(int side, int lane);

    /// <summary>
    /// Writes a side's failures, and the position at which its test ended, in as many lanes as there is room for.
    /// </summary>
    public abstract void GetCosts(int side, Span<double> failures, Span<double> ends);

    public abstract Parent ParentOf(int lane);

    /// <summary>
    /// Writes each lane's estimates, the strength's and then the stress's, into a range of columns; 0 if it has none.
    /// </summary>
    public abstract void GetParameters(double[][] columns, int from, int count);
}

/// <summary>A batch of one width. The plain fitter takes each lane that the lane fitter cannot.</summary>
internal sealed class Batch<T> : Batch where T : unmanaged, ILanes<T>
{
    /// <summary>Samples between two chances to interrupt. Large ones give more, as their rows are summed.</summary>
    private const int Stretch = 256;

    private readonly Design design;
    private readonly Pair<LaneSample<T>> samples;
    private readonly LaneFitter<T> fitter;
    private readonly Fit?[] plainFits = new Fit?[T.Count];
    private Pair<Resampler>? resamplers;
    private Action? stopBoth;
    private Pair<Distribution> start;
    private T link, error, atLimit;
    private bool anyPlain, estimatesFound;

    public Batch(Design design, Pair<Layout> layouts)
    {
        (this.design, samples) = (design, layouts.Select(layout => new LaneSample<T>(layout)));
        fitter = new(design.Model, samples, layouts);
    }

    public override int Width => T.Count;

    public override void DrawFrom(Parent parent, Pair<Plan?> plans = default)
    {
        fitter.StartFrom(parent);
        (start, resamplers) = (parent.Start, null);
        var experiments = Pair.BySide(side => new Experiment(
            parent.Distributions[side], plans[side] ?? design.Plans[side]!, design.Units, design.Model.Families[side]));
        samples.Strength.DrawFrom(experiments.Strength);
        samples.Stress.DrawFrom(experiments.Stress);
        stopBoth = (experiments.Strength.Plan as JointTest)?.Stop(experiments, samples);
    }

    public override void ResampleFrom(Parent parent, Pair<Resampler> sources)
    {
        fitter.StartFrom(parent);
        (start, resamplers) = (parent.Start, sources);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Draw(Pair<StreamKey> keys, long first)
    {
        if (first % Stretch < T.Count)
        {
            Interruption.Point();
        }

        if (resamplers is { } sources)
        {
            Resample(sources, keys, first);
            return;
        }

        // Seeding is a long chain of multiplications, so the two are begun together.
        RandomStream<T> strength = new(keys.Strength, first),
            stress = new(keys.Stress, first);
        samples.Strength.Draw(ref strength);
        samples.Stress.Draw(ref stress);
        stopBoth?.Invoke();
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fit(Span<double> links, Span<double> errors)
    {
        T wanted = Lane.First<T>(links.Length),
            missed = wanted & ~fitter.Fit(wanted, drawn: resamplers is null, out link, out error);
        atLimit = fitter.AtLimit;
        (AllOnPeaks, estimatesFound) = (!T.Any(atLimit), false);
        if (anyPlain || T.Any(missed))
        {
            FitTheRest(missed);
        }

        Lane.Store(link, links);
        Lane.Store(error, errors);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void FindRoots(double held, Span<double> roots)
    {
        T wanted = Lane.First<T>(roots.Length),
            arrived = fitter.Fit(wanted, drawn: resamplers is null, out link, out error),
            highest = fitter.LogLikelihood();
        arrived = fitter.FitHeld(arrived, held, link, error, out _);
        T root = T.Sqrt(T.Max(0, 2 * (highest - fitter.LogLikelihood()))),
            missed = wanted & ~(arrived & (root >= 0));
        Lane.Store(T.Select(link > held, -root, root), roots);
        for (int lane = 0; T.Any(missed) && lane < T.Count; lane++)
        {
            if (Lane.IsSet(missed, lane))
            {
                roots[lane] = PlainRoot(SamplesOf(lane), held);
            }
        }
    }

    public override Estimate EstimateOf(int lane) =>
        plainFits[lane]?.Estimate
            ?? new(Lane.Get(link, lane), Lane.Get(error, lane), AtLimit: Lane.IsSet(atLimit, lane));

    public override Pair<Sample> SamplesOf(int lane) =>
        new(samples.Strength.Extract(lane), samples.Stress.Extract(lane));

    public override Row[] RowsOf(int side, int lane) => samples[side].RowsOf(lane);

    [MethodImpl(AggressiveOptimization)]
    public override void GetCosts(int side, Span<double> failures, Span<double> ends)
    {
        Lane.Store(samples[side].FailureCount, failures);
        Lane.Store(samples[side].Duration, ends);
    }

    public override Parent ParentOf(int lane)
    {
        FindEstimates();
        Pair<Distribution> fitted = fitter.State.DistributionsOf(lane);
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

    private void Resample(Pair<Resampler> sources, Pair<StreamKey> keys, long first)
    {
        for (int side = 0; side < 2; side++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                samples[side].Load(lane, sources[side].Draw(keys[side], first + lane));
            }

            samples[side].Describe();
        }
    }

    private Fit FitPlainly(Pair<Sample> pair)
    {
        Fit fit = PlainFitter.Fit(design.Model, pair);
        FallBacks += fit.Estimate.Exists ? 1 : 0;
        return fit;
    }

    private double PlainRoot(Pair<Sample> pair, double held) =>
        FitPlainly(pair) is { Estimate.LinkError: > 0 } fit
            ? new ProfileLikelihood(
                new Likelihood(design.Model, pair), fit.Peaks[0].Parent, fit.Estimate).RootAt(held)
            : double.NaN;

    private void FitTheRest(T missed)
    {
        anyPlain = T.Any(missed);
        for (int lane = 0; lane < T.Count; lane++)
        {
            plainFits[lane] = Lane.IsSet(missed, lane) ? FitPlainly(SamplesOf(lane)) : null;
            if (plainFits[lane]?.Estimate is { } estimate)
            {
                (Lane.Of(ref link)[lane], Lane.Of(ref error)[lane]) = (estimate.Link, estimate.LinkError);
                Lane.Of(ref atLimit)[lane] = Lane.Mask<Scalar>(estimate.AtLimit).Value;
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
            double[] found = plainFits[lane] switch
            {
                null => [],
                { Peaks: [{ Distributions: var (x, y) }, ..] } => [.. x.Parameters, .. y.Parameters],
                _ => new double[all.Length],
            };
            for (int i = 0; i < found.Length; i++)
            {
                Lane.Of(ref all[i])[lane] = found[i];
            }
        }
    }
}
