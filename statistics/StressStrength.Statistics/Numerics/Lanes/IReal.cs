namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The operations from which every function is built, whether they are carried out on lanes or traced for the
/// compiler. A comparison gives a mask: all ones where it holds.
/// </summary>
internal interface IReal<T> where T : IReal<T>
{
    static abstract implicit operator T(double value);
    static abstract T operator +(T left, T right);
    static abstract T operator -(T left, T right);
    static abstract T operator *(T left, T right);
    static abstract T operator /(T left, T right);
    static abstract T operator -(T value);
    static abstract T operator <(T left, T right);
    static abstract T operator >(T left, T right);
    static abstract T operator <=(T left, T right);
    static abstract T operator >=(T left, T right);
    static abstract T operator &(T left, T right);
    static abstract T operator |(T left, T right);
    static abstract T operator ~(T value);
    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>left · right + addend, rounded once.</summary>
    static abstract T Fma(T left, T right, T addend);
    static abstract T Abs(T value);

    /// <summary>The smaller; NaN if <paramref name="right"/> is.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger; NaN if <paramref name="right"/> is.</summary>
    static abstract T Max(T left, T right);
    static abstract T Sqrt(T value);
    static abstract T Exp(T value);

    /// <summary>exp(value) − 1.</summary>
    static abstract T Expm1(T value);
    static abstract T Log(T value);

    // The rest treat each number as a 64-bit integer.
    static abstract T FromBits(ulong bits);
    static abstract T AddBits(T left, T right);
    static abstract T ShiftLeft(T bits, int count);
    static abstract T ShiftRight(T bits, int count);
}
