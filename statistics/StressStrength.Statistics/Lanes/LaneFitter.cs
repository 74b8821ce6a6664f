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

    private readonly double sign = TBaseline.Reversed ? 1 : -1;
    private readonly bool baselineKnown = model.Known.Strength.SkipLast(1).All(value => value is not null);
    private readonly double? knownFirst = TBaseline.HasFirst ? model.Known.Strength[0] : 0;
    private readonly double? knownSecond = TBaseline.HasSecond ? model.Known.Strength[1] : 0;
    private readonly LaneClimb<T, TBaseline> climb = new(
        !TBaseline.HasFirst || model.Known.Strength[0] is not null,
        !TBaseline.HasSecond || model.Known.Strength[1] is not null
    );

    private Pair<Distribution> parent;

    /// <summary>Whether the parent has one baseline, so that the start is exactly the parent.</summary>
    private bool parentFitsModel;
    private LaneSummit<T> start,
        best;

    public void StartFrom(Pair<Distribution> parent)
    {
        this.parent = parent;
        parentFitsModel = parent.Strength.Parameters.AsSpan(..^1).SequenceEqual(parent.Stress.Parameters.AsSpan(..^1));
        double first = knownFirst ?? parent.Strength.Parameters[0];
        start.First = first;
        start.Second = knownSecond ?? parent.Strength.Parameters[1];
        (start.Strength, start.Stress) = (LogMultiplier(parent.Strength), LogMultiplier(parent.Stress));

        double LogMultiplier(Distribution side) =>
            (TBaseline.MultiplierPower<Scalar>(first) * Scalar.Log(side.Parameters[^1])).Value;
    }

    public void StartFromLast() => (start, parentFitsModel) = (best with { Arrived = Lane.Mask<T>(false) }, false);

    [MethodImpl(AggressiveOptimization)]
    public T Fit(Pair<LaneSample<T>> samples, out T logit, out T logitError)
    {
        best = start;
        Climb(samples, tied: false);
        logit = sign * (best.Strength - best.Stress);
        logitError = T.Sqrt(best.Variance);
        for (int lane = 0; model.System is not null && lane < T.Count; lane++)
        {
            var component = new Estimate(Lane.Of(ref logit)[lane], Lane.Of(ref logitError)[lane]);
            (Lane.Of(ref logit)[lane], Lane.Of(ref logitError)[lane], _) = model.EstimateOf(component);
        }

        return best.Arrived;
    }

    public T FitHeld(Pair<LaneSample<T>> samples, double logit, out T slope)
    {
        best = start;
        double component = model.ComponentLogit(logit);
        T excess = 0.5 * (start.Strength - start.Stress - (sign * component));
        (best.Strength, best.Stress) = (start.Strength - excess, start.Stress + excess);
        Climb(samples, tied: true);
        slope = sign / model.EstimateOf(new(component, 1)).LogitError * best.Slope;
        return best.Arrived;
    }

    public T Height(Pair<LaneSample<T>> samples) => Height(samples, best);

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

    [MethodImpl(AggressiveOptimization)]
    private void Climb(Pair<LaneSample<T>> samples, bool tied)
    {
        var spread = new Spread<T> { FirstFailure = double.PositiveInfinity };
        T ordinary = Lane.Mask<T>(true);
        Survey(samples.Strength, ref spread, ref ordinary);
        Survey(samples.Stress, ref spread, ref ordinary);
        climb.Tied = tied;
        if (TBaseline.Multimodal && !baselineKnown)
        {
            spread.Mean /= samples.Strength.FailureCount + samples.Stress.FailureCount;
            ClimbToHighest(samples, spread, ordinary);
            return;
        }

        bool fromStart =
            ReferenceEquals(samples.Strength.Source, parent.Strength)
            && ReferenceEquals(samples.Stress.Source, parent.Stress);
        if (fromStart && parentFitsModel && !tied && !baselineKnown)
        {
            TBaseline.FitQuickly(samples, spread, ref best);
            best.Arrived &= ordinary;
        }

        if (T.Any(ordinary & ~best.Arrived))
        {
            climb.Run(samples, spread, ordinary & ~best.Arrived, ref best);
        }
    }

    /// <summary>Adds to the spread, and clears the lanes whose sample may have no estimate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Survey(LaneSample<T> sample, ref Spread<T> spread, ref T ordinary)
    {
        T sum = 0,
            first = double.PositiveInfinity,
            last = double.NegativeInfinity;
        ReadOnlySpan<T> positions = sample.Positions,
            failures = sample.Failures,
            survivors = sample.Survivors;
        for (int i = 0; TBaseline.Multimodal && i < positions.Length; i++)
        {
            sum = T.Fma(failures[i], positions[i], sum);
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
        ordinary &= baselineKnown ? sample.FailureCount > 0 : last > first;
    }

    /// <summary>Climbs from both starts and, in the lanes where they end apart, from between the two ends.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ClimbToHighest(Pair<LaneSample<T>> samples, in Spread<T> spread, T settled)
    {
        climb.Found.Clear();
        LaneSummit<T> one = best,
            other = best,
            third = default;
        ClimbFrom(samples, spread, TBaseline.Start(0, spread), settled, ref one, ref settled);
        ClimbFrom(samples, spread, TBaseline.Start(1, spread), settled, ref other, ref settled);
        best = one;
        Keep(other, other.Arrived & ~one.Arrived);
        T reach = TBaseline.Reach(one.First, one.Second, spread).First;
        T apart = one.Arrived & other.Arrived & (T.Abs(one.First - other.First) > SamePeak * reach);
        if (T.Any(apart))
        {
            (third.Strength, third.Stress) = (0.5 * (one.Strength + other.Strength), 0.5 * (one.Stress + other.Stress));
            var between = TBaseline.Between((one.First, one.Second), (other.First, other.Second), spread);
            ClimbFrom(samples, spread, between, apart, ref third, ref settled);
            T first = Height(samples, one),
                second = Height(samples, other);
            Keep(other, apart & (second > first));
            if (T.Any(third.Arrived))
            {
                Keep(third, third.Arrived & (Height(samples, third) > T.Max(first, second)));
            }
        }

        best.Arrived &= settled;
    }

    /// <summary>A lane stays settled while each of its climbs ends on a peak.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void ClimbFrom(
        Pair<LaneSample<T>> samples,
        in Spread<T> spread,
        in (T First, T Second) baseline,
        T climbing,
        ref LaneSummit<T> end,
        ref T settled
    )
    {
        end.First = knownFirst is null ? baseline.First : start.First;
        end.Second = knownSecond is null ? baseline.Second : start.Second;

        // With one parameter known to be zero, the start that zeroes the other is no distribution at all.
        climbing &= settled & (end.First + end.Second > 0);
        climb.Run(samples, spread, climbing, ref end);
        settled &= end.Arrived | climb.Merged | ~climbing;
        climb.Found.Add(end);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Keep(in LaneSummit<T> end, in T lanes)
    {
        Span<T> kept = Lane.Fields<LaneSummit<T>, T>(ref best),
            found = Lane.Fields<LaneSummit<T>, T>(ref Unsafe.AsRef(in end));
        for (int field = 0; field < kept.Length; field++)
        {
            kept[field] = T.Select(lanes, found[field], kept[field]);
        }
    }

    private static T Height(Pair<LaneSample<T>> samples, in LaneSummit<T> at) =>
        Height(samples.Strength, at, at.Strength) + Height(samples.Stress, at, at.Stress);

    [MethodImpl(AggressiveOptimization)]
    private static T Height(LaneSample<T> sample, in LaneSummit<T> at, in T logMultiplier)
    {
        var point = new Point<T>(at.First, at.Second, logMultiplier);
        T? quick = TBaseline.HeightQuickly(sample, point);
        Range rows = quick is null ? .. : sample.FirstSurvivors()..;
        Span<T> terms = sample.Scratch(0)[rows];
        ReadOnlySpan<T> failures = quick is null ? sample.Failures : sample.None();
        LaneLikelihood.Rows<T, TBaseline>(sample.Positions[rows], failures[rows], sample.Survivors[rows], point, terms);
        T sum = quick ?? 0;
        foreach (T term in terms)
        {
            sum += term;
        }

        return sum;
    }
}
