namespace StressStrength.Statistics.Methods;

/// <summary><c>mcmc</c>: the posterior of any model, from several chains of Metropolis within Gibbs.</summary>
internal sealed class Mcmc(MethodRequest request) : BayesMethod(request, takesJointPrior: true)
{
    /// <summary>Chains have mixed if every R-hat is below this, and the target's effective size above that.</summary>
    private const double MostRHat = 1.05, LeastEffectiveSize = 200;

    private readonly int draws = request.Count("draws", 10_000, 100, Limits.Draws);
    private readonly int burnIn = request.Count("burnIn", 1000, 0, Limits.Draws);

    public override double Cost =>
        (draws + (Sampler.Chains * burnIn)) * (Target == 0 ? Design.Model.Free.Count : 1) / 8.0;

    public override Answer Apply(Trial trial)
    {
        // Every target and every loss under the same priors is read from one run.
        Run run = trial.Remember((Priors.Key, draws, burnIn), () => Sample(trial));
        if (run.Chains is null || run.Chains.Links[Target].Any(trace => trace.Contains(double.NaN)))
        {
            return Answer.Missing(
                run.Chains is null ? run.Failure : SampledPosterior.LackOf(Design.Model.Targets[Target]));
        }

        var (sampled, size, rHat) = trial.Remember((Priors.Key, draws, burnIn, Target), () =>
        {
            var posterior = new SampledPosterior(run.Chains.Links[Target], Range);
            var mixing = new Mixing(Range.HasHighEnd ? posterior.Deviations : run.Chains.Links[Target]);
            return Tuple.Create(posterior, mixing.EffectiveSize(), Math.Max(run.RHat, mixing.RHat));
        });
        Answer answer =
            Summarise(sampled, trial, rHat < MostRHat && size >= LeastEffectiveSize ? Reason.None : Reason.NotMixed);
        return answer.Details is { } details && double.IsFinite(size + rHat)
            ? answer with { Details = details with { EffectiveSampleSize = size, RHat = rHat } }
            : answer;
    }

    private Run Sample(Trial trial)
    {
        var coordinates = new PosteriorCoordinates(Priors, trial.Samples);
        Reason obstacle =
            trial.Estimate.Failure == Reason.OutsideSupport ? Reason.OutsideSupport : coordinates.Obstacle;

        // A sampler cannot tell an improper posterior from a wide one. Quadrature can, where it applies.
        bool IsProper() =>
            Priors.LogJoint is null && CommonBaselinePosterior.Suits(Design.Model)
                ? CommonBaselinePosterior.Of(Priors, trial, atMode: false).Posterior is not null
                : Priors.Suffice(trial);
        return obstacle != Reason.None ? new(null, obstacle)
            : !IsProper() ? new(null, Reason.ImproperPosterior)
            : Sampler.Run(Design, coordinates, trial, burnIn, draws) is { } chains
                ? new(chains, Reason.None, chains.Coordinates.Select(traces => new Mixing(traces).RHat).Append(0).Max())
            : new(null, Reason.OutOfRange);
    }

    /// <summary>The chains and their coordinates' largest R-hat, or why there are none.</summary>
    private sealed record Run(Draws? Chains, Reason Failure, double RHat = 0);
}
