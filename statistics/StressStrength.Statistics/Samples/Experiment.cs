using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Samples;

/// <summary>
/// A distribution put through a plan, with the plan's times worked out on the scales that drawing uses.
/// </summary>
internal sealed class Experiment
{
    public Experiment(Distribution distribution, Plan plan, Units units)
    {
        Distribution = distribution;
        Plan = plan;
        (MinPosition, MinHazard) = Locate(plan.MinTime);
        (MaxPosition, MaxHazard) = Locate(plan.MaxTime);

        (double, double) Locate(double time)
        {
            if (!double.IsFinite(time))
            {
                return (time, time);
            }

            double position = distribution.Family.ToAxis(units.Standardise(time));
            return (
                position,
                time >= distribution.Family.Support.High ? double.PositiveInfinity : -distribution.LogSurvival(position)
            );
        }
    }

    public Distribution Distribution { get; }

    public Plan Plan { get; }

    public double MinPosition { get; }

    public double MaxPosition { get; }

    public double MinHazard { get; }

    public double MaxHazard { get; }
}
