using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The intervals and the fit of one pair of samples.</summary>
internal static class AnalysisTables
{
    public static IEnumerable<Table> Of(StudyResult result)
    {
        var answers = result.Study.Methods!.Select(spec => (Spec: spec, Answer: result.Methods![spec.Name!])).ToArray();
        string intervals = Meaning.Intervals(result.Study);
        yield return Table.Of(
            $"{Meaning.Reliability(result.Study)}, with {intervals}",
            ["method", "estimate", "std. error", "lower", "upper"],
            answers.Select(each => RowOf(each.Spec, each.Answer))
        );

        if (answers.Any(each => each.Answer.FailureProbability?.Estimate < Limited.Rare))
        {
            yield return Table.Of(
                $"The {Meaning.Failure}, with {intervals}",
                ["method", "estimate", "lower", "upper"],
                answers
                    .Where(each => each.Answer.Estimate is not null)
                    .Select(each => new Row(each.Spec.Name!, Limited.Reliability(each.Answer)!.Complement.Texts()))
            );
        }

        if (result.Fit is { } fit)
        {
            yield return Fit(result.Study, fit);
        }

        if (result.Fit is { Candidates: { } candidates })
        {
            yield return Choice(candidates, result.Fit.Unfitted ?? []);
        }
    }

    /// <summary>The two distributions whose exact R was asked for.</summary>
    public static Table Given(Study study)
    {
        (string Name, SideSpec Spec)[] sides = [("strength", study.Strength!), ("stress", study.Stress!)];
        static IReadOnlyDictionary<string, double> Parameters(SideSpec side) =>
            side.Parameters ?? new Dictionary<string, double> { ["value"] = side.Value!.Value };
        string[] names = [.. sides.SelectMany(side => Parameters(side.Spec).Keys).Distinct()];
        var rows = sides.Select(side => new Row(side.Name, [.. Values(names, Parameters(side.Spec))]));
        return Table.Of("The distributions", ["side", .. names], rows);
    }

    /// <summary>R is shown for each, since families that fit alike can differ much in their tails.</summary>
    private static Table Choice(IReadOnlyList<Candidate> candidates, IReadOnlyList<string> unfitted)
    {
        const int MostListed = 12;
        var rows = candidates
            .Take(MostListed)
            .Select(each => new Row(
                $"{each.Strength}, {each.Stress}",
                [
                    $"{each.Aic:F2}",
                    $"{each.Aic - candidates[0].Aic:F2}",
                    Figures.Probability(each.Estimate, each.FailureProbability),
                    Figures.Probability(each.FailureProbability, each.Estimate),
                ]
            ));
        string rest = candidates.Count > MostListed
            ? $" {candidates.Count - MostListed} worse pairs are in the JSON result."
            : "";
        return Table.Of(
            "The choice of family, best first", ["strength, stress", "AIC", "above best", "R", "1 − R"], rows) with
        {
            Notes =
            [
                $"The first is the one analysed. Those within 2 of its AIC fit about as well.{rest}",
                .. unfitted.Select(reason => $"Not fitted, {reason}"),
            ],
        };
    }

    private static Row RowOf(MethodSpec spec, MethodResult answer)
    {
        string[] r = Limited.Reliability(answer)?.Texts() ?? ["", "", ""];
        return new Row(spec.Name!, [r[0], Figures.Small(answer.StandardError), r[1], r[2]], Remark(spec, answer));
    }

    private static string Remark(MethodSpec spec, MethodResult answer) =>
        answer switch
        {
            { Error: { } error } => $"no answer: {error}",
            { FailedResamples: { } failed } => $"{spec.Resamples:N0} resamples, {spec.Resampling ?? "constrained"}"
                + (failed > 0 ? $"; {failed:N0} had no estimate" : ""),
            { RHat: { } rHat } => $"effective sample size {answer.EffectiveSampleSize:N0}, R-hat {rHat:F3}",
            { LocationLower: { } low, LocationUpper: { } high } =>
                $"location from {Figures.Significant(low)} to {Figures.Significant(high)}",
            _ => "",
        };

    private static Table Fit(Study study, FitResult fit)
    {
        string[] names = [.. fit.Strength.Parameters.Keys.Union(fit.Stress.Parameters.Keys)];
        IEnumerable<Row> Side(string name, SideSpec spec, SideFit side)
        {
            string[] counts = spec.Data is null ? ["", ""] : [$"{side.Failures:N0}", $"{side.Survivors:N0}"];
            string remark =
                side.Value is { } value ? $"fixed at {value}"
                : spec.Data is null ? "taken as known"
                : side.PastStop > 0
                    ? $"{Wording.Count(side.PastStop, "value")} past the plan's stop counted as surviving"
                : fit.Reason is null ? side.Reason ?? ""
                : "";
            yield return new Row(name, [.. counts, .. Values(names, side.Parameters)], remark);
            if (side.StandardErrors?.Values.Any(error => error is not null) == true)
            {
                var errors = side.StandardErrors.ToDictionary(each => each.Key, each => each.Value ?? double.NaN);
                yield return new Row("std. error", ["", "", .. Values(names, errors, digits: 3)]);
            }
        }

        Row[] rows = [.. Side("strength", study.Strength!, fit.Strength), .. Side("stress", study.Stress!, fit.Stress)];
        return Table.Of(study.Unit is { } unit ? $"The fit, to values in {unit}" : "The fit",
            ["side", "failures", "survivors", .. names], rows) with { Notes = [.. Checks(fit)] };
    }

    private static IEnumerable<string> Values(
        string[] names,
        IReadOnlyDictionary<string, double> parameters,
        int digits = 5
    ) =>
        names.Select(name =>
            !parameters.TryGetValue(name, out double value) ? ""
            : double.IsNaN(value) ? "none"
            : Figures.Significant(value, digits)
        );

    private static IEnumerable<string> Checks(FitResult fit)
    {
        static string P(double value) => value > 0 ? $"p = {Figures.Significant(value, digits: 2)}" : "p ≈ 0";
        yield return fit.Reason is null
            ? $"Log-likelihood {fit.LogLikelihood:F3}, AIC {fit.Aic:F3}."
            : $"There is no fit: {fit.Reason}.";
        if (fit.SharedTest is { } test)
        {
            string outcome = test.Reason
                ?? $"chi-squared {test.Statistic:F3} on {test.DegreesOfFreedom} d.f., {P(test.PValue!.Value)}";
            yield return $"Test of the shared parameters: {outcome}.";
        }

        foreach (var (name, side) in new[] { ("strength", fit.Strength), ("stress", fit.Stress) })
        {
            if (side.GoodnessOfFit is { } straightness)
            {
                yield return $"Test of fit, {name}: {P(straightness.PValue)} from {straightness.Resamples} resamples, "
                    + "allowing for censoring and estimation.";
            }
            else if (side.Ks is { } ks)
            {
                yield return $"Kolmogorov-Smirnov, {name}: distance {ks.Distance:F4}, {P(ks.PValue)} "
                    + "(ignoring estimation, so too high).";
            }
        }
    }
}
