namespace StressStrength.Statistics.Fitting;

/// <summary>A model in every lane, for a fitter or a sampler to move: its samples, variables and target.</summary>
internal sealed class LaneModel<T> where T : unmanaged, ILanes<T>
{
    private readonly WorkingModel working;
    private readonly Kernel<T> estimates;

    /// <summary>The count of variables includes those of the routines that are to run on it.</summary>
    public LaneModel(WorkingModel working, Model model, Pair<LaneSample<T>> samples, int variables)
    {
        (this.working, Samples, Workspace) = (working, samples, new(variables));
        (Target, estimates) = (new(working, Workspace), new(working.FindEstimates, Workspace));
        foreach (var (variable, value) in working.KnownValues.Zip(model.KnownValues))
        {
            Workspace[variable] = value;
        }
    }

    public Pair<LaneSample<T>> Samples { get; }
    public Table<T>[] Tables => [Samples.Strength.Table, Samples.Stress.Table];
    public Workspace<T> Workspace { get; }
    public LaneTarget<T> Target { get; }

    /// <summary>The parameters as last found: the strength's, then the stress's. A caller may overwrite them.</summary>
    public Span<T> Estimates => Workspace.All.Slice(working.Estimates[0].Index, working.Estimates.Length);

    /// <summary>Finds the <see cref="Estimates"/> at the point in the workspace.</summary>
    public void FindEstimates() => estimates.Run();

    /// <summary>The two distributions in one lane of the <see cref="Estimates"/>.</summary>
    public Pair<Distribution> DistributionsOf(int lane)
    {
        double[] both = Array.ConvertAll(working.Estimates, variable => Lane.Get(Workspace[variable], lane));
        var (strength, stress) = working.Model.Families;
        return new(new(strength, both[..strength.Parameters.Count]), new(stress, both[strength.Parameters.Count..]));
    }

    /// <summary>Puts one pair of samples in every lane.</summary>
    public void Load(Pair<Sample> data)
    {
        Samples.Strength.Load(data.Strength.Rows);
        Samples.Stress.Load(data.Stress.Rows);

        DescribeSamples();
    }

    /// <summary>Sets what formulas need of the samples beside their rows.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void DescribeSamples()
    {
        for (int side = 0; side < 2; side++)
        {
            var (variables, sample) = (working.Samples[side], Samples[side]);
            Workspace[variables.FirstFailure] = sample.FirstFailure;
            Workspace[variables.Last] = sample.Last;
            Workspace[variables.Failures] = sample.FailureCount;
            Workspace[variables.Survivors] = sample.Items - sample.FailureCount;
        }
    }
}
