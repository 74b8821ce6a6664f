namespace StressStrength.Statistics.Jobs;

/// <summary>
/// What a run of replications found, as columns, so that the work after the fit goes in lanes too. The run is always
/// one subtree of <see cref="TreeSum"/>.
/// </summary>
internal sealed class ReplicationColumns(int parameters, int methods)
{
    public const int Capacity = 128;

    public int Count { get; private set; }
    public double[] Links { get; } = new double[Capacity];
    public double[] Errors { get; } = new double[Capacity];

    /// <summary>The strength's, then the stress's; 0 where there is no fit.</summary>
    public double[][] Parameters { get; } = [.. Enumerable.Range(0, parameters).Select(_ => new double[Capacity])];

    /// <summary>The estimates of the target, and their complements.</summary>
    public TargetValues[] Estimates { get; } = new TargetValues[Capacity / Wide.Count];
    public MethodTally[] Tallies { get; } = [.. Enumerable.Range(0, methods).Select(_ => new MethodTally())];

    public Pair<CostTally> Costs { get; } = new(new(), new());

    /// <summary>The vectors that hold the replications.</summary>
    public int Vectors => (Count + Wide.Count - 1) / Wide.Count;

    /// <summary>Takes as many of the replications from one to another as make a subtree.</summary>
    public void Open(long from, long to) => Count = (int)Math.Min(TreeSum.LargestSubtree(from, to), Capacity);

    [MethodImpl(AggressiveOptimization)]
    public void Estimate(TargetRange range)
    {
        ReadOnlySpan<Wide> links = Lane.Over<Wide>(Links)[..Vectors];
        for (int i = 0; i < links.Length; i++)
        {
            Estimates[i] = range.At(links[i]);
        }
    }
}
