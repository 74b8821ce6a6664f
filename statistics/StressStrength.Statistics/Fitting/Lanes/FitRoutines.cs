namespace StressStrength.Statistics.Fitting;

/// <summary>What the lanes run to fit all models of one shape to samples of one layout.</summary>
internal sealed class FitRoutines
{
    private static readonly Cache<(WorkingModel, PerSide<Layout>), FitRoutines> Known = new();

    private FitRoutines(WorkingModel working, PerSide<Layout> layouts)
    {
        var variables = new Variables(working.VariableCount);
        NewtonRoutines Newton(int[] sides, bool held) => new(new(working, sides, layouts), held, variables);
        int[][] groups = working.Model.Groups;
        Groups = [.. groups.Select(sides => Newton(sides, held: false)).Where(one => one.Objective.Indices is not [])];
        Held = Newton([.. groups.SelectMany(sides => sides)], held: true);
        (VariableCount, Shortcut) = (variables.Count, Shortcuts.For(working.Model, layouts));
    }

    /// <summary>One for each group of sides that is fitted apart.</summary>
    public NewtonRoutines[] Groups { get; }

    /// <summary>For all sides together, with the target's link held.</summary>
    public NewtonRoutines Held { get; }
    public Shortcut Shortcut { get; }
    public int VariableCount { get; }

    public static FitRoutines Of(WorkingModel working, PerSide<Layout> layouts) =>
        Known.Get((working, layouts), () => new(working, layouts));
}
