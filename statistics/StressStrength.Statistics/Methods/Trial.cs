using System.Collections.Concurrent;

namespace StressStrength.Statistics.Methods;

/// <summary>One pair of samples and their fit: an analysis's data, or one replication.</summary>
internal abstract class Trial(Design design, Estimate estimate = default)
{
    /// <summary>An analysis's chunks share these, with no lock: a thread that held one might be paused.</summary>
    private ConcurrentDictionary<double, ProfilePoint>? profilePoints;

    public Design Design => design;

    public Estimate Estimate { get; private set; } = estimate;

    public abstract Pair<Sample> Samples { get; }
    public abstract Parent Fitted { get; }

    /// <summary>The root of this trial's own random streams.</summary>
    public abstract StreamKey Key { get; }

    /// <summary>Whether someone will read this trial's figures, and not only their means over many trials.</summary>
    public abstract bool IsReported { get; }

    private LaneProfile LaneProfile => field ??= new(design.Model, design.Layouts);

    /// <summary>Columns with a row for each of this trial's resamples. All methods get the same ones.</summary>
    public abstract double[][] Table(Resamples kind);

    /// <summary>The held fit at each likelihood root, which is signed as the target less its estimate.</summary>
    public ProfilePoint[] ProfileAt(params double[] roots)
    {
        // One trial is not worth compiling for, and only the plain fitter looks for other peaks at every point.
        var known = LazyInitializer.EnsureInitialized(ref profilePoints);
        double[] wanted = Array.FindAll(roots, root => root != 0 && !known.ContainsKey(root));
        ProfilePoint?[]? found =
            IsReported || wanted is [] ? null : LaneProfile.Solve(Samples, Fitted, Estimate, wanted);
        for (int i = 0; i < wanted.Length; i++)
        {
            known[wanted[i]] = found?[i]
                ?? new ProfileLikelihood(new Likelihood(design.Model, Samples), Fitted, Estimate).Solve(wanted[i]);
        }

        return Array.ConvertAll(roots, root => root == 0 ? new ProfilePoint(Estimate.Link, Fitted) : known[root]);
    }

    /// <summary>Starts to stand for the samples that have this estimate.</summary>
    protected void Reset(Estimate next) => (Estimate, profilePoints) = (next, null);
}
