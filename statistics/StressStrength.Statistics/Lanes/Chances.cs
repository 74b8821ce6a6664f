using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Lanes;

/// <summary>A <see cref="Chance"/> in each lane.</summary>
internal readonly record struct Chances(Narrow Value, Narrow Complement)
{
    /// <summary>The derivative of the probability in its logit.</summary>
    public Narrow Slope
    {
        [MethodImpl(AggressiveInlining)]
        get => Value * Complement;
    }

    public Chance this[int lane]
    {
        get
        {
            var (value, complement) = this;
            return new Chance(Lane.Of(ref value)[lane], Lane.Of(ref complement)[lane]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Chances OfLogit(Narrow logit)
    {
        Narrow odds = Narrow.Exp(-Narrow.Abs(logit)),
            larger = 1 / (1 + odds),
            smaller = odds * larger,
            likely = logit > 0;
        return new(Narrow.Select(likely, larger, smaller), Narrow.Select(likely, smaller, larger));
    }

    [MethodImpl(AggressiveInlining)]
    public static Chances operator +(Chances chances, Narrow shift) =>
        new(chances.Value + shift, chances.Complement - shift);

    /// <summary>The difference, taken at whichever end has the digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Narrow operator -(Chances one, Chances other) =>
        Narrow.Select(one.Value + other.Value < 1, one.Value - other.Value, other.Complement - one.Complement);

    [MethodImpl(AggressiveInlining)]
    public Chances Clipped() => new(Narrow.Min(1, Narrow.Max(0, Value)), Narrow.Min(1, Narrow.Max(0, Complement)));
}
