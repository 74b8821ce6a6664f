namespace StressStrength.Statistics.Methods;

/// <summary><c>mcmc</c>: the posterior of any model, from several chains of Metropolis within Gibbs.</summary>
internal sealed class Mcmc(MethodRequest request) : BayesMethod(request)
{
    /// <summary>Chains have mixed if every R-hat is below this, and the target's effective size above that.</summary>
    private const double MostRHat = 1.05, LeastEffectiveSize = 200;

    private readonly int draws = request.Count("draws", 10_000, 100, Limits.Draws);
    private readonly int burnIn = request.Count("burnIn", 1000, 0, Limits.Draws);

    public override double Cost => (draws + (Sampler.Chains * burnIn)) * Design.Model.Free.Count / 8.0;

    public override Answer Apply(Trial trial)
    {
        var coordinates = new PosteriorCoordinates(Priors, trial.Samples);
        if (coordinates.Obstacle != Reason.None)
        {
            return Answer.Missing(coordinates.Obstacle);
        }

        // A sampler cannot tell an improper posterior from a wide one. Quadrature can, where it applies.
        if (CommonBaselinePosterior.Suits(Design.Model)
            && !new CommonBaselinePosterior(Priors, trial.Samples, trial.Fitted.Start).Integrated().Lattice.IsDefined)
        {
            return Answer.Missing(Reason.ImproperPosterior);
        }

        if (Sampler.Run(Design, coordinates, trial, burnIn, draws) is not { } chains)
        {
            return Answer.Missing(Reason.OutOfRange);
        }

        var sampled = new SampledPosterior(chains.Links, Range);
        var mixing = new Mixing(sampled.Deviations);
        double size = mixing.EffectiveSize(),
            rHat = chains.Coordinates.Select(traces => new Mixing(traces).RHat).Append(mixing.RHat).Max();
        Answer answer = Summarise(sampled, trial);
        return answer with
        {
            Doubt =
                answer.Doubt != Reason.None || (rHat < MostRHat && size >= LeastEffectiveSize)
                    ? answer.Doubt
                    : Reason.NotMixed,
            Details =
                answer.Details is { } details && double.IsFinite(size + rHat)
                    ? details with { EffectiveSampleSize = size, RHat = rHat }
                    : answer.Details,
        };
    }
}
