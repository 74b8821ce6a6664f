namespace StressStrength.Statistics.Numerics;

/// <summary>
/// A value of what is estimated, beside one less it, so that a probability close to 1 keeps its digits as well as one
/// close to 0.
/// </summary>
internal readonly record struct TargetValue(double Value, double Complement)
{
    public static TargetValue None => new(double.NaN, double.NaN);

    public static TargetValue Of(double value) => new(value, 1 - value);

    [MethodImpl(AggressiveInlining)]
    public static TargetValue OfLogit(double logit)
    {
        double odds = Math.Exp(-Math.Abs(logit)),
            larger = 1 / (1 + odds);
        return logit > 0 ? new(larger, odds * larger) : new(odds * larger, larger);
    }

    public static TargetValue operator +(TargetValue one, double shift) =>
        new(one.Value + shift, one.Complement - shift);

    public static TargetValue operator -(TargetValue one, double shift) =>
        new(one.Value - shift, one.Complement + shift);

    /// <summary>The difference, taken at whichever end has the digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double operator -(TargetValue one, TargetValue other) =>
        one.Value + other.Value < 1 ? one.Value - other.Value : other.Complement - one.Complement;

    /// <summary>The mean, and the standard deviation about it. With no weights, all count alike.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (TargetValue Mean, double Deviation) Moments(
        ReadOnlySpan<TargetValue> values, ReadOnlySpan<double> weights = default)
    {
        double total = 0, sum = 0, complements = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double weight = weights.IsEmpty ? 1 : weights[i];
            total += weight;
            sum += weight * values[i].Value;
            complements += weight * values[i].Complement;
        }

        var mean = new TargetValue(sum / total, complements / total);
        for (int i = 0; i < values.Length; i++)
        {
            double deviation = values[i] - mean;
            squares += (weights.IsEmpty ? 1 : weights[i]) * deviation * deviation;
        }

        return (mean, Math.Sqrt(squares / total));
    }

    /// <summary>The point this share of the way to another.</summary>
    public TargetValue Towards(TargetValue other, double share) =>
        new(double.Lerp(Value, other.Value, share), double.Lerp(Complement, other.Complement, share));
}
