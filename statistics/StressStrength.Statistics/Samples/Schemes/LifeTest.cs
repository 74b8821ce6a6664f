using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>
/// A test that stops at max(minTime, X[minFailures], min(X[failures], maxTime)). The Type-I, Type-II, hybrid,
/// progressive and first-failure schemes are special cases. A time that is not given is infinite.
/// </summary>
internal sealed class LifeTest : Plan
{
    /// <summary>Given the spare units and the failures m: how many leave at failure i, for i from 1 to m − 1.</summary>
    private static readonly Dictionary<string, Func<int, int, int, int>> Patterns =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["first"] = (spare, _, i) => i == 1 ? spare : 0,
            ["last"] = (_, _, _) => 0,
            ["first-and-last"] = (spare, _, i) => i == 1 ? spare / 2 : 0,
            ["middle-and-last"] = (spare, m, i) => i == m / 2 ? spare / 2 : 0,
            ["even"] = (spare, m, _) => spare / m,
        };

    private readonly int[] atRisk;

    /// <param name="units">Groups put on test.</param>
    /// <param name="failures">The failure at which the test is meant to end.</param>
    /// <param name="removals">Groups withdrawn at each failure before that one; may be shorter, or empty.</param>
    public LifeTest(int units, int failures, IReadOnlyList<int> removals)
    {
        (Units, Failures, Removals, HasEarlyRemovals) = (units, failures, removals, removals.Any(count => count > 0));
        atRisk = new int[removals.Count + 1];
        atRisk[0] = units;
        for (int i = 0; i < removals.Count; i++)
        {
            atRisk[i + 1] = atRisk[i] - 1 - removals[i];
        }
    }

    public int Units { get; }

    public int Failures { get; }

    public IReadOnlyList<int> Removals { get; }

    public int GroupSize { get; init; } = 1;

    public int MinFailures { get; init; }

    public double MinTime { get; init; } = double.NegativeInfinity;

    public double MaxTime { get; init; } = double.PositiveInfinity;

    public bool HasEarlyRemovals { get; }

    /// <summary>Whether every survivor lasts until the stop.</summary>
    public bool IsSinglyCensored => !HasEarlyRemovals && GroupSize == 1;

    /// <summary>A minimum time means nothing to a test that waits for every unit.</summary>
    public bool HasTimeLimit =>
        double.IsFinite(MaxTime) || (double.IsFinite(MinTime) && (Failures < Units || GroupSize > 1));

    public override long Size => Units;

    public override double Items => (double)Units * GroupSize;

    /// <summary>A minimum time may take a test past its planned last failure.</summary>
    public override int MostRows => double.IsFinite(MinTime) ? Failures + AtRisk(Failures) : Failures;

    public override Layout Layout => new(HasTimeLimit ? FailureCounts.AtMostOne : FailureCounts.One,
        !IsSinglyCensored
            ? SurvivorRows.Any
            : Failures < Units || HasTimeLimit
            ? SurvivorRows.Last
            : SurvivorRows.None);

    public override IEnumerable<double> Times => ((double[])[MinTime, MaxTime]).Where(double.IsFinite);

    /// <summary>What drawing needs to know of each failure that can be seen.</summary>
    public Stage[] Stages => field ??= [.. Enumerable.Range(0, MostRows).Select(StageAt)];

    public static LifeTest Read(PlanReader reader)
    {
        var (spec, path, family, _, _) = reader;
        int units = reader.Units(), failures = spec.Failures ?? units, least = spec.MinFailures ?? 0;
        Require(failures >= 1 && failures <= units, $"{path}.failures",
            $"is {failures}, but must be from 1 to the {units} units.");
        Require(least >= 0 && least <= failures, $"{path}.minFailures",
            $"is {least}, but must be from 0 to the plan's {failures} failures.");
        Require(!(spec.MinTime > spec.MaxTime), $"{path}.minTime",
            $"is {spec.MinTime}, but must not be after maxTime, {spec.MaxTime}.");
        return new(units, failures, ReadRemovals(spec.Removals, units, failures, $"{path}.removals"))
        {
            GroupSize = reader.GroupSize(),
            MinFailures = least,
            MinTime = spec.MinTime > family.Support.Low || spec.MinTime < family.Support.Low
                ? reader.Time(spec.MinTime, $"{path}.minTime")
                : spec.MinTime ?? double.NegativeInfinity,
            MaxTime = reader.MaxTime(),
        };
    }

    public override StreamKey Extend(StreamKey key)
    {
        key = key.With(Units).With(GroupSize).With(Failures).With(MinFailures);
        for (int i = 1; i < Failures && HasEarlyRemovals; i++)
        {
            key = key.With(AtRisk(i));
        }

        return key.With(MinTime).With(MaxTime);
    }

    /// <summary>Follows the plan through the failures seen, to find where it stopped and who survived.</summary>
    public override SideData Read(Listing data)
    {
        data.RequirePlain();
        double given = data.Rows.Sum(row => row.Failures);
        Require(given <= Units, data.Path, $"has {given:N0} failures, but the plan has only {Units:N0} units.");
        double[] values = data.Failures();
        var rows = new List<Row>();
        int seen = 0;
        for (; seen < values.Length && AtRisk(seen) > 0 && values[seen] <= Deadline(seen, MinTime, MaxTime); seen++)
        {
            rows.Add(new Row(values[seen], 1, StageAt(seen).Leaving));
        }

        double stop = Math.Max(seen > 0 ? values[seen - 1] : double.NegativeInfinity,
            AtRisk(seen) > 0 ? Deadline(seen, MinTime, MaxTime) : double.NegativeInfinity);
        string failures = Wording.Count(seen, "failure");
        Require(!double.IsPositiveInfinity(stop), data.Path,
            $"has {failures}, but the plan does not stop before {(double.IsFinite(MaxTime) ? MinFailures : Failures)}. "
            + "Add the missing values, or correct the plan.");
        Require(seen == values.Length || IsSinglyCensored, data.Path,
            $"has the value {values.ElementAtOrDefault(seen):G15}, past the plan's stop at {stop:G15} "
            + $"after {failures}. With removals or groups, give only the failures seen.");

        double left = (double)GroupSize * AtRisk(seen);
        if (seen > 0 && stop == values[seen - 1])
        {
            rows[^1] = rows[^1] with { Survivors = rows[^1].Survivors + left };
        }
        else
        {
            rows.Add(new Row(stop, 0, left));
        }

        data.RequireSurvivorsOf(rows, values.Length - seen);
        return new SideData([.. rows], this, values.Length - seen);
    }

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample) =>
        new LifeTestDrawer<T>(this, experiment, sample);

    /// <summary>Groups still on test after this many failures, if it has not stopped.</summary>
    public int AtRisk(int failures) =>
        failures < atRisk.Length ? atRisk[failures] : atRisk[^1] - (failures - atRisk.Length + 1);

    /// <summary>After this many failures, the time past which the test does not wait for another.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Deadline(int failures, double minTime, double maxTime) =>
        failures < MinFailures ? double.PositiveInfinity : failures < Failures ? maxTime : minTime;

    /// <summary>The removals before the last failure.</summary>
    private static int[] ReadRemovals(Removals? removals, int units, int failures, string path)
    {
        int spare = units - failures;
        if (removals?.Pattern is { } word)
        {
            var pattern = Patterns.GetValueOrDefault(word) ?? throw At(path,
                $"is {Wording.Quote(word)}, which is not a list or a pattern. " + Wording.Suggest(word, Patterns.Keys));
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

    private Stage StageAt(int failures)
    {
        double items = (double)GroupSize * AtRisk(failures);
        return new(items, 1 / items, items - ((double)GroupSize * AtRisk(failures + 1)) - 1);
    }
}

/// <summary>The wait for one failure.</summary>
/// <param name="Items">The items at risk.</param>
/// <param name="MeanSpacing">The mean rise of the cumulative hazard, 1 / items.</param>
/// <param name="Leaving">The items that then leave whole: the rest of its group, and any withdrawn.</param>
internal readonly record struct Stage(double Items, double MeanSpacing, double Leaving);
