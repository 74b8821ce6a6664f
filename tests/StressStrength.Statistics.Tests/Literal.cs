using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Each scheme's experiment, carried out unit by unit as its definition says, to give a user's data.</summary>
internal sealed class Literal(Random random)
{
    /// <summary>What is drawn from. It has no scale, so its standard values are the user's.</summary>
    public const string Burr = "family: burr12, parameters: {c: 1.5, k: 1.2}";

    public static IReadOnlyDictionary<string, (string Plan, Func<Literal, IEnumerable<Observation>> Run)> Schemes { get; } =
        new Dictionary<string, (string, Func<Literal, IEnumerable<Observation>>)>
        {
            ["adaptive"] =
                ("{units: 18, failures: 6, removals: even, adaptAfter: 0.3}",
                    run => run.Progressive(18, 6, 2, 0.3, 1e9)),
            ["adaptive hybrid"] =
                ("{units: 18, failures: 6, removals: even, adaptAfter: 0.3, maxTime: 0.7}",
                    run => run.Progressive(18, 6, 2, 0.3, 0.7)),
            ["copies"] =
                ("{copies: 3, units: 6, failures: 3, removals: even}",
                    run => InBlocks([.. Enumerable.Range(0, 3).Select(_ => run.Progressive(6, 3, 1, 1e9, 1e9))])),
            ["blocks"] =
                ("{blocks: [{units: 40, maxTime: 0.4}, {units: 5, failures: 3}]}",
                    run => InBlocks(run.Progressive(40, 40, 0, 0, 0.4), run.Progressive(5, 3, 0, 0, 1e9))),
            ["upper records"] = ("{upperRecords: 5, groupSize: 3}", run => run.Records(5, 3, sign: 1)),
            ["lower records"] = ("{lowerRecords: 5, groupSize: 3}", run => run.Records(5, 3, sign: -1)),
            ["ranked"] = ("{setSize: 4, cycles: 2, ranks: [1, 4, 2]}", run => run.Ranked(4, [1, 4, 2, 1, 4, 2])),
            ["inspections"] =
                ("{units: 24, inspections: [0.3, 0.7, 1.2, 2], removals: [2, 0, 7]}",
                    run => run.Inspect(24, [0.3, 0.7, 1.2, 2], [2, 0, 7, 0])),
            ["dropout"] =
                ("{units: 14, maxTime: 2, dropout: {family: exponential, parameters: {rate: 0.5}}}",
                    run => run.Dropout(14, 0.5, 2)),
        };

    /// <summary>Both samples' failures, when they stop together.</summary>
    public Observation[][] Joint(int[] units, int failures, double maxTime)
    {
        var seen = units.SelectMany((count, side) => Lives(count).Select(life => (side, life)))
            .OrderBy(each => each.life).Take(failures).Where(each => each.life <= maxTime).ToArray();
        return [.. units.Select(
            (_, side) => seen.Where(each => each.side == side).Select(each => new Observation(each.life)).ToArray())];
    }

    private static IEnumerable<Observation> InBlocks(params IEnumerable<Observation>[] blocks) =>
        blocks.SelectMany((block, i) => block.DefaultIfEmpty(new(0, 0)).Select(row => row with { Block = i + 1 }));

    private double Life() => Math.Pow(Math.Pow(1 - random.NextDouble(), -1 / 1.2) - 1, 1 / 1.5);

    private List<double> Lives(int count) => [.. Enumerable.Range(0, count).Select(_ => Life()).Order()];

    private void Withdraw(List<double> running, int count)
    {
        for (; count > 0 && running.Count > 0; count--)
        {
            running.RemoveAt(random.Next(running.Count));
        }
    }

    private IEnumerable<Observation> Progressive(
        int units, int failures, int removals, double adaptAfter, double maxTime)
    {
        List<double> running = Lives(units);
        for (int seen = 0; seen < failures && running[0] <= maxTime; seen++)
        {
            double time = running[0];
            running.RemoveAt(0);
            Withdraw(running, time <= adaptAfter ? removals : 0);
            yield return new(time);
        }
    }

    private IEnumerable<Observation> Records(int count, int k, int sign)
    {
        List<double> highest = [.. Lives(k).Select(life => sign * life).Order()];
        for (int seen = 1; ; seen++)
        {
            yield return new(sign * highest[0]);
            if (seen == count)
            {
                yield break;
            }

            highest[0] = Enumerable.Range(0, int.MaxValue).Select(_ => sign * Life()).First(next => next > highest[0]);
            highest.Sort();
        }
    }

    private IEnumerable<Observation> Ranked(int setSize, int[] ranks) =>
        ranks.Select(rank => new Observation(Lives(setSize)[rank - 1]));

    private IEnumerable<Observation> Inspect(int units, double[] times, int[] removals)
    {
        List<double> running = Lives(units);
        foreach (var (i, time) in times.Index())
        {
            yield return new(time, running.RemoveAll(life => life <= time)) { From = i == 0 ? 0 : times[i - 1] };
            Withdraw(running, removals[i]);
        }
    }

    private IEnumerable<Observation> Dropout(int units, double rate, double maxTime) =>
        from life in Lives(units)
        let leaves = Math.Min(-Math.Log(1 - random.NextDouble()) / rate, maxTime)
        select life <= leaves ? new Observation(life) : new Observation(leaves, 0, 1);
}
