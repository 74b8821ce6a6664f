namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The link of a model's target in every lane, at the point in a workspace. An integral tries finer and wider rules in
/// turn, over one side and then over the other, and each lane keeps the first that serves it.
/// </summary>
internal sealed class LaneTarget<T>(WorkingModel working, Workspace<T> workspace)
    where T : unmanaged, ILanes<T>
{
    private const int Orders = 3;

    private readonly TargetRoutines routines = working.Target;
    private readonly Table<T>?[] tables = new Table<T>?[2 * NormalNodes.Count];
    private readonly Dictionary<(int Order, int Attempt, Orientation?), Kernel<T>> kernels = [];

    /// <summary>The kernels that are ready for the present parent, by attempt and then order.</summary>
    private readonly Kernel<T>?[] ready = new Kernel<T>?[2 * NormalNodes.Count * Orders];

    private Pair<Distribution> parent;
    private Orientation[] orientations = [];
    private int attempts = working.Target.HasClosedForm ? 1 : 0;

    /// <summary>Sets the distributions that the lanes' will resemble.</summary>
    public void StartFrom(Pair<Distribution> distributions)
    {
        if (routines.HasClosedForm)
        {
            return;
        }

        // Across the narrower distribution the other's tail is smooth, and the smaller of its two means has the digits.
        var quartiles = distributions.Select(side =>
            (Lower: side.Quantile(0.25), Middle: side.Quantile(0.5), Upper: side.Quantile(0.75)));
        orientations = [.. Enumerable.Range(0, 2)
            .Where(routines.CanRunOver)
            .OrderBy(side => quartiles[side].Upper - quartiles[side].Lower)
            .Select(outer => new Orientation(outer, Cdf: quartiles[outer].Middle < quartiles[1 - outer].Middle))];
        (parent, attempts) = (distributions, orientations.Length * NormalNodes.Count);
        Array.Clear(ready);
    }

    /// <summary>Sets the link and its derivatives to some order, and returns the lanes in which it could.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Evaluate(T lanes, int order)
    {
        workspace[routines.Open] = lanes;
        for (int attempt = 0; attempt < attempts && T.Any(workspace[routines.Open]); attempt++)
        {
            (ready[(attempt * Orders) + order] ??= Prepare(attempt, order)).Run();
        }

        return lanes & ~workspace[routines.Open];
    }

    [MethodImpl(NoInlining)]
    private Kernel<T> Prepare(int attempt, int order)
    {
        var (turn, rule) = Math.DivRem(attempt, NormalNodes.Count);
        Orientation? orientation = orientations is [] ? null : orientations[turn];
        Table<T>[] nodes = orientation is null ? [] : [tables[attempt] ??= NormalNodes.Create<T>(rule)];
        if (orientation is { Outer: var outer } && parent[outer].Family.Formulas.Inverse is null)
        {
            NormalNodes.Place(nodes[0], parent[outer]);
        }

        if (!kernels.TryGetValue((order, attempt, orientation), out Kernel<T>? kernel))
        {
            kernel = new Kernel<T>(routines.For(order, orientation), workspace, nodes);
            kernels[(order, attempt, orientation)] = kernel;
        }

        kernel.Prepare();
        return kernel;
    }
}
