using System.Collections.Concurrent;

namespace StressStrength.Statistics.Methods;

/// <summary>One set of samples and their fits: an analysis's data, or one replication.</summary>
internal abstract class Trial(Design design)
{
    /// <summary>An analysis's chunks share these, with no lock: a thread that held one might be paused.</summary>
    private ConcurrentDictionary<object, object>? remembered;

    public Design Design => design;

    /// <summary>The MLE of R.</summary>
    public Estimate Estimate => EstimateOf(Estimator.Mle, 0);

    public abstract PerSide<Sample> Samples { get; }

    /// <summary>By maximum likelihood, if there is an estimate.</summary>
    public Parent Fitted => FittedBy(Estimator.Mle);

    /// <summary>Distributions that resemble the samples, whether or not they have a fit.</summary>
    public PerSide<Distribution> Start => Estimate.Exists
        ? Fitted.Start
        : Remember(nameof(Start), () => new Parent(StartingPoints.Guess(design.Model, Samples))).Start;

    public Likelihood Likelihood => Remember(nameof(Likelihood), () => new Likelihood(design.Model, Samples));

    /// <summary>The root of this trial's own random streams.</summary>
    public abstract StreamKey Key { get; }

    /// <summary>Whether someone will read this trial's figures, and not only their means over many trials.</summary>
    public abstract bool IsReported { get; }

    private LaneProfile LaneProfile => field ??= new(design.Model, design.Layouts);

    private ConcurrentDictionary<object, object> Remembered => LazyInitializer.EnsureInitialized(ref remembered);

    public abstract Estimate EstimateOf(Estimator estimator, int target);

    public abstract Parent FittedBy(Estimator estimator);

    /// <summary>Columns with a row for each of this trial's resamples. All methods get the same ones.</summary>
    public abstract double[][] Table(Resamples kind);

    /// <summary>What several methods or targets need, found once for the trial.</summary>
    public T Remember<T>(object key, Func<T> find)
        where T : class => (T)Remembered.GetOrAdd(key, _ => find());

    /// <summary>
    /// The fit with a target held at each likelihood root, which is signed as the target less its estimate.
    /// </summary>
    public ProfilePoint[] ProfileAt(int target, params double[] roots)
    {
        // One trial is not worth compiling for, and only the plain fitter looks for other peaks at every point.
        Estimate estimate = EstimateOf(Estimator.Mle, target);
        double[] wanted = Array.FindAll(roots, root => root != 0 && !Remembered.ContainsKey((target, root)));
        ProfilePoint?[]? found =
            IsReported || wanted is [] ? null : LaneProfile.Solve(Samples, Fitted, target, estimate, wanted);
        for (int i = 0; i < wanted.Length; i++)
        {
            Remembered[(target, wanted[i])] =
                found?[i] ?? new ProfileLikelihood(Likelihood, target, Fitted, estimate).Solve(wanted[i]);
        }

        return Array.ConvertAll(
            roots, root => root == 0 ? new(estimate.Link, Fitted) : (ProfilePoint)Remembered[(target, root)]);
    }

    /// <summary>Starts to stand for other samples.</summary>
    protected void Reset() => remembered = null;
}
