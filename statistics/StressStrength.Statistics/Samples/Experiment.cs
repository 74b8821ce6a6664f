namespace StressStrength.Statistics.Samples;

/// <summary>A distribution put through a plan, with the plan's times on the scales that drawing uses.</summary>
/// <param name="distribution">What is drawn from.</param>
/// <param name="plan">How the test is run.</param>
/// <param name="units">Those of the distribution, since the plan's are the user's.</param>
/// <param name="fitted">The family on whose axis the rows are wanted, if it is another.</param>
internal sealed class Experiment(Distribution distribution, Plan plan, Units units, Family? fitted = null)
{
    private readonly Deadline min = Locate(plan.MinTime, distribution, units, fitted ?? distribution.Family);
    private readonly Deadline max = Locate(plan.MaxTime, distribution, units, fitted ?? distribution.Family);

    public Distribution Distribution => distribution;

    public Support Axis => (fitted ?? distribution.Family).Support;
    public Plan Plan => plan;

    /// <summary>After this many failures, the position past which the test does not wait for another.</summary>
    [MethodImpl(AggressiveInlining)]
    public double LastPosition(int failures) => plan.Deadline(failures, min.Position, max.Position);

    /// <summary>The cumulative hazard there.</summary>
    [MethodImpl(AggressiveInlining)]
    public double LastHazard(int failures) => plan.Deadline(failures, min.Hazard, max.Hazard);

    private static Deadline Locate(double time, Distribution distribution, Units units, Family fitted)
    {
        double value = units.Standardise(time), position = fitted.ToAxis(value);
        return !double.IsFinite(time) ? new(time, time)
            : time >= distribution.Family.Support.High ? new(position, double.PositiveInfinity)
            : new(position, -distribution.LogSurvival(distribution.Family.ToAxis(value)));
    }

    private readonly record struct Deadline(double Position, double Hazard);
}
