using StressStrength.Statistics.Families;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Where each lane stands: the baseline, both log multipliers, and once it has arrived, the variance.
/// </summary>
internal struct LaneSummit<T>
{
    public T First,
        Second,
        Strength,
        Stress,
        Variance,
        Arrived;
}

/// <summary>
/// Damped Newton steps in every lane. A lane is frozen when it arrives, however long its neighbours take.
/// </summary>
internal sealed class LaneClimb<T, TBaseline>(bool firstKnown, bool secondKnown)
    where T : unmanaged, ILanes<T>
    where TBaseline : struct, IBaseline
{
    /// <summary>A lane that needs more is left to the general fitter, which has a line search.</summary>
    private const int MaxSteps = 60;

    /// <summary>
    /// The last step is taken too, so an estimate's error is about the square of this, and a variance's less than this.
    /// </summary>
    private const double Tolerance = 5e-5;

    /// <summary>The longest step, as a share of the family's reach. Below 1, it cannot leave the domain.</summary>
    private const double LongestStep = 0.6;

    /// <summary>A parameter that starts at zero stays there until the other has this little left to move.</summary>
    private const double FaceTolerance = 2e-2;

    private readonly bool bounded = TBaseline.Parameters[0].Domain == Domain.NonNegative;
    private SideSums<T> x,
        y;
    private NewtonStep<T> step;

    [MethodImpl(AggressiveOptimization)]
    public void Run(
        Pair<LaneSample<T>> samples,
        in Pair<T> failures,
        in Spread<T> spread,
        T climbing,
        ref LaneSummit<T> at
    )
    {
        T released = Lane.Mask<T>(false);
        T strengthRescale = 1,
            stressRescale = 1;
        at.Arrived = Lane.Mask<T>(false);
        for (int steps = 0; steps < MaxSteps && T.Any(climbing); steps++)
        {
            x.Compute<TBaseline>(samples.Strength, failures.Strength, at.First, at.Second, at.Strength);
            y.Compute<TBaseline>(samples.Stress, failures.Stress, at.First, at.Second, at.Stress);
            T onFace = Direct(at, released);

            var (firstReach, secondReach) = TBaseline.Reach(at.First, at.Second, spread);
            T size = T.Abs(step.First / firstReach) + (0.5 * (T.Abs(x.OwnStep) + T.Abs(y.OwnStep)));
            if (TBaseline.HasSecond)
            {
                size += T.Abs(step.Second / secondReach);
            }

            climbing &= (size < double.PositiveInfinity) & (firstReach > 0);
            T fraction = Move(ref at, climbing, firstReach, T.Min(1, LongestStep / size));
            at.Strength += climbing & OwnMove(x, fraction);
            at.Stress += climbing & OwnMove(y, fraction);

            T ended = climbing & ~onFace & (size < Tolerance);
            at.Variance = T.Select(ended, step.Variance, at.Variance);
            strengthRescale = T.Select(ended, x.Rescale, strengthRescale);
            stressRescale = T.Select(ended, y.Rescale, stressRescale);
            at.Arrived |= ended & step.IsPeak & (step.Variance > 0);
            released |= size < FaceTolerance;
            climbing ^= ended;
        }

        at.Strength += T.Log(strengthRescale);
        at.Stress += T.Log(stressRescale);
    }

    [MethodImpl(AggressiveInlining)]
    private T OwnMove(in SideSums<T> side, T fraction) =>
        (fraction * side.OwnStep) - (side.Tilt1 * step.First) - (side.Tilt2 * step.Second);

    /// <summary>
    /// Finds the step, holding at zero what would pass it. Returns the lanes held to their starting face.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private T Direct(in LaneSummit<T> at, T released)
    {
        T firstFree = Lane.Mask<T>(!firstKnown),
            secondFree = Lane.Mask<T>(!secondKnown);
        T onFace = Lane.Mask<T>(false);
        if (bounded)
        {
            T firstZero = firstFree & (at.First <= 0),
                secondZero = secondFree & (at.Second <= 0);
            onFace = (firstZero | secondZero) & ~released;
            firstFree &= ~firstZero | (released & (x.Score1 + y.Score1 > 0));
            secondFree &= ~secondZero | (released & (x.Score2 + y.Score2 > 0));
            step.Solve(x, y, firstFree, secondFree, TBaseline.HasSecond);
            firstFree &= ~(firstZero & (step.First < 0));
            secondFree &= ~(secondZero & (step.Second < 0));
        }

        step.Solve(x, y, firstFree, secondFree, TBaseline.HasSecond);
        return onFace;
    }

    /// <summary>
    /// Moves the baseline, stopping exactly on a bound that is in the way. Returns the share of the step taken.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private T Move(ref LaneSummit<T> at, T climbing, T reach, T fraction)
    {
        T firstStops = Lane.Mask<T>(false),
            secondStops = Lane.Mask<T>(false);
        if (bounded)
        {
            T firstRoom = T.Select(step.First < 0, -at.First / step.First, double.PositiveInfinity);
            T secondRoom = T.Select(step.Second < 0, -at.Second / step.Second, double.PositiveInfinity);
            fraction = T.Min(fraction, T.Min(firstRoom, secondRoom));
            (firstStops, secondStops) = (firstRoom <= fraction, secondRoom <= fraction);
        }

        step.First = TBaseline.Bend(reach, fraction * step.First);
        step.Second *= fraction;
        at.First = T.Select(climbing, ~firstStops & (at.First + step.First), at.First);
        at.Second = T.Select(climbing, ~secondStops & (at.Second + step.Second), at.Second);
        return fraction;
    }
}
