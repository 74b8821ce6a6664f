using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Lanes;

/// <summary>A <see cref="Chance"/> in each lane.</summary>
internal readonly record struct Chances(Wide Value, Wide Complement)
{
    /// <summary>The derivative of the probability in its logit.</summary>
    public Wide Slope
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
    public static Chances OfLogit(Wide logit)
    {
        Wide odds = Wide.Exp(-Wide.Abs(logit)),
            larger = 1 / (1 + odds),
            smaller = odds * larger,
            likely = logit > 0;
        return new(Wide.Select(likely, larger, smaller), Wide.Select(likely, smaller, larger));
    }

    [MethodImpl(AggressiveInlining)]
    public static Chances operator +(Chances chances, Wide shift) =>
        new(chances.Value + shift, chances.Complement - shift);

    /// <summary>The difference, taken at whichever end has the digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(Chances one, Chances other) =>
        Wide.Select(one.Value + other.Value < 1, one.Value - other.Value, other.Complement - one.Complement);

    [MethodImpl(AggressiveInlining)]
    public Chances Clipped() => new(Wide.Min(1, Wide.Max(0, Value)), Wide.Min(1, Wide.Max(0, Complement)));
}
