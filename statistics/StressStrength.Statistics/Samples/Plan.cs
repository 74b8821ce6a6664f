namespace StressStrength.Statistics.Samples;

/// <summary>
/// A valid life test. It stops at max(minTime, X[minFailures], min(X[failures], maxTime)), and every named scheme
/// is a special case. Times are in the user's unit; one that is not given is infinite.
/// </summary>
internal sealed class Plan
{
    private readonly int[] atRisk;

    /// <param name="units">Groups put on test.</param>
    /// <param name="failures">The failure at which the test is meant to end.</param>
    /// <param name="removals">Groups withdrawn at each failure before that one; may be shorter, or empty.</param>
    public Plan(int units, int failures, IReadOnlyList<int> removals)
    {
        Units = units;
        Failures = failures;
        atRisk = new int[removals.Count + 1];
        atRisk[0] = units;
        for (int i = 0; i < removals.Count; i++)
        {
            atRisk[i + 1] = atRisk[i] - 1 - removals[i];
        }

        HasEarlyRemovals = removals.Any(count => count > 0);
    }

    public int Units { get; }
    public int Failures { get; }
    public int GroupSize { get; init; } = 1;
    public int MinFailures { get; init; }
    public double MinTime { get; init; } = double.NegativeInfinity;
    public double MaxTime { get; init; } = double.PositiveInfinity;
    public bool HasEarlyRemovals { get; }

    public bool HasTimeLimit
    {
        [MethodImpl(AggressiveInlining)]
        get => double.IsFinite(MinTime) || double.IsFinite(MaxTime);
    }

    /// <summary>Whether every item is seen to fail.</summary>
    public bool IsComplete => Failures == Units && GroupSize == 1 && !double.IsFinite(MaxTime);

    /// <summary>The most failures that can be seen. A minimum time may take a test past its planned last.</summary>
    public int MostFailures
    {
        [MethodImpl(AggressiveInlining)]
        get => double.IsFinite(MinTime) ? Failures + AtRisk(Failures) : Failures;
    }

    /// <summary>What drawing needs to know of each failure that can be seen.</summary>
    public Stage[] Stages => field ??= [.. Enumerable.Range(0, MostFailures).Select(StageAt)];

    /// <summary>That of a side which is not sampled.</summary>
    public static Plan None { get; } = Complete(0);

    public static Plan Complete(int units) => new(units, units, []);

    /// <summary>A key for the samples that this plan draws.</summary>
    public StreamKey Extend(StreamKey key)
    {
        key = key.With(Units).With(GroupSize).With(Failures).With(MinFailures);
        for (int i = 1; i < Failures && HasEarlyRemovals; i++)
        {
            key = key.With(AtRisk(i));
        }

        return key.With(MinTime).With(MaxTime);
    }

    /// <summary>Groups still on test after this many failures, if it has not stopped.</summary>
    public int AtRisk(int failures) =>
        failures < atRisk.Length ? atRisk[failures] : atRisk[^1] - (failures - atRisk.Length + 1);

    /// <summary>The items that leave whole at the next failure: the rest of its group, and any withdrawn.</summary>
    public double LeavingAt(int failures) => ((double)GroupSize * (AtRisk(failures) - AtRisk(failures + 1))) - 1;

    /// <summary>After this many failures, the time past which the test does not wait for another.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Deadline(int failures, double minTime, double maxTime) =>
        failures < MinFailures ? double.PositiveInfinity
        : failures < Failures ? maxTime
        : minTime;

    private Stage StageAt(int failures)
    {
        double items = (double)GroupSize * AtRisk(failures);
        return new(items, 1 / items, LeavingAt(failures));
    }
}

/// <summary>The wait for one failure.</summary>
/// <param name="Items">The items at risk.</param>
/// <param name="MeanSpacing">The mean rise of the cumulative hazard, 1 / items.</param>
/// <param name="Leaving">The items that then leave whole.</param>
internal readonly record struct Stage(double Items, double MeanSpacing, double Leaving);
