namespace StressStrength.Statistics.Jobs;

/// <summary>One batch's estimates of one target, over a run of replications.</summary>
internal sealed class EstimateColumns(Batch batch, int target, TargetRange range)
{
    public double[] Links { get; } = new double[ReplicationRun.Capacity];

    public double[] Errors { get; } = new double[ReplicationRun.Capacity];

    public TargetValues[] Values { get; } = new TargetValues[ReplicationRun.Capacity / Wide.Count];

    /// <summary>Takes those of the batch's last fit.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Take(int place, int lanes) =>
        batch.GetEstimates(target, Links.AsSpan(place, lanes), Errors.AsSpan(place, lanes));

    /// <summary>Sets the <see cref="Values"/> from the links.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FindValues(int count)
    {
        ReadOnlySpan<Wide> links = Lane.Over<Wide>(Links);
        for (int i = 0; i * Wide.Count < count; i++)
        {
            Values[i] = range.At(links[i]);
        }
    }
}
