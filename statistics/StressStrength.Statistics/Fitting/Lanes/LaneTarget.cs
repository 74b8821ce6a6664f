namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The links of a model's targets in every lane, at the point in a workspace. An integral tries finer and wider rules
/// in turn, R's over one side and then over the other, and each lane keeps the first that serves it.
/// </summary>
internal sealed class LaneTarget<T>(WorkingModel working, LaneModel<T> state)
    where T : unmanaged, ILanes<T>
{
    private const int Orders = 3, MostAttempts = 2 * NormalNodes.Count;

    private readonly TargetRoutines routines = working.Target;
    private readonly Target[] targets = working.Model.Targets;
    private readonly Workspace<T> workspace = state.Workspace;
    private readonly Dictionary<(int Rule, int Side), Table<T>> tables = [];
    private readonly Dictionary<(int Target, int Order, int Rule, Orientation?), Kernel<T>> kernels = [];

    /// <summary>The kernels that are ready for the present parent, by target, attempt and order.</summary>
    private readonly Kernel<T>?[] ready = new Kernel<T>?[working.Model.Targets.Length * MostAttempts * Orders];

    private readonly int[] attempts =
        Array.ConvertAll(working.Model.Targets, target => target.Means is [] ? 1 : NormalNodes.Count);
    private PerSide<Distribution> parent;
    private Orientation[] orientations = [];

    /// <summary>The target that a constrained fit holds.</summary>
    public int Held { get; set; }

    /// <summary>Sets the distributions that the lanes' will resemble.</summary>
    public void StartFrom(PerSide<Distribution> distributions)
    {
        parent = distributions;
        if (routines.NeedsOverlap)
        {
            // Across the narrower distribution the other's tail is smooth, and the smaller of its two means has the
            // digits.
            var quartiles =
                PerSide.Both(
                    side => (Lower: parent[side].Quantile(0.25), Middle: parent[side].Quantile(0.5),
                        Upper: parent[side].Quantile(0.75)));
            orientations = [.. Enumerable.Range(0, 2)
                .Where(routines.CanRunOver)
                .OrderBy(side => quartiles[side].Upper - quartiles[side].Lower)
                .Select(outer => new Orientation(outer, Cdf: quartiles[outer].Middle < quartiles[1 - outer].Middle))];
            attempts[0] = orientations.Length * NormalNodes.Count;
        }

        if (Array.Exists(attempts, count => count > 1))
        {
            Array.Clear(ready);
        }
    }

    /// <summary>Sets a link and its derivatives to some order, and returns the lanes in which it could.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Evaluate(T lanes, int target, int order)
    {
        if (targets[target].Roots.Length > 0)
        {
            FindRoots(lanes, targets[target]);
        }

        workspace[routines.Open] = lanes;
        for (int attempt = 0; attempt < attempts[target] && T.Any(workspace[routines.Open]); attempt++)
        {
            (ready[(((target * MostAttempts) + attempt) * Orders) + order] ??= Prepare(target, attempt, order)).Run();
        }

        return lanes & ~workspace[routines.Open];
    }

    [MethodImpl(NoInlining)]
    private void FindRoots(T lanes, Target target)
    {
        state.FindEstimates();
        for (int lane = 0; lane < T.Count; lane++)
        {
            foreach (var (variable, root) in routines.Roots.Zip(
                Lane.IsSet(lanes, lane) ? target.RootsAt(state.DistributionsOf(lane)) : []))
            {
                Lane.Of(ref workspace[variable])[lane] = root;
            }
        }
    }

    [MethodImpl(NoInlining)]
    private Kernel<T> Prepare(int target, int attempt, int order)
    {
        var (turn, rule) = Math.DivRem(attempt, NormalNodes.Count);
        Orientation? orientation = target > 0 || orientations is [] ? null : orientations[turn];
        int[] sides = orientation is { Outer: var outer }
            ? [outer]
            : Array.ConvertAll(targets[target].Means, means => means.Side);
        Table<T>[] nodes = Array.ConvertAll(sides, side => NodesFor(rule, side));
        if (!kernels.TryGetValue((target, order, rule, orientation), out Kernel<T>? kernel))
        {
            kernel = new Kernel<T>(routines.For(target, order, orientation), workspace, nodes);
            kernels[(target, order, rule, orientation)] = kernel;
        }

        kernel.Prepare();
        return kernel;
    }

    private Table<T> NodesFor(int rule, int side)
    {
        if (!tables.TryGetValue((rule, side), out Table<T>? table))
        {
            table = NormalNodes.Create<T>(rule);
            tables[(rule, side)] = table;
        }

        if (parent[side].Family.Formulas.Inverse is null)
        {
            NormalNodes.Place(table, parent[side]);
        }

        return table;
    }
}
