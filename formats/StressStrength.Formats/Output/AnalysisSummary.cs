using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The fit and the intervals of one pair of samples.</summary>
internal static class AnalysisSummary
{
    /// <summary>A failure probability below this is hard to read off R, and gets a table of its own.</summary>
    private const double Rare = 1e-3;

    public static void Write(TextWriter writer, StudyResult result)
    {
        if (result.Fit is { } fit)
        {
            writer.WriteLine();
            WriteFit(writer, fit);
        }

        writer.WriteLine();
        writer.WriteLine($"R = P(stress < strength), with {result.Study.Level * 100:0.###}% intervals");
        writer.WriteLine();
        var table = new TextTable(1, "method", "estimate", "std. error", "lower", "upper");
        foreach (MethodSpec spec in result.Study.Methods!)
        {
            MethodResult answer = result.Methods![spec.Name!];
            double?[] figures = answer.Error is null
                ? [answer.Estimate, answer.StandardError, answer.Lower, answer.Upper]
                : [];
            table.Add([spec.Name!, .. figures.Select(Figures.Probability)], Remark(spec, answer));
        }

        table.WriteTo(writer);
        if (result.Methods!.Values.Any(answer => answer.FailureProbability?.Estimate < Rare))
        {
            WriteFailureProbabilities(writer, result.Methods);
        }
    }

    /// <summary>The rows of both samples.</summary>
    public static void WriteSamples(TextWriter writer, Study study)
    {
        foreach (var (name, side) in new[] { ("strength", study.Strength!), ("stress", study.Stress!) })
        {
            var table = new TextTable(0, name, "failures", "survivors");
            foreach (var (value, failures, survivors) in side.Data!)
            {
                table.Add([$"{value:G8}", $"{failures}", $"{survivors}"]);
            }

            table.WriteTo(writer);
            writer.WriteLine();
        }
    }

    private static void WriteFailureProbabilities(TextWriter writer, IReadOnlyDictionary<string, MethodResult> methods)
    {
        writer.WriteLine();
        writer.WriteLine("Failure probability, 1 − R");
        writer.WriteLine();
        var table = new TextTable(1, "method", "estimate", "lower", "upper");
        foreach (var (name, answer) in methods.Where(method => method.Value.FailureProbability is not null))
        {
            double?[] figures =
            [
                answer.FailureProbability!.Estimate,
                answer.FailureProbability.Lower,
                answer.FailureProbability.Upper,
            ];
            table.Add([name, .. figures.Select(Figures.Probability)]);
        }

        table.WriteTo(writer);
    }

    private static void WriteFit(TextWriter writer, FitResult fit)
    {
        (string Name, SideFit Fit)[] sides = [("strength", fit.Strength), ("stress", fit.Stress)];
        string[] parameters = [.. fit.Strength.Parameters.Keys.Union(fit.Stress.Parameters.Keys)];
        var table = new TextTable(1, ["", "failures", "survivors", .. parameters]);
        foreach (var (name, side) in sides)
        {
            var estimates = parameters.Select(each =>
                side.Parameters.TryGetValue(each, out double value) ? Figures.Significant(value) : ""
            );
            table.Add(
                [name, $"{side.Failures:N0}", $"{side.Survivors:N0}", .. estimates],
                side.PastStop == 0
                    ? ""
                    : $"({Wording.Count(side.PastStop, "value")} past the plan's stop counted as surviving)"
            );
        }

        table.WriteTo(writer);
        writer.WriteLine();
        writer.WriteLine($"  log-likelihood {fit.LogLikelihood:F3}, AIC {fit.Aic:F3}");
        if (fit.SharedTest is { } test)
        {
            writer.WriteLine(
                "  test of the shared parameters: "
                    + (
                        test.Reason
                        ?? $"chi-squared {test.Statistic:F3} on {test.DegreesOfFreedom} d.f., p = {Figures.Significant(test.PValue!.Value, digits: 2)}"
                    )
            );
        }

        foreach (var (name, side) in sides.Where(side => side.Fit.Ks is not null))
        {
            writer.WriteLine(
                $"  Kolmogorov-Smirnov, {name}: distance {side.Ks!.Distance:F4}, "
                    + $"p = {Figures.Significant(side.Ks.PValue, digits: 2)} (ignoring estimation, so too high)"
            );
        }
    }

    public static string Remark(MethodSpec spec, MethodResult answer) =>
        answer switch
        {
            { Error: { } error } => $"no answer: {error}",
            { FailedResamples: { } failed } =>
                $"({spec.Resamples:N0} resamples, {spec.Resampling}{(failed > 0 ? $"; {failed:N0} had no estimate" : "")})",
            { RHat: { } rHat } => $"(effective sample size {answer.EffectiveSampleSize:N0}, R-hat {rHat:F3})",
            { LocationLower: { } low, LocationUpper: { } high } =>
                $"(location from {Figures.Significant(low)} to {Figures.Significant(high)})",
            _ => "",
        };
}
