using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>One side of a <see cref="QuickStudy"/>: a file, or else a fixed value.</summary>
internal sealed record QuickSide(DataSource? Source, double? Value = null, string? Family = null)
{
    public bool NeedsFamily => Value is null && Family is null;
}

/// <summary>The analysis that <c>fit</c> and the dashboard make of files, for someone who writes no study.</summary>
internal static class QuickStudy
{
    /// <summary>The families that engineers use, among which it chooses unless it is told.</summary>
    public static IReadOnlyList<string> Candidates { get; } =
        ["weibull", "lognormal", "normal", "gumbel", "exponential"];

    /// <summary>The study, and how each file was read.</summary>
    /// <param name="given">Whatever else has been said. With no family, it takes the best of the candidates.</param>
    /// <param name="strength">Where it is.</param>
    /// <param name="stress">Likewise.</param>
    /// <param name="open">Gives a file's content.</param>
    public static (Study Study, string[] Notes) Compose(
        Study given, QuickSide strength, QuickSide stress, Func<string, byte[]> open)
    {
        var bySide = new Dictionary<string, DataFile?>
        {
            ["strength"] = Read("strength", strength.Source, stress.Source, open),
            ["stress"] = Read("stress", stress.Source, strength.Source, open),
        };
        DataFile[] files = [.. bySide.Values.OfType<DataFile>()];
        bool chosen = given.Model is { Family: not null } or { Candidates: not null }
            || !(strength.NeedsFamily || stress.NeedsFamily);
        Study study = given with
        {
            Name = Path.GetFileNameWithoutExtension(files.FirstOrDefault()?.Source.File) ?? given.Name,
            Model = chosen ? given.Model : (given.Model ?? new()) with { Candidates = Candidates },
            Strength = new() { Value = strength.Value, Family = strength.Family },
            Stress = new() { Value = stress.Value, Family = stress.Family },
            Methods = given.Methods ?? [.. MethodsFor(files).Select(name => new MethodSpec { Method = name })],
        };
        return (DataFile.Into(study, bySide), Array.ConvertAll(files, file => file.Note));
    }

    private static DataFile? Read(string side, DataSource? source, DataSource? other, Func<string, byte[]> open)
    {
        if (source is null)
        {
            return null;
        }

        var origin = new Origin(side, source)
        {
            Other = source.SharesTableWith(other) ? other : null,
            MustNameSide = source.File == other?.File && source is { Sheet: null, Rows: null },
        };
        return DataFile.Parse(origin, open(source.File));
    }

    /// <summary>With few failures only <c>calibrated</c> holds its level. It needs a plan for intervals.</summary>
    private static string[] MethodsFor(DataFile[] files)
    {
        bool few = files.Any(file => file.Rows.Sum(row => (long)row.Failures) < Limits.FewFailures);
        bool small = files.All(file => file.Rows.Sum(row => (long)row.Failures + row.Survivors) <= Limits.CheckedUnits);
        bool intervals = files.Any(file => file.Rows.Exists(row => row.From is not null));
        return few && small && !intervals ? ["mle", "logit", "calibrated"] : ["mle", "logit"];
    }
}
