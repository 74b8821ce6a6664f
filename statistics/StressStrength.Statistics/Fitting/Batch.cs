namespace StressStrength.Statistics.Fitting;

/// <summary>Draws and fits several numbered sets of samples at once. The results do not depend on how many.</summary>
internal abstract class Batch
{
    /// <summary>Beyond this many rows, a sample in every lane would take hundreds of megabytes.</summary>
    public const int MostLaneRows = 200_000;

    public abstract int Width { get; }

    /// <summary>Whether every lane of the last fit has an estimate of every target, and none is at a limit.</summary>
    public bool AllOnPeaks { get; protected set; }

    /// <summary>How many estimates so far the lanes missed, and the plain fitter found.</summary>
    public long FallBacks { get; protected set; }

    /// <summary>The widest batch that suits the processor and the size of the samples.</summary>
    public static Batch For(Design design, PerSide<Layout> layouts, Estimator? estimator = null) =>
        design.Rows > MostLaneRows ? new Batch<Scalar>(design, layouts, estimator)
        : Lane.WideIsNative ? new Batch<Wide>(design, layouts, estimator)
        : new Batch<Narrow>(design, layouts, estimator);

    /// <summary>One that fits the very samples of this one in another way. Only one of them need draw.</summary>
    public abstract Batch Beside(Estimator other);

    /// <summary>
    /// The coming samples are to be drawn from these distributions, by default under the design's plans.
    /// </summary>
    public abstract void DrawFrom(Parent parent, PerSide<Plan?> plans = default);

    /// <summary>The coming samples are to be resamples of these, which were fitted by the parent.</summary>
    public abstract void ResampleFrom(Parent parent, PerSide<Resampler> sources);

    /// <summary>Takes the samples numbered from <paramref name="first"/>.</summary>
    public abstract void Draw(in PerSide<StreamKey> keys, long first);

    /// <summary>Fits this many of the lanes.</summary>
    public abstract void Fit(int lanes);

    /// <summary>
    /// Writes a target's link and its error in as many lanes as there is room for; NaN where there is none.
    /// </summary>
    public abstract void GetEstimates(int target, Span<double> links, Span<double> errors);

    /// <summary>
    /// In place of a fit: each lane's likelihood root at a target's link, signed as that less its estimate.
    /// </summary>
    public abstract void FindRoots(int target, double held, Span<double> roots);

    public abstract Estimate EstimateOf(int lane, int target = 0);

    public abstract PerSide<Sample> SamplesOf(int lane);

    /// <summary>A lane's rows as they were drawn.</summary>
    public abstract Row[] RowsOf(int side, int lane);

    /// <summary>
    /// Writes a side's failures, and the position at which its test ended, in as many lanes as there is room for.
    /// </summary>
    public abstract void GetCosts(int side, Span<double> failures, Span<double> ends);

    public abstract Parent ParentOf(int lane);

    /// <summary>Writes each lane's estimates, each side's in turn, into a range of columns; 0 if it has none.</summary>
    public abstract void GetParameters(double[][] columns, int from, int count);
}
