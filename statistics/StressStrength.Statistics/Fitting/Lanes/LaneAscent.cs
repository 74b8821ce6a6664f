namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The plain fitter's climb, compiled and in lanes, for those in which a <see cref="LaneNewton{T}"/> does not arrive.
/// It has a line search, and follows a ridge to its limit.
/// </summary>
internal sealed class LaneAscent<T> where T : unmanaged, ILanes<T>
{
    /// <summary>In log-likelihood, and as a share of it. Compiled code has about twelve digits.</summary>
    private const double Tolerance = 1e-13, Noise = 1e-10;

    /// <summary>
    /// The spring's stiffness in units of the profile's curvature, which is also how much nearer each round brings the
    /// link; and the most that it may then miss by, in standard errors.
    /// </summary>
    private const double Stiffness = 100, MostMiss = 1e-4;

    private const int Rounds = 3;

    private readonly AscentRoutines routines;
    private readonly Workspace<T> workspace;
    private readonly LaneTarget<T>? constraint;
    private readonly Kernel<T> enter, leave, findGradient, evaluate;
    private readonly Ascent<T> ascent;
    private readonly T[] best, kept;

    public LaneAscent(AscentRoutines routines, LaneModel<T> state, bool held)
    {
        (this.routines, workspace, constraint) = (routines, state.Workspace, held ? state.Target : null);
        (enter, leave) = (new(routines.Enter, workspace), new(routines.Leave, workspace));
        (findGradient, evaluate) =
            (new(routines.FindGradient, workspace), new(routines.Evaluate, workspace, state.Tables));
        ascent =
            new(routines.Coordinates.Most, Evaluate, Tolerance, Noise) { Farthest = routines.Coordinates.Farthest };
        (best, kept) = (new T[routines.Point.Length], new T[routines.Point.Length]);
    }

    /// <summary>Of the lanes that last arrived.</summary>
    public T AtLimit { get; private set; }

    /// <summary>Moves some lanes to their highest peak or limit, and returns those that found it.</summary>
    /// <param name="lanes">The others are left as they are.</param>
    /// <param name="starts">Each has a value for every free variable of the model.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Maximise(T lanes, IEnumerable<T[]> starts)
    {
        Keep();
        T highest = double.NegativeInfinity, passed = double.NegativeInfinity, atLimit = 0;
        void Climb(T wanted)
        {
            ascent.Climb(wanted);
            T ended = ascent.OnPeak | ascent.AtLimit,
                height = ascent.Value - (ascent.AtLimit & PlainFitter.SamePeak),
                better = ended & (height > highest);
            passed = T.Select(ended | ~wanted, passed, T.Max(ascent.Value, passed));
            (highest, atLimit) = (T.Select(better, height, highest), T.Select(better, ascent.AtLimit, atLimit));
            for (int i = 0; i < best.Length; i++)
            {
                best[i] = T.Select(better, ascent.Point[i], best[i]);
            }
        }

        List<End> ends = [];
        foreach (T[] start in starts)
        {
            Enter(start);
            Climb(lanes);
            ends.Add(new(ascent.OnPeak, ascent.Value, [.. ascent.Point], ascent.LongestSteps.ToArray()));
        }

        foreach (var (one, other) in ends.SelectMany((_, i) => ends.Take(i), (one, other) => (one, other)))
        {
            T both = one.OnPeak & other.OnPeak & (T.Abs(one.Value - other.Value) > PlainFitter.SamePeak);
            if (T.Any(both))
            {
                for (int i = 0; i < best.Length; i++)
                {
                    ascent.Point[i] = Coordinates.Between(one.Point[i], one.Steps[i], other.Point[i], other.Steps[i]);
                }

                Climb(both);
            }
        }

        lanes &= passed < highest + T.Select(atLimit, PlainFitter.SameLimit, PlainFitter.SamePeak);
        best.CopyTo(ascent.Point, 0);
        ascent.Conclude(lanes, lanes & atLimit);
        return Finish(lanes);
    }

    /// <summary>The same from one start, with the link held. It gives the slope of the profile there too.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Hold(T lanes, T[] start, T link, T error, out T slope)
    {
        Keep();
        Enter(start);
        T spring = Stiffness / (error * error), anchor = link, miss = 0;
        workspace[routines.Spring] = spring;
        for (int round = 0; round < Rounds; round++)
        {
            anchor += miss;
            workspace[routines.Anchor] = anchor;
            ascent.Climb(lanes);
            lanes &= ascent.OnPeak | ascent.AtLimit;
            Leave(ascent.Point, lanes);
            lanes = constraint!.Evaluate(lanes, constraint.Held, order: 2);
            miss = link - workspace[routines.TargetLink];
        }

        slope = spring * (link - miss - anchor);
        return Finish(lanes & (T.Abs(miss) < MostMiss * error));
    }

    /// <summary>
    /// This objective's share of the variance of the link, whose gradient must be in the workspace; and how far the
    /// link still moves at a limit.
    /// </summary>
    public (T Variance, T Drift) Variance()
    {
        findGradient.Run();
        ReadOnlySpan<T> gradient = workspace.All.Slice(routines.Gradient[0].Index, best.Length);
        return (ascent.Curvature.Variance(gradient), ascent.Drift(gradient));
    }

    private void Keep()
    {
        evaluate.Prepare();
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i] = workspace[routines.Unknowns[i]];
        }
    }

    private void Enter(T[] start)
    {
        foreach (Expr unknown in routines.Unknowns)
        {
            workspace[unknown] = start[unknown.Index];
        }

        enter.Run();
        workspace.All.Slice(routines.Point[0].Index, best.Length).CopyTo(ascent.Point);
    }

    private T Finish(T lanes)
    {
        for (int i = 0; i < kept.Length; i++)
        {
            workspace[routines.Unknowns[i]] = kept[i];
        }

        Leave(ascent.Point, lanes);
        AtLimit = lanes & ascent.AtLimit;
        return lanes;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Leave(T[] point, T lanes)
    {
        point.CopyTo(workspace.All[routines.Point[0].Index..]);
        workspace[routines.Lanes] = lanes;
        leave.Run();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Evaluate(T[] point, T lanes, T[] into)
    {
        point.CopyTo(workspace.All[routines.Point[0].Index..]);
        if (constraint is not null)
        {
            Leave(point, lanes);
            lanes = constraint.Evaluate(lanes, constraint.Held, order: 2);
        }

        evaluate.Run();
        workspace.All.Slice(routines.Terms[0].Index, into.Length).CopyTo(into);
        into[0] = T.Select(lanes, into[0], double.NaN);
    }

    private sealed record End(T OnPeak, T Value, T[] Point, T[] Steps);
}
