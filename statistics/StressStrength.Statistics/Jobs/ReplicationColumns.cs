namespace StressStrength.Statistics.Jobs;

/// <summary>
/// What a run of replications found, as columns, so that the work after the fit goes in lanes too. The run is always
/// one subtree of <see cref="TreeSum"/>.
/// </summary>
internal sealed class ReplicationColumns(int parameters, int sides)
{
    public const int Capacity = 128;

    public int Count { get; private set; }

    /// <summary>Each side's in turn; 0 where there is no fit.</summary>
    public double[][] Parameters { get; } = [.. Enumerable.Range(0, parameters).Select(_ => new double[Capacity])];

    public CostTally[] Costs { get; } = [.. Enumerable.Range(0, sides).Select(_ => new CostTally())];

    /// <summary>Takes as many of the replications from one to another as make a subtree.</summary>
    public void Open(long from, long to) => Count = (int)Math.Min(TreeSum.LargestSubtree(from, to), Capacity);
}

/// <summary>One estimator's estimates of one target, in a run of replications.</summary>
internal sealed class EstimateColumns
{
    public double[] Links { get; } = new double[ReplicationColumns.Capacity];

    public double[] Errors { get; } = new double[ReplicationColumns.Capacity];

    public TargetValues[] Values { get; } = new TargetValues[ReplicationColumns.Capacity / Wide.Count];

    /// <summary>Sets the <see cref="Values"/> from the links.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FindValues(TargetRange range, int count)
    {
        ReadOnlySpan<Wide> links = Lane.Over<Wide>(Links);
        for (int i = 0; i * Wide.Count < count; i++)
        {
            Values[i] = range.At(links[i]);
        }
    }
}
