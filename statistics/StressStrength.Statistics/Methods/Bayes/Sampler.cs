namespace StressStrength.Statistics.Methods;

/// <summary>What each chain visited: each target's link, and each coordinate that was walked.</summary>
internal sealed record Draws(double[][][] Links, double[][][] Coordinates);

internal static class Sampler
{
    public const int Chains = 4;

    /// <summary>Null if the posterior has no density at any start.</summary>
    public static Draws? Run(Design design, PosteriorCoordinates coordinates, Trial trial, int burnIn, int draws) =>
        design.Rows > Batch.MostLaneRows
            ? new Sampler<Scalar>(design, coordinates, trial).Run(burnIn, draws)
            : new Sampler<Narrow>(design, coordinates, trial).Run(burnIn, draws);
}

/// <summary>Runs chains side by side in lanes. Each has its own streams, so the width cannot matter.</summary>
internal sealed class Sampler<T> where T : unmanaged, ILanes<T>
{
    private readonly Model model;
    private readonly Trial trial;
    private readonly PosteriorCoordinates coordinates;
    private readonly WorkingModel working;
    private readonly PosteriorRoutines routines;
    private readonly LaneModel<T> state;
    private readonly Workspace<T> workspace;
    private readonly List<double[]> starts;
    private readonly Expr[] walked;

    public Sampler(Design design, PosteriorCoordinates coordinates, Trial trial)
    {
        (model, this.coordinates, this.trial) = (design.Model, coordinates, trial);
        working = WorkingModel.Of(model);
        routines = PosteriorRoutines.Of(working, design.Layouts, coordinates);
        state = new(working, model, design.Layouts.Select(layout => new LaneSample<T>(layout)), routines.VariableCount);
        (workspace, starts) = (state.Workspace, coordinates.Starts(trial.Start));
        walked = [.. routines.Groups.SelectMany(group => group.Walked, (_, i) => routines.Parameters[i].Coordinate)];
        state.Target.StartFrom(trial.Start);
        state.Load(trial.Samples);
        foreach (var (index, each) in routines.Parameters.Index())
        {
            PriorAxis axis = coordinates.Axes[index];
            (workspace[each.Prior.Shape], workspace[each.Prior.Rate]) = (axis.Prior.Shape, axis.Prior.Rate);
            (workspace[each.Prior.Low], workspace[each.Prior.High]) = (axis.Low, axis.High);
            workspace[each.Reference] = starts[0][index];
            workspace[each.LogUnit] = coordinates.Priors.LogUnit(index);
        }
    }

    public Draws? Run(int burnIn, int draws)
    {
        double[][] Traces() =>
            [.. Enumerable.Range(0, Sampler.Chains).Select(chain => new double[(draws + chain) / Sampler.Chains])];
        var found = new Draws([.. model.Targets.Select(_ => Traces())], [.. walked.Select(_ => Traces())]);
        for (int first = 0; first < Sampler.Chains; first += T.Count)
        {
            Chain<T>[] chains = [.. routines.Groups.Select(
                (_, group) => new Chain<T>(routines, group, workspace, state.Tables, Stream("mcmc", group, first)))];
            if (!chains.All(chain => chain.Begin(starts, first)))
            {
                return null;
            }

            Array.ForEach(chains, chain => chain.BurnIn(burnIn));
            Record(chains, [.. model.Free.Select((_, index) => GammasOf(index, first))], first, found);
        }

        return found;
    }

    private RandomStream<T> Stream(string purpose, int number, int firstChain) =>
        new(trial.Key.With(purpose).With(number), firstChain);

    private GammaDraws<T>? GammasOf(int index, int firstChain) =>
        routines.IsIntegratedOut(index)
            ? new(trial.Samples[model.Free[index].Sides[0]].Failures + coordinates.Axes[index].Prior.Shape,
                Stream("multipliers", index, firstChain))
            : null;

    [MethodImpl(AggressiveOptimization)]
    private void Record(Chain<T>[] chains, GammaDraws<T>?[] gammas, int first, Draws into)
    {
        int lanes = Math.Min(T.Count, Sampler.Chains - first);
        for (int draw = 0; draw < into.Links[0][^1].Length; draw++)
        {
            foreach (Chain<T> chain in chains)
            {
                chain.Sweep();
            }

            for (int index = 0; index < gammas.Length; index++)
            {
                T logGamma = gammas[index]?.NextLog() ?? 0;
                workspace[working.Free[index]] = workspace[routines.Parameters[index].Working] + logGamma;
            }

            for (int target = 0; target < into.Links.Length; target++)
            {
                // One draw with no value leaves the target no summary, and the next might be as slow to find.
                Span<double[]> traces = into.Links[target].AsSpan(first, lanes);
                Keep(draw > 0 && LacksValue(traces, draw - 1) ? double.NaN : state.LinkOf(target, lanes), traces, draw);
            }
            for (int i = 0; i < walked.Length; i++)
            {
                Keep(workspace[walked[i]], into.Coordinates[i].AsSpan(first, lanes), draw);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static bool LacksValue(ReadOnlySpan<double[]> traces, int draw)
    {
        bool lacks = false;
        foreach (double[] trace in traces)
        {
            lacks |= double.IsNaN(trace[draw]);
        }

        return lacks;
    }

    /// <summary>Some chains are a draw shorter than the rest.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Keep(T lanes, ReadOnlySpan<double[]> traces, int draw)
    {
        ReadOnlySpan<double> values = Lane.Of(ref lanes);
        for (int lane = 0; lane < traces.Length; lane++)
        {
            if (draw < traces[lane].Length)
            {
                traces[lane][draw] = values[lane];
            }
        }
    }
}
