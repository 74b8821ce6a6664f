using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The options that change what a method's estimate is, in words. Its name alone need not show them.</summary>
internal static class MethodOptions
{
    /// <summary>Each method that has any.</summary>
    public static IEnumerable<(string Method, string Text)> Of(Study study) =>
        (study.Methods ?? [])
            .Select(spec => (Method: spec.Name ?? spec.Method, Text: string.Join(", ", Phrases(spec).OfType<string>())))
            .Where(each => each.Text.Length > 0);

    /// <summary>The same as sentences, to follow a table.</summary>
    public static IEnumerable<string> Notes(Study study) =>
        Of(study).Select(each => $"For {each.Method}: {each.Text}.");

    private static string?[] Phrases(MethodSpec spec) =>
        [
            spec.Estimator is null or "mle" ? null : $"resamples of the {spec.Estimator} estimate",
            spec.Around is "mle" ? "expanded around the MLE" : null,
            spec.Loss?.Linex is { } c ? $"LINEX loss with c = {c}" : null,
            spec.Loss?.Entropy is { } q ? $"general entropy loss with q = {q}" : null,
            spec.PriorDensity is { } density ? $"joint prior {density}" : null,
        ];
}
