using System.Runtime.InteropServices;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Damped Newton steps in every lane. A lane is frozen when it arrives, however long its neighbours take.
/// </summary>
internal sealed class LaneClimb<T, TBaseline>(bool firstKnown, bool secondKnown)
    where T : unmanaged, ILanes<T>
    where TBaseline : struct, IBaseline
{
    /// <summary>A lane that needs more is left to the general fitter, which has a line search.</summary>
    private const int MaxSteps = 60;

    /// <summary>The longest step, as a share of the family's reach. Below 1, it cannot leave the domain.</summary>
    private const double LongestStep = 0.6;

    /// <summary>A parameter that starts at zero stays there until the other has this little left to move.</summary>
    private const double FaceTolerance = 5e-2;

    /// <summary>
    /// A step shorter than the first that lands within the second of a peak, as shares of the reach, leads to it.
    /// </summary>
    private const double MergingStep = 0.3,
        MergingDistance = 0.03;

    private readonly bool bounded = TBaseline.Parameters[0].Domain == Domain.NonNegative;
    private RowSums<T> strengthRows,
        stressRows;
    private SideSums<T> x,
        y;
    private NewtonStep<T> step;

    /// <summary>Whether the multipliers move together, which holds R where it starts.</summary>
    public bool Tied { get; set; }

    /// <summary>
    /// Peaks already found. A lane that is about to reach one stops, and counts as <see cref="Merged"/>.
    /// </summary>
    public List<LaneSummit<T>> Found { get; } = [];

    public T Merged { get; private set; }

    /// <summary>Moves the lanes that are climbing, and adds those that arrive to any that had.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(Pair<LaneSample<T>> samples, in Spread<T> spread, T climbing, ref LaneSummit<T> at)
    {
        T released = Merged = Lane.Mask<T>(false);
        T strengthRescale = 1,
            stressRescale = 1;
        for (int steps = 0; steps < MaxSteps && T.Any(climbing); steps++)
        {
            Sum(samples, climbing, ref at);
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
            at.Stress += climbing & OwnMove(Tied ? x : y, fraction);

            T ended = climbing & ~onFace & (size < LaneSummit.Tolerance);
            at.Variance = T.Select(ended, step.Variance, at.Variance);
            strengthRescale = T.Select(ended, x.Rescale, strengthRescale);
            stressRescale = T.Select(ended, Tied ? x.Rescale : y.Rescale, stressRescale);
            at.Arrived |= ended & step.IsPeak & (step.Variance > 0);
            released |= size < FaceTolerance;
            climbing ^= ended;
            if (TBaseline.Multimodal && Found.Count > 0)
            {
                climbing ^= Merge(at, spread, climbing & ~onFace & step.IsPeak & (size < MergingStep));
            }
        }

        Rescale(ref at, strengthRescale, stressRescale);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Rescale(ref LaneSummit<T> at, in T strength, in T stress)
    {
        at.Strength += T.Log(strength);
        at.Stress += T.Log(stress);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T Merge(in LaneSummit<T> at, in Spread<T> spread, in T candidates)
    {
        T near = Lane.Mask<T>(false);
        foreach (ref LaneSummit<T> peak in CollectionsMarshal.AsSpan(Found))
        {
            var (first, second) = TBaseline.Reach(peak.First, peak.Second, spread);
            near |=
                peak.Arrived
                & (T.Abs(at.First - peak.First) < MergingDistance * first)
                & (T.Abs(at.Second - peak.Second) < MergingDistance * second);
        }

        Merged |= near & candidates;
        return near & candidates;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Sum(Pair<LaneSample<T>> samples, in T climbing, ref LaneSummit<T> at)
    {
        var (strength, stress) = samples;
        strengthRows.Compute<TBaseline>(strength, at.First, at.Second, at.Strength);
        stressRows.Compute<TBaseline>(stress, at.First, at.Second, at.Stress);
        if (!Tied)
        {
            x.Eliminate(strengthRows, strength.FailureCount, TBaseline.Reversed && strength.MayBeCensored);
            y.Eliminate(stressRows, stress.FailureCount, TBaseline.Reversed && stress.MayBeCensored);
            return;
        }

        // With one multiplier between them, the two samples are one.
        bool curved = TBaseline.Reversed && (strength.MayBeCensored || stress.MayBeCensored);
        stressRows.Add(strengthRows);
        x.Eliminate(stressRows, strength.FailureCount + stress.FailureCount, curved);
        y = default;
        at.Slope = T.Select(climbing, strength.FailureCount - (x.Rescale * strengthRows.Y), at.Slope);
    }

    /// <summary>
    /// A step of s in a log multiplier is best taken as about log(1 + s), as it exactly is with no survivors.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private T OwnMove(in SideSums<T> side, T fraction)
    {
        T own = fraction * side.OwnStep;
        return (TBaseline.Reversed ? own / T.Fma(own, 0.4, 1) : own)
            - (side.Tilt1 * step.First)
            - (side.Tilt2 * step.Second);
    }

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
            if (T.Any((firstZero & firstFree) | (secondZero & secondFree)))
            {
                step.Solve(x, y, firstFree, secondFree, TBaseline.HasSecond);
                firstFree &= ~(firstZero & (step.First < 0));
                secondFree &= ~(secondZero & (step.Second < 0));
            }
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
