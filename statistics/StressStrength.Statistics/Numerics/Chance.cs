namespace StressStrength.Statistics.Numerics;

/// <summary>
/// A probability beside its complement, so that one close to 1 keeps its digits as well as one close to 0.
/// </summary>
internal readonly record struct Chance(double Value, double Complement)
{
    public static Chance None => new(double.NaN, double.NaN);

    /// <summary>The derivative of the probability in its logit.</summary>
    public double Slope => Value * Complement;

    [MethodImpl(AggressiveInlining)]
    public static Chance OfLogit(double logit)
    {
        double odds = Math.Exp(-Math.Abs(logit)),
            larger = 1 / (1 + odds);
        return logit > 0 ? new(larger, odds * larger) : new(odds * larger, larger);
    }

    public static Chance operator +(Chance chance, double shift) =>
        new(chance.Value + shift, chance.Complement - shift);

    public static Chance operator -(Chance chance, double shift) =>
        new(chance.Value - shift, chance.Complement + shift);

    /// <summary>The difference, taken at whichever end has the digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double operator -(Chance one, Chance other) =>
        one.Value + other.Value < 1 ? one.Value - other.Value : other.Complement - one.Complement;

    /// <summary>The weighted mean, and the standard deviation about it.</summary>
    public static (Chance Mean, double Deviation) Moments(IEnumerable<(Chance Chance, double Weight)> terms)
    {
        var all = terms.ToArray();
        double total = all.Sum(term => term.Weight);
        var mean = new Chance(
            all.Sum(term => term.Weight * term.Chance.Value) / total,
            all.Sum(term => term.Weight * term.Chance.Complement) / total
        );
        return (mean, Math.Sqrt(all.Sum(term => term.Weight * (term.Chance - mean) * (term.Chance - mean)) / total));
    }

    /// <summary>The point this share of the way to another.</summary>
    public Chance Towards(Chance other, double share) =>
        new(double.Lerp(Value, other.Value, share), double.Lerp(Complement, other.Complement, share));

    [MethodImpl(AggressiveInlining)]
    public Chance Clipped() =>
        Value < 0 ? new(0, 1)
        : Complement < 0 ? new(1, 0)
        : this;
}
