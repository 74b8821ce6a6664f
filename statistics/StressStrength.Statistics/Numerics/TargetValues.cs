namespace StressStrength.Statistics.Numerics;

/// <summary>A <see cref="TargetValue"/> in each lane.</summary>
internal readonly record struct TargetValues(Wide Value, Wide Complement)
{
    public TargetValue this[int lane] => new(Lane.Get(Value, lane), Lane.Get(Complement, lane));

    [MethodImpl(AggressiveInlining)]
    public static implicit operator TargetValues(TargetValue one) => new(one.Value, one.Complement);

    [MethodImpl(AggressiveInlining)]
    public static TargetValues operator +(TargetValues values, Wide shift) =>
        new(values.Value + shift, values.Complement - shift);

    /// <summary>The difference, taken at whichever end has the digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(TargetValues one, TargetValues other) =>
        Wide.Select(one.Value + other.Value < 1, one.Value - other.Value, other.Complement - one.Complement);
}
