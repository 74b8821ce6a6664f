namespace StressStrength.Statistics.Numerics;

/// <summary>
/// A number that a family's formulas can be written in once: a scalar, a vector of lanes, or a value with derivatives.
/// </summary>
internal interface IReal<T>
    where T : IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T Exp(T value);

    static abstract T Log(T value);

    /// <summary>log(1 − exp(−z)) for z ≥ 0, accurate at both ends.</summary>
    static abstract T Log1mExp(T z);

    static abstract T Apply(Special function, T x);

    /// <summary>max(value, 0).</summary>
    static abstract T PositivePart(T value);
}
