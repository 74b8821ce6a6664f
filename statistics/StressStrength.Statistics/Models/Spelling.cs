namespace StressStrength.Statistics.Models;

/// <summary>Gives the names in a study their proper letter case. A name that matches exactly is left alone.</summary>
internal static class Spelling
{
    public static Study Of(Study study)
    {
        string[] families = [.. study.Families?.Keys ?? [], .. FamilyCatalog.All.Select(family => family.Name)];
        string? Family(string? name) => name is null ? null : Among(families, name);
        IEnumerable<string> ParametersOf(string? family) =>
            study.Families?.GetValueOrDefault(Family(family) ?? "")?.Parameters.Keys
            ?? FamilyCatalog.Find(Family(family) ?? "")?.Parameters.Select(parameter => parameter.Name) ?? [];
        string?[] used =
            [study.Model?.Family,
                .. study.Sides().SelectMany(side => (string?[])[side.Spec.Family, side.Spec.DrawFrom])];
        string[] names = [.. used.Concat(study.Model?.Candidates ?? []).SelectMany(ParametersOf).Distinct()],
            keys = [.. names.Append("rate").Distinct()
                .SelectMany(name => study.Sides().Select(side => $"{side.Name}.{name}").Prepend(name))];
        DropoutSpec Dropout(DropoutSpec given) =>
            new() { Family = Family(given.Family)!, Parameters = Keyed(given.Parameters, [.. ParametersOf(given.Family)])! };
        SideSpec Side(string _, SideSpec side) =>
            side with
            {
                Family = Family(side.Family),
                DrawFrom = Family(side.DrawFrom),
                Parameters = Keyed(side.Parameters, names),
                Plan = side.Plan is { Dropout: { } dropout } plan
                    ? plan with { Dropout = Dropout(dropout) }
                    : side.Plan,
            };
        return study.WithSides(Side) with
        {
            Bound = study.Bound is null ? null : Among(["lower"], study.Bound),
            Model = study.Model is not { } model ? null : model with
            {
                Family = Family(model.Family),
                Candidates = model.Candidates?.Select(name => Family(name)!).ToArray(),
                Shared = model.Shared?.Select(name => Among(names, name)).ToArray(),
                Known = Keyed(model.Known, keys),
            },
            Methods = study.Methods?.Select(method => method with { Priors = Keyed(method.Priors, keys) }).ToArray(),
        };
    }

    public static string Among(IEnumerable<string> proper, string name) => proper.Contains(name)
        ? name
        : proper.FirstOrDefault(each => each.Equals(name, StringComparison.OrdinalIgnoreCase), name);

    /// <summary>A key that would then be there twice stays as it is, to be refused.</summary>
    private static Dictionary<string, T>? Keyed<T>(IReadOnlyDictionary<string, T>? values, string[] proper) =>
        values?.ToDictionary(
            each => values.Keys.Count(key => Among(proper, key) == Among(proper, each.Key)) > 1
                ? each.Key
                : Among(proper, each.Key),
            each => each.Value);
}
