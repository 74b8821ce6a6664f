namespace StressStrength.Statistics.Jobs;

/// <summary>What a reader should be told about a fit, in plain words.</summary>
internal static class FitWarnings
{
    private const double Significance = 0.05;

    public static IEnumerable<string> Of(FitResult result, Fit fit, Model model)
    {
        if (result.SharedTest is { PValue: < Significance and var p })
        {
            yield return $"The data reject the shared parameters (p = {p:G2}). "
                + "Consider fitting the sides apart, without model.shared.";
        }

        foreach (var (name, side) in model.Sampled.Select(
            side => (model.Names[side],
                side == 0 ? result.Strength : side == 1 ? result.Stress : result.Samples![model.Names[side]])))
        {
            if ((side.GoodnessOfFit?.PValue ?? side.Ks?.PValue) is < Significance and var rejected)
            {
                yield return $"The {name} data reject this {side.Family} distribution "
                    + $"({(side.GoodnessOfFit is null ? "Kolmogorov-Smirnov" : "test of fit")} p = {rejected:G2}), "
                    + "so R may be wrong by more than its intervals allow. Try another family.";
            }

            foreach (string parameter in side.OnBoundary ?? [])
            {
                yield return $"The {name}'s {parameter} is on its boundary, at {side.Parameters[parameter]:G6}. "
                    + "Standard errors hold it fixed there, and may be too small.";
            }
        }

        if (result.Pairs is { Theta: { } theta, StandardError: null })
        {
            yield return $"The copula's theta is on its boundary, at {theta:G6}, where the pairs are "
                + "independent. Standard errors hold it "
                + "fixed there. If the dependence may be negative, try gaussian or frank.";
        }

        foreach (var (target, own) in model.Targets.Index().Skip(1)
            .Where(each => fit.EstimateOf(each.Index).LinkError == 0))
        {
            yield return $"{own.Name} has a standard error of 0: {Reason.NoStandardError.Explain()}. Its "
                + "intervals from that error say nothing.";
        }

        if (fit.Estimate.AtLimit)
        {
            var running =
                model.Free.Where((_, index) => fit.Parameters[index].RunsOff).Select(free => free.Parameter.Name);
            yield return "The likelihood is highest at a limit, which it nears as "
                + $"{Wording.List(running.Distinct(), "and")} run on without end. R and its standard error "
                + "are those of "
                + "the limiting family, which fits as well with fewer parameters. Consider fitting that "
                + "family instead.";
        }

        if (fit.Peaks is [var first, var second, ..])
        {
            var r = TargetValue.OfLogit(model.LinkAt(0, second.Distributions));
            string there = r.Complement < 1e-3 ? $"1 − R = {r.Complement:G2}" : $"R = {r.Value:G4}";
            yield return $"The likelihood has a second peak, {first.LogLikelihood - second.LogLikelihood:G3} lower "
                + $"in log-likelihood, at which {there}. The figures here are for the higher.";
        }

        TargetValue estimate = TargetValue.OfLogit(fit.Estimate.Link);
        foreach (string warning in DistributionCheck.LostDigits(fit.Peaks[0].Distributions, estimate))
        {
            yield return warning;
        }

        if (TargetRange.Probability.Slope(estimate) == 0)
        {
            yield return "The fitted distributions do not overlap in double precision, "
                + "so no interval says how uncertain R is.";
        }
    }

    /// <summary>Advice for a sample too small for the methods asked, after the figures in docs/coverage.md.</summary>
    public static IEnumerable<string> OfSize(Design design, PerSide<Sample> samples, NamedMethod[] methods)
    {
        const int Enough = Limits.FewFailures;
        double fewest = samples.Sides(sample => !sample.IsEmpty).Min(side => samples[side].Failures);
        if (fewest < Enough && !methods.Any(method => method.Spec.Method is "calibrated" or "exact" or "pivotal"))
        {
            yield return $"A sample has only {Wording.Count((long)fewest, "failure")}. Below {Enough}, the usual "
                + "intervals can miss R two or three times as often as their level says, and mle's more often still. "
                + (design.Model.Sampled
                    .Any(side => design.Plans[side] is null && design.Layouts[side].Intervals != Intervals.None)
                    ? "Give the plan of inspections, and add"
                    : "Add")
                + " the method calibrated.";
        }
    }
}
