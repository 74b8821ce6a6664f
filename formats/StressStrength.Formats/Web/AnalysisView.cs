using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>An analysis's plots and tables.</summary>
internal static class AnalysisView
{
    public static Html Of(StudyResult result, IReadOnlyList<Curve> curves)
    {
        FitResult fit = result.Fit!;
        var answers = result.Study.Methods!.Select(spec => (Spec: spec, Answer: result.Methods![spec.Name!])).ToArray();
        var intervals = answers.Select(each =>
            Tables.Row(
                each.Spec.Name!,
                new[]
                {
                    each.Answer.Estimate,
                    each.Answer.StandardError,
                    each.Answer.Lower,
                    each.Answer.Upper,
                    each.Answer.FailureProbability?.Estimate,
                }.Select(Figures.Probability),
                AnalysisSummary.Remark(each.Spec, each.Answer)
            )
        );
        static Html Side(string name, SideFit side) =>
            Tables.Row(
                name,
                [
                    $"{side.Failures:N0}",
                    $"{side.Survivors:N0}",
                    side.Ks is { } ks ? Figures.Significant(ks.PValue, digits: 2) : "censored",
                ],
                $"{side.Family}: {string.Join(", ", side.Parameters.Select(each => $"{each.Key} {Figures.Significant(each.Value)}"))}"
            );
        return $"""
            <div class="plots">{Intervals(result)}<div>{Curves(curves)}{Plot.Legend(
                curves.Select(curve => curve.Side)
            )}</div></div>
            {Tables.Of(
                "Estimates of R",
                1,
                ["method", "R", "std. error", "lower", "upper", "1 − R", "remarks"],
                intervals
            )}
            <h2>The fit</h2>
            {Tables.Of(
                "The fit",
                1,
                ["side", "failures", "survivors", "Kolmogorov-Smirnov p", "distribution"],
                [Side("strength", fit.Strength), Side("stress", fit.Stress)]
            )}
            <p class="quiet">Log-likelihood {fit.LogLikelihood:F3}, AIC {fit.Aic:F3}.
            {Html.If(
                fit.SharedTest?.PValue is not null,
                $"The test of the shared parameters has p = {fit.SharedTest?.PValue:G2}."
            )}
            Kolmogorov-Smirnov p-values ignore the estimation, and so are too high.</p>
            """;
    }

    private static Html Intervals(StudyResult result)
    {
        var answered = result.Methods!.Where(method => method.Value.Estimate is not null).ToArray();
        var x = new Axis(
            answered
                .SelectMany(method => new[] { method.Value.Estimate, method.Value.Lower, method.Value.Upper })
                .OfType<double>(),
            120,
            Plot.Right
        );
        var rows = answered.Select(
            (method, i) =>
            {
                double y = Plot.Top + ((Plot.Bottom - Plot.Top) * (i + 0.5) / answered.Length),
                    estimate = method.Value.Estimate!.Value;
                return Html.Of(
                    $"""
                    <text x="112" y="{y + 4:F1}" text-anchor="end">{method.Key}</text><g class="s0">
                    {Plot.Line(
                        x[method.Value.Lower ?? estimate],
                        y,
                        x[method.Value.Upper ?? estimate],
                        y,
                        "thick"
                    )}{Plot.Marker(0, x[estimate], y, 4)}</g>
                    """
                );
            }
        );
        return Plot.Figure(
            $"Estimates of R, with {result.Study.Level * 100:0.###}% intervals",
            x,
            "R = P(stress < strength)",
            null,
            $"{rows}"
        );
    }

    private static Html Curves(IReadOnlyList<Curve> curves)
    {
        var x = new Axis(curves.SelectMany(curve => curve.Fitted).Select(point => point.X), Plot.Left, Plot.Right);
        var y = new Axis([0, 1], Plot.Bottom, Plot.Top);
        Html Path((double X, double Y)[] points, string kind)
        {
            var pairs = points
                .Where(point => double.IsFinite(point.X + point.Y))
                .Select(point => Html.Of($"{x[point.X]:F1},{y[point.Y]:F1} "));
            return $"""<polyline class="{kind}" points="{pairs}"/>""";
        }

        var lines = curves.Select(
            (curve, i) =>
                Html.Of($"""<g class="{Plot.ClassOf(i)}">{Path(curve.Fitted, "thick")}{Path(curve.Observed, "")}</g>""")
        );
        return Plot.Figure(
            "Fitted distribution functions, over Kaplan-Meier steps",
            x,
            "value, after any shift",
            y,
            $"{lines}"
        );
    }
}
