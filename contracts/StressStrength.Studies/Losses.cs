namespace StressStrength.Studies;

/// <summary>Finds the methods that have no answer in so many replications that their measures may be biased.</summary>
internal sealed class Losses
{
    private const double Tolerable = 0.01;

    private readonly OrderedDictionary<string, Loss> byMethod = [];
    private int seen;

    /// <summary>Methods that lose alike, as all do that need one fit, share a warning.</summary>
    public IEnumerable<string> Warnings =>
        byMethod.GroupBy(each => each.Value, (loss, alike) => Describe(loss, [.. alike.Select(each => each.Key)]));

    /// <summary>A result with the warnings for the scenarios that it holds.</summary>
    public static StudyResult Warn(StudyResult result)
    {
        var losses = new Losses();
        foreach (ScenarioResult scenario in result.Scenarios ?? [])
        {
            losses.Add(scenario);
        }

        return result with { Warnings = [.. result.Warnings, .. losses.Warnings] };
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

    private readonly record struct Loss(double Share, int Worst, int Scenarios);
}
