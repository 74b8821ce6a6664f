namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The best fit to the samples in each lane, under any model. Each fit returns the mask of the lanes that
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
    private readonly PerSide<LaneSample<T>> samples;
    private readonly Workspace<T> workspace;
    private readonly LaneClimb<T>[] groups;
    private readonly PerSide<bool> needsSpread;

    /// <summary>
    /// The parent's start, that start moved to where the samples allow it, and where a held fit began.
    /// </summary>
    private readonly T[] given, start, origin;

    /// <summary>The free parameters that are an end of a support.</summary>
    private readonly int[] ends;

    /// <summary>With a shared multiplier, the fitter of each sample alone, which gives further starts.</summary>
    private readonly LaneFitter<T>? apart;
    private bool parentObeysModel;

    /// <summary>The last short cut, the lanes that it fitted, and those that climbed.</summary>
    private CommonFit<T> shortcut;
    private T climbed;

    public LaneFitter(Model model, PerSide<LaneSample<T>> samples)
    {
        PerSide<Layout> layouts = samples.Select(sample => sample.Layout);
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
            ? new(model.Apart(), samples)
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
        PerSide<Distribution> nearest = model.At(model.FreeValues(parent.Start));
        parentObeysModel = model.HasFamiliesOf(parent.Distributions)
            && nearest.Values.Zip(parent.Distributions.Values)
                .All(side => side.First.Parameters.SequenceEqual(side.Second.Parameters));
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
    public void Resume(PerSide<Distribution> fitted, bool atLimit)
    {
        foreach (var (i, value) in working.PointOf(fitted).Index())
        {
            workspace.All[i] = value;
        }

        AtLimit = Lane.Mask<T>(atLimit);
    }

    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="drawn">Whether the samples were drawn from the parent, so that their hazards are its own.</param>
    /// <param name="found">The estimate of R.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Fit(T lanes, bool drawn, out LaneEstimate<T> found)
    {
        T open = lanes & Begin(drawn), link = 0, variance = 0;
        (shortcut.Arrived, climbed) = (0, 0);
        if (drawn && parentObeysModel && routines.Shortcut != Shortcut.None)
        {
            TakeShortcut();
            (link, variance, shortcut.Arrived) =
                (shortcut.Stress - shortcut.Strength, shortcut.Variance, open & shortcut.Arrived);
            open &= ~shortcut.Arrived;
        }

        if (T.Any(open))
        {
            State.DescribeSamples();
            open = State.Target.Evaluate(Maximise(open), target: 0, order: 1);
            T sum = Variance(out T runsOff);
            climbed = open & ~runsOff & (sum > LeastError * LeastError) & (sum < double.PositiveInfinity);
            (link, variance) =
                (T.Select(climbed, workspace[working.Target.Link], link), T.Select(climbed, sum, variance));
            AtLimit &= climbed;
        }

        found = new() { Link = link, Error = T.Sqrt(variance) };
        return shortcut.Arrived | climbed;
    }

    /// <summary>
    /// Another target at the last fit. Returns the lanes in which it has a value, or is known to run off.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public T Estimate(T lanes, int target, out LaneEstimate<T> found)
    {
        lanes = State.Target.Evaluate(lanes, target, order: 1);
        T runsOff = 0, variance = T.Any(climbed) ? Variance(out runsOff) : 0;
        if (T.Any(shortcut.Arrived))
        {
            ReadOnlySpan<T> gradient = workspace.All[(working.Target.Link.Index + 1)..];
            var (strength, stress) = working.LogMultipliers;
            T own = shortcut.VarianceOf(gradient[1 - strength], gradient[strength], gradient[stress], samples);
            variance = T.Select(climbed, variance, own);
        }

        // A mask's bits are a NaN.
        runsOff &= lanes;
        T valued = lanes & ~runsOff & (variance < double.PositiveInfinity);
        found.Link = workspace[working.Target.Link] | ~valued;
        (found.Error, found.RunsOff) = (T.Sqrt(variance) | ~valued, runsOff);
        return valued | runsOff;
    }

    /// <summary>Goes on from the last fit, or at a limit from the start, to the best with the link held.</summary>
    /// <param name="lanes">Those that are wanted.</param>
    /// <param name="target">Whose link it is.</param>
    /// <param name="link">Where to hold it.</param>
    /// <param name="estimate">Its value in the free fit.</param>
    /// <param name="error">The standard error of that.</param>
    /// <param name="slope">That of the profile log-likelihood there.</param>
    [MethodImpl(AggressiveOptimization)]
    public T FitHeld(T lanes, int target, T link, T estimate, T error, out T slope)
    {
        State.Target.Held = target;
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
        T ordinary = Lane.Mask<T>(true);
        foreach (int side in model.Sampled)
        {
            LaneSample<T> sample = samples[side];
            ordinary &= needsSpread[side]
                ? (sample.FailureCount > 0) & (sample.Last > sample.FirstFailure)
                : sample.FailureCount > 0;
        }

        return ordinary;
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
            T first = double.PositiveInfinity, last = double.NegativeInfinity;
            foreach (int side in sides)
            {
                (first, last) = (T.Min(first, samples[side].FirstFailure), T.Max(last, samples[side].Last));
            }

            T gap = 0.1 * (last - first);
            start[index] = parameter.Domain == Domain.Threshold
                ? T.Select(given[index] < first, given[index], T.Max(first - gap, 0.5 * (first + parameter.Range.Low)))
                : T.Select(given[index] > last, given[index], T.Min(last + gap, 0.5 * (last + parameter.Range.High)));
        }
    }

    /// <summary>That of the link whose gradient is in the workspace, and the lanes in which it has no limit.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Variance(out T runsOff)
    {
        T drift = 0, variance = 0;
        foreach (LaneClimb<T> group in groups)
        {
            variance += group.Variance(ref drift);
        }

        runsOff = AtLimit & ~(drift * drift <= Coordinates.MostDrift * Coordinates.MostDrift * variance);
        return variance;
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
            lanes = groups[0].Maximise(lanes, start, Favouring(alone));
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
        int offset = model.OffsetOf(side);
        foreach (var (i, index) in model.FreeIndices[side].Index().Where(entry => entry.Item >= 0))
        {
            T own = working.IsLogMultiplier(index)
                ? apart!.workspace.All[apart.working.LogMultipliers[side]]
                : apart!.State.Estimates[offset + i];
            point[index] = T.Select(alone, own, start[index]);
        }

        return point;
    }

    private T[][] Favouring(T alone) => Array.ConvertAll(model.Sampled, side => Favouring(side, alone));

    [MethodImpl(AggressiveInlining)]
    private void TakeShortcut()
    {
        Span<T> point = workspace.All;
        var (strength, stress) = working.LogMultipliers;
        int baseline = 1 - strength;
        (shortcut.Baseline, shortcut.Strength, shortcut.Stress) = (point[baseline], point[strength], point[stress]);
        routines.Shortcut.Fit(samples, ref shortcut);
        (point[baseline], point[strength], point[stress]) = (shortcut.Baseline, shortcut.Strength, shortcut.Stress);
    }
}
