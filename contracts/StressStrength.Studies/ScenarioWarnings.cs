namespace StressStrength.Studies;

/// <summary>
/// Finds the measures that may mislead: those of a method that lost many replications, and those of an R of 0 or 1.
/// </summary>
internal sealed class ScenarioWarnings
{
    private const double Tolerable = 0.01;

    private readonly OrderedDictionary<string, Loss> byMethod = [];

    /// <summary>The numbers of the scenarios whose true R is 0 or 1.</summary>
    private readonly List<int> atAnEnd = [];
    private int seen;

    /// <summary>Methods that lose alike, as all do that need one fit, share a warning.</summary>
    public IEnumerable<string> Warnings =>
        byMethod.GroupBy(each => each.Value, (loss, alike) => Describe(loss, [.. alike.Select(each => each.Key)]))
            .Concat(atAnEnd.Count > 0 ? [DescribeEnds()] : []);

    /// <summary>A result with the warnings for the scenarios that it holds.</summary>
    public static StudyResult Warn(StudyResult result)
    {
        var found = new ScenarioWarnings();
        foreach (ScenarioResult scenario in result.Scenarios ?? [])
        {
            found.Add(scenario);
        }

        return result with { Warnings = [.. result.Warnings, .. found.Warnings] };
    }

    /// <summary>Takes the next scenario.</summary>
    public ScenarioResult Add(ScenarioResult scenario)
    {
        // Only a version that gives this complement warns, so that a result stored by an earlier one is as it was.
        var ofTargets =
            scenario.Targets?.SelectMany(target => target.Value.Methods,
                (target, method) => KeyValuePair.Create($"{method.Key} for {target.Key}", method.Value));
        foreach (var (name, measures) in scenario.Methods.Concat(ofTargets ?? [])
            .Where(_ => scenario.TrueFailureProbability is not null))
        {
            double share = (double)measures.Failed.Values.Sum() / scenario.Replications;
            if (share > Tolerable)
            {
                Loss before = byMethod.GetValueOrDefault(name);
                Loss worst = share > before.Share ? new Loss(share, seen, 0) : before;
                byMethod[name] = worst with { Scenarios = before.Scenarios + 1 };
            }
        }

        if (scenario is { TrueFailureProbability: 0 } or { TrueFailureProbability: not null, TrueR: 0 })
        {
            atAnEnd.Add(seen);
        }

        seen++;
        return scenario;
    }

    private string Describe(Loss loss, string[] methods)
    {
        string where =
            loss.Scenarios > 1
                ? $"over 1% of the replications of {loss.Scenarios:N0} scenarios, and in {100 * loss.Share:G3}% of "
                    + $"scenario {loss.Worst}'s"
                : $"{100 * loss.Share:G3}% of the replications"
                    + (seen > 1 ? $" of scenario {loss.Worst}" : "");
        var (verb, whose) = methods.Length == 1 ? ("has", "Its") : ("have", "Their");
        return $"{Wording.List(methods, "and")} {verb} no answer in {where}. "
            + $"{whose} measures hold only for the rest, and so may be biased.";
    }

    private string DescribeEnds()
    {
        string where =
            atAnEnd.Count > 1 ? $" in {atAnEnd.Count:N0} scenarios, such as scenario {atAnEnd[0]}"
            : seen > 1 ? $" in scenario {atAnEnd[0]}"
            : "";
        return $"The true R cannot be told from 0 or 1 in double precision{where}. "
            + "Any interval that rounds to that end counts as covering it, so the measures there judge no method.";
    }

    private readonly record struct Loss(double Share, int Worst, int Scenarios);
}
