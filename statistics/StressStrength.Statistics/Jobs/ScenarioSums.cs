namespace StressStrength.Statistics.Jobs;

/// <summary>
/// Where things lie in a scenario's row of sums: the replications that could be fitted, those at a limit, what each
/// side's test cost, the parameter estimates, and then a tally for each method of each target.
/// </summary>
internal sealed class ScenarioSums
{
    public const int Fitted = 0, AtLimit = 1;

    private const int Costs = 2;

    public ScenarioSums(Job job)
    {
        Model model = job.Design.Model;
        Parameters = Cost(model.Families.Count).Start.Value;
        Tallies = Parameters + model.OffsetOf(model.Families.Count);
        Width = Tallies + (job.AllMethods.Length * MethodTallies.WidthOfEach(job.Study));
    }

    public int Parameters { get; }

    public int Tallies { get; }

    public int Width { get; }

    public static Range Cost(int side) => (Costs + (side * CostTally.Width))..(Costs + ((side + 1) * CostTally.Width));
}
