namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum likelihood for a pair of samples in each lane, under any model. Each fit returns the mask of the lanes that
/// reached a peak; the rest are for the plain fitter.
/// </summary>
internal sealed class LaneFitter<T> where T : unmanaged, ILanes<T>
{
    /// <summary>The curvature across a held link, in units of the profile's. It makes the saddle a peak.</summary>
    private const double Penalty = 16;

    /// <summary>A smaller standard error may be rounding, and the plain fitter is to judge it.</summary>
    private const double LeastError = 1e-6;

    private readonly Model model;
    private readonly WorkingModel working;
    private readonly FitRoutines routines;
    private readonly Pair<LaneSample<T>> samples;
    private readonly Workspace<T> workspace;
    private readonly LaneNewton<T>[] groups;
    private readonly Pair<bool> needsSpread;
    private readonly T[] start;

    /// <summary>With a shared multiplier, the fitter of each sample alone, which gives further starts.</summary>
    private readonly LaneFitter<T>? apart;
    private bool parentObeysModel;

    public LaneFitter(Model model, Pair<LaneSample<T>> samples, Pair<Layout> layouts)
    {
        (this.model, this.samples, working) = (model, samples, WorkingModel.Of(model));
        routines = FitRoutines.Of(working, layouts);
        State = new(working, model, samples, routines.VariableCount);
        (workspace, start) = (State.Workspace, new T[model.Free.Count]);
        groups = Array.ConvertAll(routines.Groups, group => new LaneNewton<T>(group, workspace, State.Tables, null));
        needsSpread = model.FreeIndices.Select(indices => indices.Count(index => index >= 0) > 1);
        apart = Enumerable.Range(0, start.Length).Any(model.IsSharedMultiplier)
            ? new(model.Apart(), samples, layouts)
            : null;
    }

    /// <summary>Stands at the last fit.</summary>
    public LaneModel<T> State { get; }
    private LaneNewton<T> Held => field ??= new(routines.Held, workspace, State.Tables, State.Target);

    /// <summary>Sets the distributions that the samples will resemble, and that climbs start from.</summary>
    public void StartFrom(Pair<Distribution> parent)
    {
        Pair<Distribution> nearest = model.At(model.FreeValues(parent));
        parentObeysModel = nearest.Strength.Parameters.SequenceEqual(parent.Strength.Parameters)
            && nearest.Stress.Parameters.SequenceEqual(parent.Stress.Parameters);
        double[] point = working.PointOf(nearest);
        for (int i = 0; i < point.Length; i++)
        {
            start[i] = point[i];
        }

        State.Target.StartFrom(nearest);
        apart?.StartFrom(parent);
    }

    /// <summary>Takes up the samples, at the parent. Returns the lanes that are sure to allow an estimate.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Begin()
    {
        MoveToStart();
        State.DescribeSamples();
        return IsOrdinary(0, samples.Strength) & IsOrdinary(1, samples.Stress);
    }

    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="drawn">Whether the samples were drawn from the parent, so that their hazards are its own.</param>
    /// <param name="link">The target's.</param>
    /// <param name="error">Its standard error.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Fit(T lanes, bool drawn, out T link, out T error)
    {
        MoveToStart();
        T open = lanes & IsOrdinary(0, samples.Strength) & IsOrdinary(1, samples.Stress),
            arrived = 0,
            variance = 0;
        link = 0;
        if (drawn && parentObeysModel && routines.Shortcut != Shortcut.None)
        {
            arrived = open & TakeShortcut(out link, out variance);
            open &= ~arrived;
        }

        if (T.Any(open))
        {
            open = Climb(open, out T sum);
            open &= (sum > LeastError * LeastError) & (sum < double.PositiveInfinity);
            (link, variance) = (T.Select(open, workspace[working.Target.Link], link), T.Select(open, sum, variance));
            arrived |= open;
        }

        error = T.Sqrt(variance);
        return arrived;
    }

    /// <summary>Goes on from the last fit, or from <see cref="Begin()"/>, to the best with the link held.</summary>
    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="link">Where to hold it.</param>
    /// <param name="estimate">Its value in the free fit.</param>
    /// <param name="error">The standard error of that.</param>
    /// <param name="slope">That of the profile log-likelihood there.</param>
    [MethodImpl(AggressiveOptimization)]
    public T FitHeld(T lanes, T link, T estimate, T error, out T slope)
    {
        workspace[Held.State.Held] = link;
        State.DescribeSamples();
        T curvature = 1 / (error * error);
        workspace[Held.State.SlopeGuess] = curvature * (estimate - link);
        workspace[Held.State.Penalty] = Penalty * curvature;
        T arrived = Held.Maximise(lanes);
        slope = workspace[Held.State.Slope];
        return arrived;
    }

    /// <summary>At the last fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T LogLikelihood()
    {
        State.DescribeSamples();
        return Held.Value();
    }

    [MethodImpl(AggressiveInlining)]
    private void MoveToStart()
    {
        Span<T> point = workspace.All[..start.Length];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = start[i];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private T IsOrdinary(int side, LaneSample<T> sample) =>
        model.IsGiven[side] ? Lane.Mask<T>(true)
        : needsSpread[side] ? (sample.FailureCount > 0) & (sample.Last > sample.FirstFailure)
        : sample.FailureCount > 0;

    /// <summary>Returns the lanes that have a maximum, and a link there.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Climb(T lanes, out T variance)
    {
        State.DescribeSamples();
        lanes = State.Target.Evaluate(Maximise(lanes), order: 1);
        variance = 0;
        foreach (LaneNewton<T> group in groups)
        {
            variance += group.Variance();
        }

        return lanes;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Maximise(T lanes)
    {
        if (apart is not null)
        {
            lanes = apart.Maximise(lanes & apart.Begin());
            apart.State.FindEstimates();
            return groups[0].Maximise(lanes, Favouring(0), Favouring(1));
        }

        foreach (LaneNewton<T> group in groups)
        {
            lanes = group.Maximise(lanes);
        }

        return lanes;
    }

    /// <summary>The parent, with one side's parameters as that side alone would have them.</summary>
    private T[] Favouring(int side)
    {
        T[] point = [.. start];
        int offset = side * model.FreeIndices.Strength.Length;
        foreach (var (i, index) in model.FreeIndices[side].Index().Where(entry => entry.Item >= 0))
        {
            point[index] = working.IsLogMultiplier(index)
                ? apart!.workspace.All[apart.working.LogMultipliers[side]]
                : apart!.State.Estimates[offset + i];
        }

        return point;
    }

    [MethodImpl(AggressiveInlining)]
    private T TakeShortcut(out T link, out T variance)
    {
        Span<T> point = workspace.All;
        var (strength, stress) = working.LogMultipliers;
        int baseline = 1 - strength;
        var fit = new CommonFit<T>(point[baseline], point[strength], point[stress]);
        routines.Shortcut.Fit(samples, ref fit);
        (point[baseline], point[strength], point[stress]) = (fit.Baseline, fit.Strength, fit.Stress);
        (link, variance) = (fit.Stress - fit.Strength, fit.Variance);
        return fit.Arrived;
    }
}
