namespace StressStrength.Statistics.Samples;

/// <summary>A distribution put through a plan, with the plan's times on the scales that drawing uses.</summary>
internal sealed class Experiment(Distribution distribution, Plan plan, Units units)
{
    private readonly Deadline min = Locate(plan.MinTime, distribution, units);
    private readonly Deadline max = Locate(plan.MaxTime, distribution, units);

    public Distribution Distribution => distribution;
    public Plan Plan => plan;

    /// <summary>After this many failures, the position past which the test does not wait for another.</summary>
    [MethodImpl(AggressiveInlining)]
    public double LastPosition(int failures) => plan.Deadline(failures, min.Position, max.Position);

    /// <summary>The cumulative hazard there.</summary>
    [MethodImpl(AggressiveInlining)]
    public double LastHazard(int failures) => plan.Deadline(failures, min.Hazard, max.Hazard);

    private static Deadline Locate(double time, Distribution distribution, Units units)
    {
        double position = distribution.Family.ToAxis(units.Standardise(time));
        return !double.IsFinite(time) ? new(time, time)
            : time >= distribution.Family.Support.High ? new(position, double.PositiveInfinity)
            : new(position, -distribution.LogSurvival(position));
    }

    private readonly record struct Deadline(double Position, double Hazard);
}
