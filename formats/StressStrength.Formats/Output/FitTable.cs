using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Each sample's fitted parameters, any copula's, and the checks of the model.</summary>
internal static class FitTable
{
    public static Table Of(Study study, FitResult fit)
    {
        string[] names = [.. Sides(fit).SelectMany(side => side.Fit.Parameters.Keys).Distinct()];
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

        var specs = study.Sides().ToDictionary(side => side.Name, side => side.Spec);
        var rows = Sides(fit).SelectMany(side => Side(side.Name, specs[side.Name], side.Fit));
        return Table.Of(study.Unit is { } unit ? $"The fit, to values in {unit}" : "The fit",
            ["side", "failures", "survivors", .. names], rows) with
        { Notes = [.. Checks(fit)] };
    }

    public static IEnumerable<string> Values(
        string[] names,
        IReadOnlyDictionary<string, double> parameters,
        int digits = 5
    ) =>
        names.Select(name =>
            !parameters.TryGetValue(name, out double value) ? ""
            : double.IsNaN(value) ? "none"
            : Figures.Significant(value, digits)
        );

    private static IEnumerable<(string Name, SideFit Fit)> Sides(FitResult fit) =>
        [
            ("strength", fit.Strength),
            ("stress", fit.Stress),
            .. fit.Samples?.Select(each => (each.Key, each.Value)) ?? [],
        ];

    private static IEnumerable<string> Checks(FitResult fit)
    {
        static string P(double value) => value > 0 ? $"p = {Figures.Significant(value, digits: 2)}" : "p ≈ 0";
        if (fit.Pairs is { Theta: { } theta } pairs)
        {
            string error = pairs.StandardError is { } size
                ? $"std. error {Figures.Significant(size, digits: 3)}"
                : "at the end of its range";
            yield return $"The copula's theta is {Figures.Significant(theta)} ({error}), "
                + $"so Kendall's tau is {pairs.Tau:F3}.";
        }

        yield return fit.Reason is null
            ? $"Log-likelihood {fit.LogLikelihood:F3}, AIC {fit.Aic:F3}."
            : $"There is no fit: {fit.Reason}.";
        if (fit.SharedTest is { } test)
        {
            string outcome = test.Reason
                ?? $"chi-squared {test.Statistic:F3} on {test.DegreesOfFreedom} d.f., {P(test.PValue!.Value)}";
            yield return $"Test of the shared parameters: {outcome}.";
        }

        foreach (var (name, side) in Sides(fit))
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
