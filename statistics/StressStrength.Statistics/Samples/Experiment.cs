namespace StressStrength.Statistics.Samples;

/// <summary>A time of a plan, on the scales that drawing uses.</summary>
internal readonly record struct Deadline(double Position, double Hazard);

/// <summary>A distribution put through a plan.</summary>
/// <param name="Distribution">What is drawn from.</param>
/// <param name="Plan">How the sample is collected.</param>
/// <param name="Units">Those of the distribution, since the plan's are the user's.</param>
/// <param name="Fitted">The family on whose axis the rows are wanted, if it is another.</param>
internal sealed record Experiment(Distribution Distribution, Plan Plan, Units Units, Family? Fitted = null)
{
    public Support Axis => (Fitted ?? Distribution.Family).Support;

    public Deadline Locate(double time)
    {
        double value = Units.Standardise(time), position = Axis.ToAxis(value);
        return !double.IsFinite(time) ? new(time, time)
            : time >= Distribution.Family.Support.High ? new(position, double.PositiveInfinity)
            : new(position, -Distribution.LogSurvival(Distribution.Family.ToAxis(value)));
    }
}
