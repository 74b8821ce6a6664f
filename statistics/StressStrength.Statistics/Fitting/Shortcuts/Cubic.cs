namespace StressStrength.Statistics.Fitting;

/// <summary>A power series in each lane, cut off after its cube.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Cubic<T>(T c0, T c1, T c2, T c3) where T : unmanaged, ILanes<T>
{
    public readonly T C0 = c0, C1 = c1, C2 = c2, C3 = c3;

    [MethodImpl(AggressiveInlining)]
    public static Cubic<T> operator +(Cubic<T> p, Cubic<T> q) =>
        new(p.C0 + q.C0, p.C1 + q.C1, p.C2 + q.C2, p.C3 + q.C3);

    [MethodImpl(AggressiveInlining)]
    public static Cubic<T> operator *(Cubic<T> p, T factor) =>
        new(factor * p.C0, factor * p.C1, factor * p.C2, factor * p.C3);

    [MethodImpl(AggressiveInlining)]
    public static Cubic<T> operator *(Cubic<T> p, Cubic<T> q) =>
        new(p.C0 * q.C0, T.Fma(p.C0, q.C1, p.C1 * q.C0), T.Fma(p.C0, q.C2, T.Fma(p.C1, q.C1, p.C2 * q.C0)),
            T.Fma(p.C0, q.C3, p.C1 * q.C2) + T.Fma(p.C2, q.C1, p.C3 * q.C0));

    /// <summary>The series of log(1 + a·w + b·w² + c·w³).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Cubic<T> LogOfOnePlus(T a, T b, T c) =>
        new(0, a, T.Fma(-0.5 * a, a, b), T.Fma(a, T.Fma(a * (1.0 / 3), a, -b), c));

    /// <summary>The series of its log, less the constant. NaN if the constant is near underflow.</summary>
    [MethodImpl(AggressiveInlining)]
    public Cubic<T> Log()
    {
        // A mask's bits are a NaN.
        T inverse = (C0 < 1e-290) | (1 / C0);
        return LogOfOnePlus(C1 * inverse, C2 * inverse, C3 * inverse);
    }
}
