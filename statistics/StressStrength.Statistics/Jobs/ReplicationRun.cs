namespace StressStrength.Statistics.Jobs;

/// <summary>
/// Runs of replications, each one subtree of <see cref="TreeSum"/>. What they find is kept as columns, so that the work
/// after the fit goes in lanes too.
/// </summary>
internal sealed class ReplicationRun
{
    public const int Capacity = 128;

    private readonly Model model;
    private readonly ScenarioSums sums;
    private readonly NamedMethod[] methods;
    private readonly Replications trial;
    private readonly MethodTallies tallies;
    private readonly CostTally[] costs;

    /// <summary>Each side's in turn; 0 where there is no fit.</summary>
    private readonly double[][] parameters;

    /// <summary>Those that direct methods read, and each method's own if it is one.</summary>
    private readonly EstimateColumns[] estimates;
    private readonly EstimateColumns?[] estimatesOf;

    public ReplicationRun(Scenario scenario)
    {
        (model, sums, methods) = (scenario.Design.Model, scenario.Sums, scenario.AllMethods);
        (trial, tallies) = (new(scenario, reported: false), new(scenario));
        costs = model.Families.Select(_ => new CostTally()).Values;
        parameters = [.. Enumerable.Range(0, sums.Tallies - sums.Parameters).Select(_ => new double[Capacity])];
        var columns = methods.Select(each => each.Method).OfType<DirectMethod>()
            .Select(method => (method.Estimator, method.Target)).Distinct()
            .ToDictionary(
                key => key,
                    key => new EstimateColumns(trial.Batches[Array.IndexOf(scenario.Estimators, key.Estimator)],
                        key.Target, model.Targets[key.Target].Range));
        estimates = [.. columns.Values];
        estimatesOf = Array.ConvertAll(
            methods, each => each.Method is DirectMethod direct ? columns[(direct.Estimator, direct.Target)] : null);
    }

    /// <summary>Adds up a power of two of replications, into a row of zeros.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Total(long first, int count, Span<double> row)
    {
        row[ScenarioSums.Fitted] = count;
        Fill(first, count, row);
        for (int side = 0; side < costs.Length; side++)
        {
            costs[side].Total(count, model.Families[side].Support, row[ScenarioSums.Cost(side)]);
        }

        for (int i = 0; i < parameters.Length; i++)
        {
            row[sums.Parameters + i] = TreeSum.Subtree(parameters[i], count);
        }

        foreach (EstimateColumns columns in estimates)
        {
            columns.FindValues(count);
        }

        for (int i = 0; i < methods.Length; i++)
        {
            if (estimatesOf[i] is { } columns)
            {
                tallies[i].RecordAll(columns, count, (DirectMethod)methods[i].Method);
            }
        }

        tallies.Total(count, row[sums.Tallies..]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill(long first, int count, Span<double> row)
    {
        Batch batch = trial.Batch;
        bool allDirect = Array.IndexOf(estimatesOf, null) < 0;
        for (int done = 0, width = batch.Width; done < count; done += width)
        {
            int lanes = Math.Min(width, count - done);
            trial.Draw(first + done, lanes);
            batch.GetParameters(parameters, done, lanes);
            foreach (EstimateColumns columns in estimates)
            {
                columns.Take(done, lanes);
            }

            for (int side = 0; side < costs.Length; side++)
            {
                batch.GetCosts(side, costs[side].Failures.AsSpan(done, lanes), costs[side].Ends.AsSpan(done, lanes));
            }

            bool settled = allDirect;
            foreach (Batch each in trial.Batches)
            {
                settled &= each.AllOnPeaks;
            }

            for (int lane = 0; lane < lanes && !settled; lane++)
            {
                Apply(lane, done + lane, row);
            }
        }
    }

    /// <summary>Applies the methods that take a trial, and counts the reasons of those that are direct.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Apply(int lane, int place, Span<double> row)
    {
        trial.Select(lane);
        Estimate estimate = trial.Estimate;
        row[ScenarioSums.Fitted] -= estimate.Exists ? 0 : 1;
        row[ScenarioSums.AtLimit] += estimate.AtLimit ? 1 : 0;
        for (int i = 0; i < methods.Length; i++)
        {
            if (estimatesOf[i] is null || methods[i].Method.EstimateIn(trial) is not { Exists: true, AtLimit: false })
            {
                tallies.Record(i, place, methods[i].Apply(trial), row[sums.Tallies..]);
            }
        }
    }
}
