namespace StressStrength.Studies;

/// <summary>A method's measures and its differences from another, as <c>bias</c> and <c>versus.bias</c>.</summary>
internal static class MeasurePaths
{
    public const string Versus = "versus.";

    /// <summary>The standard errors are not means of terms, and so have no paired difference.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        .. MeasureNames.All.Keys,
        .. MeasureNames.All.Keys.Except(["empiricalSe", "modelSe"]).Select(name => Versus + name),
    ];

    /// <summary>Those that a method has.</summary>
    public static IEnumerable<(string Path, Measure Measure)> Of(MethodMeasures method)
    {
        foreach (var (name, pick) in MeasureNames.All)
        {
            if (pick(method) is { } measure)
            {
                yield return (name, measure);
            }
        }

        foreach (var (name, difference) in method.Versus ?? Enumerable.Empty<KeyValuePair<string, Measure>>())
        {
            yield return (Versus + name, difference);
        }
    }

    public static bool IsDifference(string path) => path.StartsWith(Versus, StringComparison.Ordinal);

    /// <summary>The measure of which a path is the value, or a difference.</summary>
    public static string NameOf(string path) => IsDifference(path) ? path[Versus.Length..] : path;
}
