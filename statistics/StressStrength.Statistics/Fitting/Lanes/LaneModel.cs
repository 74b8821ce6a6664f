namespace StressStrength.Statistics.Fitting;

/// <summary>A model in every lane, for a fitter or a sampler to move: its samples, variables and target.</summary>
internal sealed class LaneModel<T> where T : unmanaged, ILanes<T>
{
    private readonly WorkingModel working;
    private readonly Kernel<T> estimates;

    /// <summary>The count of variables includes those of the routines that are to run on it.</summary>
    public LaneModel(WorkingModel working, Model model, PerSide<LaneSample<T>> samples, int variables)
    {
        (this.working, Samples, Workspace) = (working, samples, new(variables));
        (Model, Target, estimates) = (model, new(working, this), new(working.FindEstimates, Workspace));
        foreach (var (variable, value) in working.KnownValues.Zip(model.KnownValues))
        {
            Workspace[variable] = value;
        }
    }

    public Model Model { get; }

    public PerSide<LaneSample<T>> Samples { get; }
    public Table<T>[] Tables => Samples.Select(sample => sample.Table).Values;
    public Workspace<T> Workspace { get; }
    public LaneTarget<T> Target { get; }

    /// <summary>The parameters as last found: each side's in turn. A caller may overwrite them.</summary>
    public Span<T> Estimates => Workspace.All.Slice(working.Estimates[0].Index, working.Estimates.Length);

    /// <summary>Finds the <see cref="Estimates"/> at the point in the workspace.</summary>
    public void FindEstimates() => estimates.Run();

    /// <summary>The distributions in one lane of the <see cref="Estimates"/>.</summary>
    public PerSide<Distribution> DistributionsOf(int lane)
    {
        int next = 0;
        return Model.Families.Select(family =>
        {
            double[] parameters = new double[family.Parameters.Count];
            foreach (ref double parameter in parameters.AsSpan())
            {
                parameter = Lane.Get(Estimates[next++], lane);
            }

            return new Distribution(family, parameters);
        });
    }

    /// <summary>
    /// A target's link at the point in the workspace, in so many lanes, as closely as a random draw needs.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public T LinkOf(int target, int lanes)
    {
        const double Tolerance = 1e-3;
        T missed = Lane.First<T>(lanes) & ~Target.Evaluate(Lane.First<T>(lanes), target, order: 0),
            link = Workspace[working.Target.Link];
        for (int lane = 0; T.Any(missed) && lane < lanes; lane++)
        {
            if (Lane.IsSet(missed, lane))
            {
                FindEstimates();
                Lane.Of(ref link)[lane] = Model.LinkAt(target, DistributionsOf(lane), Tolerance);
            }
        }

        return link;
    }

    /// <summary>Puts the same samples in every lane.</summary>
    public void Load(PerSide<Sample> data)
    {
        for (int side = 0; side < Samples.Count; side++)
        {
            Samples[side].Load(data[side].Rows);
        }

        DescribeSamples();
    }

    /// <summary>Sets what formulas need of the samples beside their rows.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void DescribeSamples()
    {
        for (int side = 0; side < Samples.Count; side++)
        {
            var (variables, sample) = (working.Samples[side], Samples[side]);
            Workspace[variables.FirstFailure] = sample.FirstFailure;
            Workspace[variables.Last] = sample.Last;
            Workspace[variables.Failures] = sample.FailureCount;
            Workspace[variables.Survivors] = sample.Items - sample.FailureCount;
        }
    }
}
