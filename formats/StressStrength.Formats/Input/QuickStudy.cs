using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>One side of a <see cref="QuickStudy"/>: a file, or else a fixed value.</summary>
internal sealed record QuickSide(DataSource? Source, double? Value = null, string? Family = null);

/// <summary>The analysis that <c>fit</c> and the dashboard make of files, for someone who writes no study.</summary>
internal static class QuickStudy
{
    /// <summary>The families that engineers use, among which it chooses unless it is told.</summary>
    public static IReadOnlyList<string> Candidates { get; } =
        ["weibull", "lognormal", "normal", "gumbel", "exponential"];

    /// <summary>The study, and how each file was read.</summary>
    /// <param name="given">
    /// Whatever else has been said. A model with no family takes the best of the candidates.
    /// </param>
    /// <param name="strength">Where it is.</param>
    /// <param name="stress">Likewise.</param>
    /// <param name="open">Gives a file's content.</param>
    public static (Study Study, string[] Notes) Compose(
        Study given, QuickSide strength, QuickSide stress, Func<string, byte[]> open)
    {
        bool oneFile = strength.Source is not null && strength.Source.File == stress.Source?.File;
        DataFile? Read(string side, DataSource? source, DataSource? other) =>
            source is null
                ? null
                : DataFile.Parse(
                    new(side,
                        source) { Other = oneFile && source.Sheet == other!.Sheet ? other : null, MustNameSide = oneFile && source.Sheet is null && source.Rows is null },
                    open(source.File)
                );
        DataFile?[] files =
            [Read("strength", strength.Source, stress.Source), Read("stress", stress.Source, strength.Source)];
        bool chosen = given.Model is { Family: not null } or { Candidates: not null }
            || new[] { strength, stress }.All(side => side.Family is not null || side.Value is not null);
        Study study = given with
        {
            Name = Path.GetFileNameWithoutExtension((files[0] ?? files[1])?.Source.File) ?? given.Name,
            Model = chosen ? given.Model : (given.Model ?? new()) with { Candidates = Candidates },
            Strength = new() { Value = strength.Value, Family = strength.Family },
            Stress = new() { Value = stress.Value, Family = stress.Family },
            Methods = given.Methods
                ?? [.. MethodsFor([.. files.OfType<DataFile>()]).Select(name => new MethodSpec { Method = name })],
        };
        return (DataFile.Into(
            study, new Dictionary<string, DataFile?> { ["strength"] = files[0], ["stress"] = files[1] }),
                [.. files.OfType<DataFile>().Select(file => file.Note)]);
    }

    /// <summary>
    /// With few failures only <c>calibrated</c> holds its level. It cannot draw intervals with no plan.
    /// </summary>
    private static string[] MethodsFor(DataFile[] files) =>
        files.Any(file => file.Rows.Sum(row => (long)row.Failures) < Limits.FewFailures)
        && files.All(file => file.Rows.TrueForAll(row => row.From is null)
            && file.Rows.Sum(row => (long)row.Failures + row.Survivors) <= Limits.CheckedUnits)
            ? ["mle", "logit", "calibrated"]
            : ["mle", "logit"];
}
