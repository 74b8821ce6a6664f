using StressStrength.Statistics.Bayes;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Methods;

/// <summary><c>mcmc</c>: the posterior of any model, from several chains of Metropolis within Gibbs.</summary>
internal sealed class Mcmc(MethodRequest request) : BayesMethod(request)
{
    private const int Chains = 4;

    /// <summary>
    /// Chains have mixed if every R-hat is below this, and the draws of R are worth at least that many.
    /// </summary>
    private const double MostRHat = 1.05,
        LeastEffectiveSize = 200;

    /// <summary>For R at each draw, where it is an integral. The error is then far below the draws' own.</summary>
    private const double OverlapTolerance = 1e-3;

    private readonly int draws = request.Count("draws", 10_000, 100, Limits.Draws);
    private readonly int burnIn = request.Count("burnIn", 1000, 0, Limits.Draws);

    public override double Cost => (draws + (Chains * burnIn)) * (Priors.Model.CommonBaseline is null ? 0.05 : 3);

    public override Answer Apply(Trial trial)
    {
        var posterior = new JointPosterior(Priors, trial.Samples);
        if (posterior.Obstacle != Reason.None)
        {
            return Answer.Missing(posterior.Obstacle);
        }

        // A sampler cannot tell an improper posterior from a wide one. Quadrature can, where it applies.
        if (
            Priors.Model.CommonBaseline is not null
            && !new CommonBaselinePosterior(Priors, trial.Samples, trial.Fitted).Integrated().Lattice.IsDefined
        )
        {
            return Answer.Missing(Reason.ImproperPosterior);
        }

        double[][] starts =
        [
            .. Origins(trial, posterior)
                .Select(posterior.Start)
                .Where(point => double.IsFinite(posterior.LogDensity(point))),
        ];
        if (starts.Length == 0)
        {
            return Answer.Missing(Reason.OutOfRange);
        }

        double[][][] chains =
        [
            .. Enumerable
                .Range(0, Chains)
                .Select(number =>
                {
                    var chain = new Chain(
                        point => Interruptible(trial, posterior.LogDensity(point)),
                        starts[number % starts.Length],
                        trial.Key.With("mcmc"),
                        number
                    );
                    chain.BurnIn(burnIn);
                    return Enumerable.Range(0, (draws + number) / Chains).Select(_ => chain.Next()).ToArray();
                }),
        ];
        double[][] Trace(Func<double[], double> quantity) =>
            Array.ConvertAll(chains, points => points.Select(quantity).ToArray());
        double[][] logits = Trace(point =>
            Interruptible(
                trial,
                Overlap.Logit(posterior.Distributions(point, out _), Priors.Model.System, OverlapTolerance)
            )
        );
        var sampled = new SampledPosterior(logits.SelectMany(chain => chain));

        var mixing = new Mixing(
            Array.ConvertAll(logits, chain => Array.ConvertAll(chain, logit => Chance.OfLogit(logit) - sampled.Mean))
        );
        double size = mixing.EffectiveSize();
        double rHat = starts[0].Select((_, i) => new Mixing(Trace(point => point[i])).RHat).Append(mixing.RHat).Max();
        Answer answer = Summarise(sampled, trial);
        return answer with
        {
            Doubt =
                trial.IsReported && Priors.HasUnboundedFlat ? Reason.FlatPrior
                : rHat < MostRHat && size >= LeastEffectiveSize ? Reason.None
                : Reason.NotMixed,
            Details =
                answer.Details is { } details && double.IsFinite(size + rHat)
                    ? details with
                    {
                        EffectiveSampleSize = size,
                        RHat = rHat,
                    }
                    : answer.Details,
        };
    }

    /// <summary>
    /// The fit and, under a spiked prior, each face too, so that chains which stay apart show in R-hat.
    /// </summary>
    private IEnumerable<Pair<Distribution>> Origins(Trial trial, JointPosterior posterior)
    {
        var likelihood = new Likelihood(Priors.Model, trial.Samples);
        return
        [
            trial.Fitted,
            .. posterior.HasSpike ? StartingPoints.Of(likelihood).Select(likelihood.DistributionsAt) : [],
        ];
    }

    private static double Interruptible(Trial trial, double value)
    {
        trial.Cancellation.ThrowIfCancellationRequested();
        return value;
    }
}
