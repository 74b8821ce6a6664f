using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>Turns a plan as written into one that can be carried out, or says why it cannot.</summary>
internal static class PlanReader
{
    /// <summary>Given the spare units and the failures m: how many leave at failure i, for i from 1 to m − 1.</summary>
    private static readonly Dictionary<string, Func<int, int, int, int>> Patterns = new()
    {
        ["first"] = (spare, _, i) => i == 1 ? spare : 0,
        ["last"] = (_, _, _) => 0,
        ["first-and-last"] = (spare, _, i) => i == 1 ? spare / 2 : 0,
        ["middle-and-last"] = (spare, m, i) => i == m / 2 ? spare / 2 : 0,
        ["even"] = (spare, m, _) => spare / m,
    };

    public static Plan Read(PlanSpec spec, string path, int mostUnits)
    {
        int units = spec.Units ?? throw At(path, "needs units: how many are put on test.");
        int failures = spec.Failures ?? units;
        int least = spec.MinFailures ?? 0;
        Require(units >= 1, $"{path}.units", $"is {units}, but a test needs at least 1.");
        Require(units <= mostUnits, $"{path}.units", $"is {units:N0}, past the limit of {mostUnits:N0}.");
        Require(!(spec.GroupSize < 1), $"{path}.groupSize", $"is {spec.GroupSize}, but a group needs at least 1 item.");
        Require(failures >= 1 && failures <= units, $"{path}.failures",
            $"is {failures}, but must be from 1 to the {units} units.");
        Require(least >= 0 && least <= failures, $"{path}.minFailures",
            $"is {least}, but must be from 0 to the plan's {failures} failures.");
        Require(!(spec.MinTime > spec.MaxTime), $"{path}.minTime",
            $"is {spec.MinTime}, but must not be after maxTime, {spec.MaxTime}.");
        return new Plan(units, failures, Removals(spec.Removals, units, failures, $"{path}.removals"))
        {
            GroupSize = spec.GroupSize ?? 1,
            MinFailures = least,
            MinTime = spec.MinTime ?? double.NegativeInfinity,
            MaxTime = spec.MaxTime ?? double.PositiveInfinity,
        };
    }

    /// <summary>The removals before the last failure.</summary>
    private static int[] Removals(Removals? removals, int units, int failures, string path)
    {
        int spare = units - failures;
        if (removals?.Pattern is { } word)
        {
            var pattern = Patterns.GetValueOrDefault(word)
                ?? throw At(path,
                    $"is {Wording.Quote(word)}, which is not a list or a pattern. "
                        + Wording.Suggest(word, Patterns.Keys));
            return [.. Enumerable.Range(1, failures - 1).Select(i => pattern(spare, failures, i))];
        }

        if (removals?.Counts is not { } counts)
        {
            return [];
        }

        Require(counts.Count == failures || counts.Count == failures - 1, path,
            $"lists {Wording.Count(counts.Count, "count")}, but the plan has {Wording.Count(failures, "failure")}. "
                + "Give one for each; the last may be left out.");
        int fewest = counts.Append(0).Min();
        Require(fewest == 0, path, $"include {fewest}, but a count cannot be negative.");
        long sum = counts.Sum(count => (long)count);
        Require(sum == spare || (sum < spare && counts.Count < failures), path,
            $"sum to {sum}, but {units} units less {failures} failures leaves {spare}.");
        return [.. counts.Take(failures - 1)];
    }
}
