using System.Text.Json;
using StressStrength.Formats.Input;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Sizing;

/// <summary>A simulation of one scenario, with some paths left open for a size.</summary>
internal sealed class SizedStudy
{
    /// <summary>Where the search starts if the study has no size of its own.</summary>
    private const int UsualSize = 10;

    private readonly Study study;
    private readonly string[] paths;
    private readonly Goal goal;

    public SizedStudy(Study study, string[] paths, Goal goal)
    {
        var grid = new ScenarioGrid(study);
        if (study.Replications is null)
        {
            throw new StudyException("", "size needs a simulation. Give the study replications, parameters and plans.");
        }

        StudyException.Require(grid.Count == 1, "vary", "spans several scenarios, but size takes one. Remove it.");
        if (goal.Measure == "power" && grid.StudyOf(0).Demonstrate is null)
        {
            throw new StudyException("", "power needs the R to be shown. Add a line such as demonstrate: 0.8.");
        }

        (this.paths, this.goal) = ([.. paths.Distinct()], goal);

        // No method's figures depend on the others, unless a precision waits for them all. But the study may be valid
        // only with them, as when they alone have an interval.
        Study whole = grid.StudyOf(0) with { Table = null };
        this.study = whole is { Precision: null, Methods: [var first, _, ..] }
            ? whole with { Methods = [first], CompareTo = null }
            : whole;
        if (FaultAt(Guess) is not null)
        {
            this.study = whole;
        }
    }

    /// <summary>Names the search, for its checkpoints.</summary>
    public Study Work => Across([0]);

    /// <summary>The study's own value at the first path.</summary>
    public int Guess
    {
        get
        {
            var node = JsonSerializer.SerializeToElement(study, StudyJson.Options);
            foreach (string key in paths[0].Split('.'))
            {
                if (node.ValueKind != JsonValueKind.Object || !node.TryGetProperty(key, out node))
                {
                    return UsualSize;
                }
            }

            return node.ValueKind == JsonValueKind.Number && node.TryGetInt32(out int size) ? size : UsualSize;
        }
    }

    public CheckedStudy At(int size) =>
        CheckedStudy.From(new ScenarioGrid(Across([size])).StudyOf(0) with { Name = $"{study.Name}, size {size}" });

    public string? FaultAt(int size)
    {
        try
        {
            _ = At(size);
            return null;
        }
        catch (StudyException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>The first method's measure in the result of one size.</summary>
    public SizeTry Read(int size, StudyResult result)
    {
        string method = result.Study.Methods![0].Name!;
        Measure measure = MeasureNames.All[goal.Measure](result.Scenarios![0].Methods[method])
            ?? throw new InputException(
                $"--until names {goal.Measure}, but the first method, {Wording.Quote(method)}, does not have it. "
                    + "Put a method that has an interval first."
            );
        if (goal.Measure == "power" && !(measure.Value >= goal.Value) && paths.All(IsOfAPlan)
            && result.Scenarios[0].TrueR <= study.Demonstrate)
        {
            throw new InputException(
                $"No size gives {goal}: the true R, {result.Scenarios[0].TrueR:G4}, is not above the "
                    + $"{study.Demonstrate} to be shown. Lower demonstrate, or change the parameters."
            );
        }

        return new SizeTry(size, measure.Value, measure.Mcse);
    }

    /// <summary>The results of several sizes as that of one study which varies the size.</summary>
    public StudyResult Join(SortedDictionary<int, StudyResult> results)
    {
        StudyResult first = results.Values.First();
        Study whole = Across(results.Keys) with { Methods = first.Study.Methods };
        var grid = new ScenarioGrid(whole);
        var scenarios = results.Values.Select((each, i) => each.Scenarios![0] with { Settings = grid.SettingsOf(i) });
        return first with { Study = whole, Scenarios = [.. scenarios] };
    }

    private static bool IsOfAPlan(string path) => path.Split('.').Any(key => key is "plan" or "joint");

    private Study Across(IEnumerable<int> sizes)
    {
        IReadOnlyList<JsonElement> values = [.. sizes.Select(size => JsonSerializer.SerializeToElement(size))];
        return study with { Vary = [paths.ToDictionary(path => path, _ => values)] };
    }
}
