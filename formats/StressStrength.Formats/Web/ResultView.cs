using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A result as markup, the same on the dashboard and in a report.</summary>
internal static class ResultView
{
    /// <summary>
    /// A simulation's scenarios are numbered from <paramref name="first"/>, and those in <paramref name="tabled"/> are
    /// listed.
    /// </summary>
    public static Html Of(StudyResult result, IReadOnlyList<Curve> curves, int first, Range tabled)
    {
        Html figures =
            result.Scenarios is not null ? SimulationView.Of(result, first, tabled)
            : result.Fit is not null ? AnalysisView.Of(result, curves)
            : Html.Of(
                $"""
                <p class="answer">R = {Figures.Significant(
                    result.Reliability!.Value,
                    digits: 10
                )}, and the failure probability is
                {Figures.Significant(result.FailureProbability!.Value, digits: 7)}.</p>
                """
            );
        return $"""
            <p class="quiet">{Summary.ModelOf(
                result.Study
            )}; seed {result.Study.Seed}; StressStrength {result.Run?.Version}</p>
            {result.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""))}{figures}
            """;
    }
}
