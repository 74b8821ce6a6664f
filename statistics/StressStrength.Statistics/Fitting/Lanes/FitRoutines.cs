using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;

namespace StressStrength.Statistics.Fitting;

/// <summary>What the lanes run to fit all models of one shape to samples of one layout.</summary>
internal sealed class FitRoutines
{
    private static readonly Cache<(WorkingModel, Pair<Layout>), FitRoutines> Known = new();

    private FitRoutines(WorkingModel working, Pair<Layout> layouts)
    {
        var variables = new Variables(working.VariableCount);
        int[][] groups = working.Model.Groups;
        Groups = [.. groups.Select(sides => new NewtonRoutines(new(working, sides, layouts), constrained: false, variables))];
        Held = new NewtonRoutines(new(working, [.. groups.SelectMany(sides => sides)], layouts), constrained: true, variables);
        Groups = Array.FindAll(Groups, group => group.Objective.Indices is [_, ..]);
        (VariableCount, Shortcut) = (variables.Count, Shortcuts.For(working.Model));
    }

    /// <summary>One for each group of sides that is fitted apart.</summary>
    public NewtonRoutines[] Groups { get; }

    /// <summary>For all sides together, with the target's link held.</summary>
    public NewtonRoutines Held { get; }

    public Shortcut Shortcut { get; }

    public int VariableCount { get; }

    public static FitRoutines Of(WorkingModel working, Pair<Layout> layouts) => Known.Get((working, layouts), () => new(working, layouts));
}
