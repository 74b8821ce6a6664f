using System.Runtime.InteropServices;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>The lane kernel: maximum likelihood for two samples whose baseline is shared or known.</summary>
internal sealed class LaneFitter<T, TBaseline>(Model model) : ILaneFitter<T>
    where T : unmanaged, ILanes<T>
    where TBaseline : struct, IBaseline
{
    /// <summary>Climbs that end within this share of the reach have found one peak.</summary>
    private const double SamePeak = 1e-4;

    private readonly double? knownFirst = TBaseline.HasFirst ? model.Known.Strength[0] : 0;
    private readonly double? knownSecond = TBaseline.HasSecond ? model.Known.Strength[1] : 0;
    private readonly LaneClimb<T, TBaseline> climb = new(
        !TBaseline.HasFirst || model.Known.Strength[0] is not null,
        !TBaseline.HasSecond || model.Known.Strength[1] is not null
    );

    private LaneSummit<T> start,
        best;

    private bool BaselineKnown => knownFirst is not null && knownSecond is not null;

    public void StartFrom(Pair<Distribution> parent)
    {
        double first = knownFirst ?? parent.Strength.Parameters[0];
        start.First = first;
        start.Second = knownSecond ?? parent.Strength.Parameters[1];
        start.Strength = LogMultiplier(parent.Strength);
        start.Stress = LogMultiplier(parent.Stress);

        double LogMultiplier(Distribution side) =>
            (TBaseline.MultiplierPower<Scalar>(first) * Scalar.Log(side.Parameters[^1])).Value;
    }

    [MethodImpl(AggressiveOptimization)]
    public T Fit(Pair<LaneSample<T>> samples, out T logit, out T logitError)
    {
        var spread = new Spread<T> { FirstFailure = double.PositiveInfinity };
        T ordinary = Lane.Mask<T>(true);
        var failures = new Pair<T>(
            Survey(samples.Strength, ref spread, ref ordinary),
            Survey(samples.Stress, ref spread, ref ordinary)
        );
        spread.Mean /= failures.Strength + failures.Stress;
        best = start;
        if (TBaseline.Multimodal && !BaselineKnown)
        {
            ClimbToHighest(samples, failures, spread, ordinary);
        }
        else
        {
            if (TBaseline.LogHazardIsLinear && !BaselineKnown && samples.Strength.WasDrawn)
            {
                T factor = MomentStart.Factor(samples, failures, start);
                (best.First, best.Strength, best.Stress) = (
                    factor * start.First,
                    factor * start.Strength,
                    factor * start.Stress
                );
            }

            climb.Run(samples, failures, spread, ordinary, ref best);
        }

        logit = TBaseline.Reversed ? best.Strength - best.Stress : best.Stress - best.Strength;
        logitError = T.Sqrt(best.Variance);
        return best.Arrived;
    }

    [MethodImpl(AggressiveOptimization)]
    public void GetParameters(Span<T> parameters)
    {
        int count = parameters.Length / 2;
        T power = TBaseline.MultiplierPower(best.First);
        parameters[0] = parameters[count] = best.First;
        if (TBaseline.HasSecond)
        {
            parameters[1] = parameters[count + 1] = best.Second;
        }

        parameters[count - 1] = T.Exp(best.Strength / power);
        parameters[^1] = T.Exp(best.Stress / power);
    }

    /// <summary>Counts the failures, and clears the lanes whose sample may have no estimate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Survey(LaneSample<T> sample, ref Spread<T> spread, ref T ordinary)
    {
        T count = 0,
            sum = 0,
            first = double.PositiveInfinity,
            last = double.NegativeInfinity;
        ReadOnlySpan<T> positions = sample.Positions,
            failures = sample.Failures,
            survivors = sample.Survivors;
        for (int i = 0; i < positions.Length; i++)
        {
            count += failures[i];
            sum = TBaseline.Multimodal ? T.Fma(failures[i], positions[i], sum) : sum;
        }

        for (int i = 0; i < positions.Length && T.Any(first >= double.PositiveInfinity); i++)
        {
            first = T.Min(first, T.Select(failures[i] > 0, positions[i], double.PositiveInfinity));
        }

        for (int i = positions.Length - 1; i >= 0 && T.Any(last <= double.NegativeInfinity); i--)
        {
            last = T.Max(last, T.Select(failures[i] + survivors[i] > 0, positions[i], double.NegativeInfinity));
        }

        spread.FirstFailure = T.Min(spread.FirstFailure, first);
        spread.Mean += sum;
        ordinary &= BaselineKnown ? count > 0 : last > first;
        return count;
    }

    /// <summary>Climbs from both starts and, in the lanes where they end apart, from between the two ends.</summary>
    private void ClimbToHighest(Pair<LaneSample<T>> samples, Pair<T> failures, Spread<T> spread, T ordinary)
    {
        T bestHeight = double.NegativeInfinity,
            allArrived = ordinary;
        LaneSummit<T> Climb((T First, T Second) baseline, LaneSummit<T> end, T climbing)
        {
            end.First = knownFirst is null ? baseline.First : start.First;
            end.Second = knownSecond is null ? baseline.Second : start.Second;

            // With one parameter known to be zero, the start that zeroes the other is no distribution at all.
            climbing &= allArrived & (end.First + end.Second > 0);
            climb.Run(samples, failures, spread, climbing, ref end);
            allArrived &= end.Arrived | ~climbing;
            return end;
        }

        void KeepIfHigher(in LaneSummit<T> end)
        {
            T height = Height(samples.Strength, end, end.Strength) + Height(samples.Stress, end, end.Stress);
            T higher = end.Arrived & (height > bestHeight);
            bestHeight = T.Select(higher, height, bestHeight);
            Span<T> kept = MemoryMarshal.Cast<LaneSummit<T>, T>(new Span<LaneSummit<T>>(ref best));
            ReadOnlySpan<T> found = MemoryMarshal.Cast<LaneSummit<T>, T>(new ReadOnlySpan<LaneSummit<T>>(in end));
            for (int field = 0; field < kept.Length; field++)
            {
                kept[field] = T.Select(higher, found[field], kept[field]);
            }
        }

        LaneSummit<T> one = Climb(TBaseline.Start(0, spread), start, ordinary),
            other = Climb(TBaseline.Start(1, spread), start, ordinary);
        KeepIfHigher(one);
        KeepIfHigher(other);
        T reach = TBaseline.Reach(one.First, one.Second, spread).First;
        T apart = one.Arrived & other.Arrived & (T.Abs(one.First - other.First) > SamePeak * reach);
        if (T.Any(apart))
        {
            var middle = new LaneSummit<T>
            {
                Strength = 0.5 * (one.Strength + other.Strength),
                Stress = 0.5 * (one.Stress + other.Stress),
            };
            KeepIfHigher(
                Climb(TBaseline.Between((one.First, one.Second), (other.First, other.Second), spread), middle, apart)
            );
        }

        best.Arrived &= allArrived;
    }

    [MethodImpl(AggressiveOptimization)]
    private static T Height(LaneSample<T> sample, in LaneSummit<T> at, T logMultiplier)
    {
        Span<T> terms = sample.Scratch(0);
        LaneLikelihood.Rows<T, TBaseline>(
            sample.Positions,
            sample.Failures,
            sample.Survivors,
            new Point<T>(at.First, at.Second, logMultiplier),
            terms
        );
        T sum = 0;
        foreach (T term in terms)
        {
            sum += term;
        }

        return sum;
    }
}
