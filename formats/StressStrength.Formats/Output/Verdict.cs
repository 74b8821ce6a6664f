using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The answer in a sentence.</summary>
internal static class Verdict
{
    public static string OfExact(StudyResult result)
    {
        double r = result.Reliability!.Value,
            failure = result.FailureProbability!.Value;
        return $"{Meaning.Reliability(result.Study)} is {Figures.Exact(r, failure)}, "
            + $"and the {Meaning.Failure}, is {Figures.Exact(failure, r)}.";
    }

    /// <summary>
    /// Quotes <c>calibrated</c>, or else the first method that has an interval. <c>mle</c> comes last, since Wald's
    /// interval is the least trustworthy near 0 and 1.
    /// </summary>
    public static string OfAnalysis(StudyResult result)
    {
        var (name, answer) = result
            .Study.Methods!.Select(spec => (Spec: spec, Answer: result.Methods![spec.Name!]))
            .OrderBy(each =>
                (
                    each.Answer.Estimate is null,
                    each.Answer.Lower is null,
                    each.Spec.Method == "mle",
                    each.Spec.Method != "calibrated"
                )
            )
            .Select(each => (each.Spec.Name, each.Answer))
            .First();
        if (Limited.Reliability(answer) is not { } r)
        {
            string when = result.Partial is true ? "yet" : "for these data";
            return $"No method has an estimate of {Meaning.Reliability(result.Study)} {when}.";
        }

        string Phrase(Limited chance) =>
            chance.Texts() is [var estimate, { Length: > 0 } lower, var upper]
                ? $"{estimate} ({Meaning.Interval(result.Study, lower, upper)})"
                : chance.Texts()[0];

        // So close to 1, R's limits would only repeat those of the failure probability, less legibly.
        string reliability = r.Estimate.Complement < Limited.Rare ? r.Texts()[0] : Phrase(r);
        return $"By {name}, {Meaning.Reliability(result.Study)} is estimated at {reliability}, "
            + $"and the {Meaning.Failure}, at {Phrase(r.Complement)}.";
    }
}
