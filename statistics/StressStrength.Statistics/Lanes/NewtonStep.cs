namespace StressStrength.Statistics.Lanes;

/// <summary>
/// The Newton step of one or two baseline parameters in each lane, by LDLᵀ. A negative pivot is taken as positive,
/// which still leads uphill, and a parameter that is not free gets a pivot of infinity.
/// </summary>
internal struct NewtonStep<T>
    where T : unmanaged, ILanes<T>
{
    public T First,
        Second;

    /// <summary>The lanes in which the likelihood bends down in every free direction.</summary>
    public T IsPeak;

    /// <summary>The variance of logit R, were this the maximum.</summary>
    public T Variance;

    [MethodImpl(AggressiveInlining)]
    public void Solve(in SideSums<T> x, in SideSums<T> y, T firstFree, T secondFree, bool hasSecond)
    {
        T pivot = x.Information11 + y.Information11;
        T inverse = firstFree & (1 / T.Abs(pivot));
        T score = x.Score1 + y.Score1;
        T tilt = x.Tilt1 - y.Tilt1;
        First = score * inverse;
        Second = 0;
        IsPeak = ~firstFree | (pivot > 0);
        Variance = x.OwnVariance + y.OwnVariance + (tilt * tilt * inverse);
        if (hasSecond)
        {
            T cross = x.Information12 + y.Information12;
            T lower = cross * inverse;
            pivot = x.Information22 + y.Information22 - (lower * cross);
            inverse = secondFree & (1 / T.Abs(pivot));
            tilt = x.Tilt2 - y.Tilt2 - (lower * tilt);
            Second = (x.Score2 + y.Score2 - (lower * score)) * inverse;
            First -= lower * Second;
            IsPeak &= ~secondFree | (pivot > 0);
            Variance += tilt * tilt * inverse;
        }
    }
}
