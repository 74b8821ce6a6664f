namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum likelihood for a pair of samples in each lane, under any model. Each fit returns the mask of the lanes that
/// reached a peak or a limit; the rest are for the plain fitter.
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
    private readonly LaneClimb<T>[] groups;
    private readonly Pair<bool> needsSpread;

    /// <summary>
    /// The parent's start, that start moved to where the samples allow it, and where a held fit began.
    /// </summary>
    private readonly T[] given, start, origin;

    /// <summary>The free parameters that are an end of a support.</summary>
    private readonly int[] ends;

    /// <summary>With a shared multiplier, the fitter of each sample alone, which gives further starts.</summary>
    private readonly LaneFitter<T>? apart;
    private bool parentObeysModel;

    public LaneFitter(Model model, Pair<LaneSample<T>> samples, Pair<Layout> layouts)
    {
        (this.model, this.samples, working) = (model, samples, WorkingModel.Of(model));
        routines = FitRoutines.Of(working, layouts);
        State = new(working, model, samples, routines.VariableCount);
        workspace = State.Workspace;
        samples.Strength.KeepsHazards |= routines.Shortcut == Shortcut.WeibullSeries;
        samples.Stress.KeepsHazards |= routines.Shortcut == Shortcut.WeibullSeries;
        (given, start, origin) = (new T[model.Free.Count], new T[model.Free.Count], new T[model.Free.Count]);
        ends = [.. Enumerable.Range(0, start.Length)
            .Where(index => model.Free[index].Parameter.Domain is Domain.Threshold or Domain.Ceiling)];
        groups = Array.ConvertAll(routines.Groups, group => new LaneClimb<T>(group, State, held: false));
        needsSpread = model.FreeIndices.Select(indices => indices.Count(index => index >= 0) > 1);
        apart = Enumerable.Range(0, start.Length).Any(model.IsSharedMultiplier)
            ? new(model.Apart(), samples, layouts)
            : null;
    }

    /// <summary>Stands at the last fit.</summary>
    public LaneModel<T> State { get; }
    /// <summary>The lanes whose last fit, free or held, is at a limit.</summary>
    public T AtLimit { get; private set; }

    private LaneClimb<T> Held => field ??= new(routines.Held, State, held: true);

    /// <summary>Sets the distributions that the samples will resemble, and those that climbs start from.</summary>
    public void StartFrom(Parent parent)
    {
        Pair<Distribution> nearest = model.At(model.FreeValues(parent.Start));
        parentObeysModel = model.HasFamiliesOf(parent.Distributions)
            && nearest.Strength.Parameters.SequenceEqual(parent.Distributions.Strength.Parameters)
            && nearest.Stress.Parameters.SequenceEqual(parent.Distributions.Stress.Parameters);
        double[] point = working.PointOf(nearest);
        for (int i = 0; i < point.Length; i++)
        {
            (given[i], start[i]) = (point[i], point[i]);
        }

        State.Target.StartFrom(
            model.HasFamiliesOf(parent.Distributions) ? model.At(model.FreeValues(parent.Distributions)) : nearest);
        apart?.StartFrom(parent);
    }

    /// <summary>Takes up samples whose fit is known, as if it had just been found.</summary>
    public void Resume(Pair<Distribution> fitted, bool atLimit)
    {
        foreach (var (i, value) in working.PointOf(fitted).Index())
        {
            workspace.All[i] = value;
        }

        AtLimit = Lane.Mask<T>(atLimit);
    }

    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="drawn">Whether the samples were drawn from the parent, so that their hazards are its own.</param>
    /// <param name="link">The target's.</param>
    /// <param name="error">Its standard error.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Fit(T lanes, bool drawn, out T link, out T error)
    {
        T open = lanes & Begin(drawn),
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
            AtLimit &= open;
        }

        error = T.Sqrt(variance);
        return arrived;
    }

    /// <summary>Goes on from the last fit, or at a limit from the start, to the best with the link held.</summary>
    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="link">Where to hold it.</param>
    /// <param name="estimate">Its value in the free fit.</param>
    /// <param name="error">The standard error of that.</param>
    /// <param name="slope">That of the profile log-likelihood there.</param>
    [MethodImpl(AggressiveOptimization)]
    public T FitHeld(T lanes, T link, T estimate, T error, out T slope)
    {
        NewtonVariables variables = Held.Newton.State;
        workspace[variables.Held] = link;
        State.DescribeSamples();
        T curvature = 1 / (error * error);
        workspace[variables.SlopeGuess] = curvature * (estimate - link);
        workspace[variables.Penalty] = Penalty * curvature;
        for (int i = 0; i < origin.Length; i++)
        {
            origin[i] = T.Select(lanes & AtLimit, start[i], workspace.All[i]);
            workspace.All[i] = origin[i];
        }

        T arrived = Held.Hold(lanes, origin, link, error, out slope);
        AtLimit = T.Select(lanes, Held.AtLimit, AtLimit);
        return arrived;
    }

    /// <summary>At the last fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T LogLikelihood()
    {
        State.DescribeSamples();
        return Held.Newton.Value();
    }

    /// <summary>Takes up the samples, at the start. Returns the lanes that are sure to allow an estimate.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Begin(bool drawn)
    {
        if (ends.Length > 0 && !(drawn && parentObeysModel))
        {
            ClearTheSamples();
        }

        Span<T> point = workspace.All[..start.Length];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = start[i];
        }

        AtLimit = 0;
        return IsOrdinary(0, samples.Strength) & IsOrdinary(1, samples.Stress);
    }

    /// <summary>
    /// Moves each end of a support that the samples have passed to a tenth of their range beyond them.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void ClearTheSamples()
    {
        foreach (int index in ends)
        {
            var (parameter, sides) = model.Free[index];
            T first = T.Min(samples[sides[0]].FirstFailure, samples[sides[^1]].FirstFailure),
                last = T.Max(samples[sides[0]].Last, samples[sides[^1]].Last),
                gap = 0.1 * (last - first);
            start[index] = parameter.Domain == Domain.Threshold
                ? T.Select(given[index] < first, given[index], T.Max(first - gap, 0.5 * (first + parameter.Range.Low)))
                : T.Select(given[index] > last, given[index], T.Min(last + gap, 0.5 * (last + parameter.Range.High)));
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
        T drift = 0;
        variance = 0;
        foreach (LaneClimb<T> group in groups)
        {
            variance += group.Variance(ref drift);
        }

        return lanes & ~(AtLimit & ~(drift * drift <= Coordinates.MostDrift * Coordinates.MostDrift * variance));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Maximise(T lanes)
    {
        if (apart is not null)
        {
            T alone = lanes & apart.Begin(drawn: false);
            apart.State.DescribeSamples();
            alone = apart.Maximise(alone) & ~apart.AtLimit;
            apart.State.FindEstimates();
            lanes = groups[0].Maximise(lanes, start, Favouring(0, alone), Favouring(1, alone));
            AtLimit = groups[0].AtLimit;
            return lanes;
        }

        foreach (LaneClimb<T> group in groups)
        {
            lanes = group.Maximise(lanes, start);
            AtLimit |= group.AtLimit;
        }

        return lanes;
    }

    /// <summary>
    /// The start, with one side's parameters as that side alone has them, in the lanes where it has a peak.
    /// </summary>
    private T[] Favouring(int side, T alone)
    {
        T[] point = [.. start];
        int offset = side * model.FreeIndices.Strength.Length;
        foreach (var (i, index) in model.FreeIndices[side].Index().Where(entry => entry.Item >= 0))
        {
            T own = working.IsLogMultiplier(index)
                ? apart!.workspace.All[apart.working.LogMultipliers[side]]
                : apart!.State.Estimates[offset + i];
            point[index] = T.Select(alone, own, start[index]);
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
