using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The intervals and the fit of an analysis.</summary>
internal static class AnalysisTables
{
    public static string[] Headings => ["method", "estimate", "std. error", "lower", "upper"];

    public static IEnumerable<Table> Of(StudyResult result)
    {
        var answers = result.Study.Methods!.Select(spec => (Spec: spec, Answer: result.Methods![spec.Name!])).ToArray();
        string intervals =
            answers.Any(each => each.Answer.Lower is not null) ? $", with {Meaning.Intervals(result.Study)}" : "";
        yield return Table.Of(
            Meaning.Reliability(result.Study) + intervals,
            Headings,
            answers.Select(each => RowOf(each.Spec, each.Answer))
        ) with
        { Notes = [.. MethodOptions.Notes(result.Study)] };

        if (answers.Any(each => each.Answer.FailureProbability?.Estimate < Limited.Rare))
        {
            string upperBounds = $", with {Figures.Percent(result.Study.Level)} upper bounds";
            yield return Table.Of(
                $"The {Meaning.Failure}{(result.Study.Bound is null ? intervals : upperBounds)}",
                ["method", "estimate", "lower", "upper"],
                answers
                    .Where(each => each.Answer.Estimate is not null)
                    .Select(each => new Row(each.Spec.Name!, Limited.Reliability(each.Answer)!.Complement.Texts()))
            );
        }

        foreach (Table target in TargetTables.Of(result))
        {
            yield return target;
        }

        if (result.Fit is { } fit)
        {
            yield return FitTable.Of(result.Study, fit);
        }

        if (result.Fit is { Candidates: { } candidates })
        {
            yield return Choice(candidates, result.Fit.Unfitted ?? []);
        }
    }

    /// <summary>The distributions whose exact R was asked for.</summary>
    public static Table Given(Study study)
    {
        var sides = study.Sides().ToArray();
        static IReadOnlyDictionary<string, double> Parameters(SideSpec side) =>
            side.Parameters ?? new Dictionary<string, double> { ["value"] = side.Value!.Value };
        string[] names = [.. sides.SelectMany(side => Parameters(side.Spec).Keys).Distinct()];
        var rows = sides.Select(side => new Row(side.Name, [.. FitTable.Values(names, Parameters(side.Spec))]));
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

    /// <summary>A method's answer for a probability.</summary>
    public static Row RowOf(MethodSpec spec, MethodResult answer)
    {
        string[] r = Limited.Reliability(answer)?.Texts() ?? ["", "", ""];
        return new Row(spec.Name!, [r[0], Figures.Small(answer.StandardError), r[1], r[2]], Remark(spec, answer));
    }

    public static string Remark(MethodSpec spec, MethodResult answer) =>
        answer switch
        {
            { Error: { } error } => $"no answer: {error}",
            { FailedResamples: { } failed } when spec.Draws is { } draws =>
                $"{draws:N0} draws" + (failed > 0 ? $"; {failed:N0} had no solution" : ""),
            { FailedResamples: { } failed } => $"{spec.Resamples:N0} resamples, {spec.Resampling ?? "constrained"}"
                + (failed > 0 ? $"; {failed:N0} had no estimate" : ""),
            { RHat: { } rHat } => $"effective sample size {answer.EffectiveSampleSize:N0}, R-hat {rHat:F3}",
            { LocationLower: { } low, LocationUpper: { } high } =>
                $"location from {Figures.Significant(low)} to {Figures.Significant(high)}",
            _ => "",
        };
}
