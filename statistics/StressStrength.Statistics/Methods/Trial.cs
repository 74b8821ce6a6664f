using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Methods;

/// <summary>One pair of samples and their fit: an analysis's data, or one replication.</summary>
internal abstract class Trial
{
    private readonly Dictionary<double, ProfilePoint> profilePoints = [];
    private LaneProfile? quickProfile;
    private ILaneFitter<Scalar>? kernel;

    public Estimate Estimate { get; private set; }

    /// <summary>For a method that can take more than a second or so.</summary>
    public CancellationToken Cancellation { get; protected init; }

    public abstract Pair<Sample> Samples { get; }

    public abstract Pair<Distribution> Fitted { get; }

    /// <summary>The root of this trial's own random streams.</summary>
    public abstract StreamKey Key { get; }

    /// <summary>Whether someone will read this trial's figures, and not only their means over many trials.</summary>
    public abstract bool IsReported { get; }

    /// <summary>
    /// Columns with a row for each of this trial's resamples, NaN where it has no estimate. Every method that asks gets
    /// the same ones.
    /// </summary>
    public abstract double[][] Resamples(Resampling scheme);

    /// <summary>The fit with R held where the likelihood root, signed as R less its estimate, has this value.</summary>
    public ProfilePoint ProfileAt(Model model, double root)
    {
        lock (profilePoints)
        {
            if (!profilePoints.TryGetValue(root, out ProfilePoint? point))
            {
                // Only the general fitter looks for other peaks at every point, which a reader's own data deserve.
                if (model.HasKernel && !(IsReported && model.Families.Any(family => family.Starts > 1)))
                {
                    quickProfile ??= new LaneProfile(
                        model,
                        kernel ??= model.Kernel<Scalar>()!,
                        Samples,
                        Fitted,
                        Estimate
                    );
                }

                profilePoints[root] = point = (root == 0 ? new(Estimate.Logit, Fitted) : quickProfile?.Solve(root))
                    ?? new ProfileLikelihood(new Likelihood(model, Samples), Fitted, Estimate).Solve(root);
            }

            return point;
        }
    }

    /// <summary>Starts to stand for the samples that have this estimate.</summary>
    protected void Become(Estimate estimate)
    {
        (Estimate, quickProfile) = (estimate, null);
        profilePoints.Clear();
    }
}
