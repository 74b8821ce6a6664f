using static StressStrength.Studies.StudyException;

namespace StressStrength.Studies;

/// <summary>Validates a study's <c>table</c>, so that a slip in it is not found after the simulation has run.</summary>
internal static class TableCheck
{
    /// <summary>The factor that is not a varied path.</summary>
    public const string Method = "method";

    /// <summary>Combinations of the factors across the top. No page or screen could show more.</summary>
    private const int MostColumns = 200;

    /// <summary>The study's axes must be valid.</summary>
    public static void Validate(Study study)
    {
        if (study.Table is not { } table)
        {
            return;
        }

        Require(study.Replications is not null, "table", "is for simulations, and this study is not one. Remove it.");
        CheckFactors(study, table.Rows ?? [], "table.rows");
        CheckFactors(study, table.Columns ?? [], "table.columns");
        foreach (var (i, name) in (table.Columns ?? []).Index())
        {
            string? rival = table.Rows?.FirstOrDefault(
                row => row == name || AxesOf(study, row).Intersect(AxesOf(study, name)).Any());
            Require(rival is null, $"table.columns[{i}]", rival == name
                ? $"is {Wording.Quote(name)}, which is in the rows too. Keep it in one of the two."
                : $"is {Wording.Quote(name)}, which moves together with {Wording.Quote(rival ?? "")} in the rows. "
                    + "Put both on one side of the table.");
        }

        int across = (table.Columns ?? []).SelectMany(name => AxesOf(study, name)).Distinct()
            .Aggregate(1, (product, axis) => product * study.Vary![axis].Values.First().Count);
        Require(across <= MostColumns, "table.columns",
            $"has {across:N0} combinations, but the limit is {MostColumns}. Move a factor to the rows.");
        CheckMeasures(study, table.Measures);
    }

    /// <summary>The axes that vary a path. Several may have a <c>label</c>.</summary>
    public static IEnumerable<int> AxesOf(Study study, string path) =>
        (study.Vary ?? []).Index().Where(axis => axis.Item.ContainsKey(path)).Select(axis => axis.Index);

    private static void CheckFactors(Study study, IReadOnlyList<string> names, string path)
    {
        string[] factors = [Method, .. (study.Vary ?? []).SelectMany(axis => axis.Keys).Distinct()];
        CheckNames(names, factors, path, "is not varied");
    }

    private static void CheckMeasures(Study study, IReadOnlyList<string>? names)
    {
        Require(names is not [], "table.measures", "is empty. Write it like [bias, mse].");
        CheckNames(names ?? [], MeasurePaths.All, "table.measures", "is not a measure");
        bool hasGoal = study.Demonstrate is not null || AxesOf(study, "demonstrate").Any();
        foreach (var (i, name) in (names ?? []).Index())
        {
            Require(hasGoal || MeasurePaths.NameOf(name) != "power", $"table.measures[{i}]",
                $"is {name}, which needs the R to be shown. Add a line such as demonstrate: 0.8.");
            Require(study.CompareTo is not null || !MeasurePaths.IsDifference(name), $"table.measures[{i}]",
                $"is {name}, which needs a method to compare with. Add a line such as compareTo: mle.");
        }
    }

    private static void CheckNames(IReadOnlyList<string> names, IReadOnlyList<string> valid, string path, string fault)
    {
        foreach (var (i, name) in names.Index())
        {
            if (!valid.Contains(name))
            {
                string advice = Wording.Printable(Wording.Suggest(name, valid));
                throw At($"{path}[{i}]", $"is {Wording.Quote(name)}, which {fault}. {advice}");
            }

            Require(!names.Take(i).Contains(name), $"{path}[{i}]", $"repeats {Wording.Quote(name)}. Keep one.");
        }
    }
}
