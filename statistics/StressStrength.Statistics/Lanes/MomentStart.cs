namespace StressStrength.Statistics.Lanes;

/// <summary>
/// A starting shape for freshly drawn Weibull samples, so good that one pass of the climb usually confirms it.
/// At the shape drawn from, a row's exposure is the hazard h that was drawn, and at (1 + δ) times that shape it is
/// h · exp(δτ) with τ = log h. So each sum in the score is a power series in δ, whose terms need no exp.
/// </summary>
internal static class MomentStart
{
    private const int Terms = 9;

    /// <summary>The series is not to be trusted further out.</summary>
    private const double Furthest = 0.6;

    /// <summary>Returns 1 + δ.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Factor<T>(Pair<LaneSample<T>> samples, in Pair<T> failures, in LaneSummit<T> drawnFrom)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Series<T> x);
        Unsafe.SkipInit(out Series<T> y);
        T logs =
            Expand(samples.Strength, drawnFrom.First, drawnFrom.Strength, ref x)
            + Expand(samples.Stress, drawnFrom.First, drawnFrom.Stress, ref y);
        T total = failures.Strength + failures.Stress;
        T delta = 0;
        for (int step = 0; step < 3; step++)
        {
            var (xMean, xVariance) = Tilted(x, delta);
            var (yMean, yVariance) = Tilted(y, delta);

            // Newton's method on (1 + δ) times the score, which is nearly linear.
            T excess = (failures.Strength * xMean) + (failures.Stress * yMean) - logs;
            T variance = (failures.Strength * xVariance) + (failures.Stress * yVariance);
            T factor = 1 + delta;
            delta += (total - (factor * excess)) / T.Fma(factor, variance, T.Abs(excess));
            delta = T.Min(T.Max(delta, -Furthest), Furthest);
        }

        return 1 + delta;
    }

    /// <summary>Fills in Σ weight · h · τ^j / j!, and returns Σ failures · τ.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T Expand<T>(LaneSample<T> sample, in T shape, in T logMultiplier, ref Series<T> series)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<T> positions = sample.Positions,
            hazards = sample.Hazards,
            failures = sample.Failures,
            survivors = sample.Survivors;
        T logs = 0,
            m0 = 0,
            m1 = 0,
            m2 = 0,
            m3 = 0,
            m4 = 0,
            m5 = 0,
            m6 = 0,
            m7 = 0,
            m8 = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            T tau = T.Fma(shape, positions[i], logMultiplier),
                square = tau * tau;
            T term = (failures[i] + survivors[i]) * hazards[i];
            logs = T.Fma(failures[i], tau, logs);
            (m0, m1, m2) = (m0 + term, T.Fma(term, tau, m1), T.Fma(term, square, m2));
            term *= square;
            (m3, m4) = (T.Fma(term, tau, m3), T.Fma(term, square, m4));
            term *= square;
            (m5, m6) = (T.Fma(term, tau, m5), T.Fma(term, square, m6));
            term *= square;
            (m7, m8) = (T.Fma(term, tau, m7), T.Fma(term, square, m8));
        }

        (series[0], series[1], series[2]) = (m0, m1, m2 * (1.0 / 2));
        (series[3], series[4], series[5]) = (m3 * (1.0 / 6), m4 * (1.0 / 24), m5 * (1.0 / 120));
        (series[6], series[7], series[8]) = (m6 * (1.0 / 720), m7 * (1.0 / 5040), m8 * (1.0 / 40320));
        return logs;
    }

    /// <summary>The mean and variance of τ under the weights h · exp(δτ): the derivatives of the series' log.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T Mean, T Variance) Tilted<T>(in Series<T> series, T delta)
        where T : unmanaged, ILanes<T>
    {
        T sum = series[Terms - 1],
            slope = 0,
            halfBend = 0;
        for (int j = Terms - 2; j >= 0; j--)
        {
            halfBend = T.Fma(halfBend, delta, slope);
            slope = T.Fma(slope, delta, sum);
            sum = T.Fma(sum, delta, series[j]);
        }

        T inverse = 1 / sum,
            mean = slope * inverse;
        return (mean, (2 * halfBend * inverse) - (mean * mean));
    }

    [InlineArray(Terms)]
    private struct Series<T>
    {
        private T first;
    }
}
