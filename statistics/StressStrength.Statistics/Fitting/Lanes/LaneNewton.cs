namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Newton's method in every lane, within bounds, from one start or several, and with the target's link free or held.
/// It has no line search: a lane that does not soon arrive is left to a <see cref="LaneAscent{T}"/>.
/// </summary>
/// <param name="routines">What to climb.</param>
/// <param name="workspace">Holds the point to climb from, and afterwards the maximum.</param>
/// <param name="tables">Each side's rows.</param>
/// <param name="constraint">The target, if the routines hold it.</param>
internal sealed class LaneNewton<T>(
    NewtonRoutines routines, Workspace<T> workspace, Table<T>[] tables, LaneTarget<T>? constraint)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Toward a limit, many more would take a lane to where rounding can pass for a peak.</summary>
    private const int MostSteps = 24;

    /// <summary>A climb near its end, and within this many step scales of a known peak, leads to that peak.</summary>
    private const double MergingDistance = 0.03;

    private readonly NewtonVariables state = routines.State;
    private readonly Expr[] point = routines.Objective.Unknowns;
    private readonly Kernel<T> step = new(routines.Step, workspace, tables),
        finish = new(routines.Finish, workspace),
        value = new(routines.Value, workspace, tables),
        variance = new(routines.Variance, workspace),
        starts = new(routines.FindStarts, workspace, tables);

    /// <summary>The unknowns before this one are log multipliers, which follow the rest.</summary>
    private readonly int baseline = routines.Objective.Indices.Count(routines.Objective.Working.IsLogMultiplier);

    /// <summary>Each peak's outcome, then the mask of the lanes that have it. Any past the count are spare.</summary>
    private readonly List<T[]> peaks = [];
    private readonly T[] origin = new T[routines.Outcome.Length];
    private int peakCount;

    public NewtonVariables State => state;

    /// <summary>Moves some lanes to their highest peak, and returns those that found it.</summary>
    /// <param name="lanes">The others are left as they are.</param>
    /// <param name="further">More starts, each with a value for every free variable of the model.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Maximise(T lanes, params ReadOnlySpan<T[]> further)
    {
        step.Prepare();
        peakCount = 0;
        if (routines.Starts is [] && further.IsEmpty)
        {
            Climb(lanes);
            return workspace[state.Arrived];
        }

        Save(origin);
        T settled = lanes;
        if (routines.Starts is [])
        {
            settled &= Explore(settled);
        }
        else
        {
            starts.Run();
        }

        foreach (Expr[] start in routines.Starts)
        {
            for (int i = 0; i < point.Length; i++)
            {
                workspace[point[i]] = workspace[start[i]];
            }

            settled &= Explore(settled & workspace[start[^1]]);
        }

        foreach (T[] start in further)
        {
            for (int i = 0; i < point.Length; i++)
            {
                workspace[point[i]] = start[point[i].Index];
            }

            settled &= Explore(settled);
        }

        return KeepHighest(ExploreBetween(settled));
    }

    /// <summary>The family's own starts in the last climb, each as a point with its other variables replaced.</summary>
    public IEnumerable<T[]> OwnStarts(T[] others) => routines.Starts.Select(start =>
    {
        T[] whole = [.. others];
        for (int i = 0; i < point.Length; i++)
        {
            whole[point[i].Index] = workspace[start[i]];
        }

        return whole;
    });

    /// <summary>The objective at the point in the workspace.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Value()
    {
        value.PrepareAndRun();
        return workspace[state.Result];
    }

    /// <summary>This objective's share of the variance of the link, whose gradient must be in the workspace.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Variance()
    {
        variance.Run();
        return workspace[state.Result];
    }

    /// <summary>Climbs from the point in the workspace. Returns the lanes that stopped near a known peak.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Climb(T lanes)
    {
        Interruption.Point();
        T merged = 0;
        workspace[state.Climbing] = lanes;
        workspace[state.Lagrange] = workspace[state.SlopeGuess];
        (workspace[state.Arrived], workspace[state.Released]) = (0, 0);
        for (int steps = 0; steps < MostSteps && T.Any(workspace[state.Climbing]); steps++)
        {
            if (constraint is not null)
            {
                T valued = constraint.Evaluate(workspace[state.Climbing], constraint.Held, order: 2);
                workspace[state.Climbing] = valued;
            }

            step.Run();
            if (peakCount > 0 && T.Any(workspace[state.Near]))
            {
                merged |= Merging();
                workspace[state.Climbing] &= ~merged;
                workspace[state.Arrived] &= ~merged;
            }
        }

        finish.Run();
        return merged;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Merging()
    {
        T merging = 0;
        for (int each = 0; each < peakCount; each++)
        {
            T[] peak = peaks[each];
            T close = peak[^1];
            for (int i = baseline; i < point.Length; i++)
            {
                close &= T.Abs(workspace[state.Next[i]] - peak[i]) < MergingDistance * peak[point.Length + i];
            }

            merging |= close;
        }

        return merging & workspace[state.Near];
    }

    /// <summary>Climbs and keeps what it finds. Returns all lanes but those that it led to no peak.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Explore(T lanes)
    {
        T merged = Climb(lanes),
            arrived = workspace[state.Arrived];
        if (peakCount == peaks.Count)
        {
            peaks.Add(new T[origin.Length + 1]);
        }

        Save(peaks[peakCount]);
        peaks[peakCount++][^1] = arrived;
        return arrived | merged | ~lanes;
    }

    /// <summary>A third peak may hide between two.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T ExploreBetween(T settled)
    {
        for (int second = 1, found = peakCount; second < found; second++)
        {
            for (int first = 0; first < second; first++)
            {
                var (one, other) = (peaks[first], peaks[second]);
                T both = settled & one[^1] & other[^1];
                for (int i = 0; i < point.Length && T.Any(both); i++)
                {
                    workspace[point[i]] =
                        Coordinates.Between(one[i], one[point.Length + i], other[i], other[point.Length + i]);
                }

                settled &= T.Any(both) ? Explore(both) : settled;
            }
        }

        return settled;
    }

    /// <summary>Leaves each lane's highest peak in the workspace, and every other lane where it began.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T KeepHighest(T settled)
    {
        T any = 0, several = 0,
            highest = double.NegativeInfinity;
        for (int each = 0; each < peakCount; each++)
        {
            several |= any & peaks[each][^1];
            any |= peaks[each][^1];
        }

        for (int each = 0; each < peakCount; each++)
        {
            T[] peak = peaks[each];
            T best = settled & peak[^1];
            if (T.Any(best & several))
            {
                Restore(peak);
                T here = Value(),
                    compared = best & several;
                settled &= ~compared | (here > double.NegativeInfinity);
                best &= ~compared | (here > highest);
                highest = T.Select(best, here, highest);
            }

            for (int i = 0; i < origin.Length; i++)
            {
                origin[i] = T.Select(best, peak[i], origin[i]);
            }
        }

        Restore(origin);
        return settled & any;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Save(T[] outcome)
    {
        for (int i = 0; i < origin.Length; i++)
        {
            outcome[i] = workspace[routines.Outcome[i]];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Restore(T[] outcome)
    {
        for (int i = 0; i < origin.Length; i++)
        {
            workspace[routines.Outcome[i]] = outcome[i];
        }
    }
}
