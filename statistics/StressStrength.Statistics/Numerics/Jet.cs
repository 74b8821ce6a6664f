namespace StressStrength.Statistics.Numerics;

/// <summary>A number in each lane, with its first two derivatives in one direction.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Jet<T>(T value, T first, T second) where T : unmanaged, ILanes<T>
{
    public readonly T Value = value, First = first, Second = second;

    /// <summary>The size of all three, by which a sum is judged to have converged.</summary>
    public T Size
    {
        [MethodImpl(AggressiveInlining)]
        get => T.Abs(Value) + T.Abs(First) + T.Abs(Second);
    }

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> operator +(Jet<T> p, Jet<T> q) =>
        new(p.Value + q.Value, p.First + q.First, p.Second + q.Second);

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> operator -(Jet<T> p, Jet<T> q) =>
        new(p.Value - q.Value, p.First - q.First, p.Second - q.Second);

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> operator +(Jet<T> p, T shift) => new(p.Value + shift, p.First, p.Second);

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> operator *(Jet<T> p, T factor) => new(p.Value * factor, p.First * factor, p.Second * factor);

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> operator *(Jet<T> p, Jet<T> q) =>
        new(p.Value * q.Value, T.Fma(p.First, q.Value, p.Value * q.First),
            T.Fma(p.Second, q.Value, T.Fma(p.First + p.First, q.First, p.Value * q.Second)));

    [MethodImpl(AggressiveInlining)]
    public static Jet<T> Select(T mask, Jet<T> whereSet, Jet<T> elsewhere) =>
        new(T.Select(mask, whereSet.Value, elsewhere.Value), T.Select(mask, whereSet.First, elsewhere.First),
            T.Select(mask, whereSet.Second, elsewhere.Second));

    /// <summary>A function of it, given that function and its two derivatives at the value.</summary>
    [MethodImpl(AggressiveInlining)]
    public Jet<T> Into(T outer, T slope, T bend) =>
        new(outer, slope * First, T.Fma(bend * First, First, slope * Second));

    [MethodImpl(AggressiveInlining)]
    public Jet<T> Reciprocal()
    {
        T inverse = 1 / Value, ratio = First * inverse;
        return new(inverse, -ratio * inverse, T.Fma(ratio + ratio, ratio, -Second * inverse) * inverse);
    }

    public Jet<T> Log()
    {
        T inverse = 1 / Value, ratio = First * inverse;
        return new(T.Log(Value), ratio, T.Fma(Second, inverse, -ratio * ratio));
    }
}
