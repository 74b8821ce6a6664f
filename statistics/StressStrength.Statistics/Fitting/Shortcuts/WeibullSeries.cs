namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Fits freshly drawn Weibull samples with no exp at all. At the shape drawn from, a row's exposure is the hazard h
/// that was drawn, and at (1 + δ) times that shape it is h · exp(δτ) with τ = log h. So each sum in the likelihood is a
/// power series in δ. A lane whose δ is too large for the series gets only a start for the climb.
/// </summary>
[SkipLocalsInit]
internal static class WeibullSeries
{
    private const int Terms = 13;
    private const int MostSteps = 4;

    /// <summary>Not even a start is to be trusted further out.</summary>
    private const double Furthest = 0.6;

    /// <summary>The most that the last term of the second derivative may be, as a share of the sum.</summary>
    private const double Truncation = 1e-6;

    /// <summary>Moves from the distributions drawn from to the fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fit<T>(PerSide<LaneSample<T>> samples, ref CommonFit<T> at) where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Series<T> x);
        Unsafe.SkipInit(out Series<T> y);
        Expand(samples.Strength, at.Baseline, at.Strength, ref x);
        Expand(samples.Stress, at.Baseline, at.Stress, ref y);
        Unsafe.SkipInit(out Root<T> root);
        Solve(x, y, ref root);
        Conclude(x, y, root, ref at);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Expand<T>(LaneSample<T> sample, in T shape, in T logMultiplier, ref Series<T> series)
        where T : unmanaged, ILanes<T>
    {
        // Only AVX-512 has a register for every sum, and one on the stack is five times slower if it straddles a page.
        if (T.Count == Lane.MaxCount)
        {
            Sum<T, All>(sample, shape, logMultiplier, ref series);
            return;
        }

        Sum<T, Low>(sample, shape, logMultiplier, ref series);
        Sum<T, High>(sample, shape, logMultiplier, ref series);
    }

    /// <summary>Finds the coefficients up to the sixth power, those past it, or both.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Sum<T, TPart>(LaneSample<T> sample, in T shape, in T logMultiplier, ref Series<T> series)
        where T : unmanaged, ILanes<T>
        where TPart : struct
    {
        ReadOnlySpan<T> positions = sample.Positions,
            hazards = sample.Hazards,
            failures = sample.Failures,
            survivors = sample.Survivors;
        T logs = 0, m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, m5 = 0, m6 = 0, m7 = 0, m8 = 0, m9 = 0, m10 = 0, m11 = 0,
            m12 = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            T tau = T.Fma(shape, positions[i], logMultiplier),
                square = tau * tau,
                cube = square * tau;
            T term = (failures[i] + survivors[i]) * hazards[i];
            if (typeof(TPart) != typeof(High))
            {
                T later = term * cube;
                (logs, m0) = (T.Fma(failures[i], tau, logs), m0 + term);
                (m1, m2, m3) = (T.Fma(term, tau, m1), T.Fma(term, square, m2), T.Fma(term, cube, m3));
                (m4, m5, m6) = (T.Fma(later, tau, m4), T.Fma(later, square, m5), T.Fma(later, cube, m6));
            }

            if (typeof(TPart) != typeof(Low))
            {
                term = term * cube * cube;
                (m7, m8, m9) = (T.Fma(term, tau, m7), T.Fma(term, square, m8), T.Fma(term, cube, m9));
                term *= cube;
                (m10, m11, m12) = (T.Fma(term, tau, m10), T.Fma(term, square, m11), T.Fma(term, cube, m12));
            }
        }

        ref Coefficients<T> c = ref series.Coefficients;
        if (typeof(TPart) != typeof(High))
        {
            (series.Failures, series.Logs) = (sample.FailureCount, logs);
            (c[0], c[1], c[2], c[3], c[4]) = (m0, m1, m2 * (1.0 / 2), m3 * (1.0 / 6), m4 * (1.0 / 24));
            (c[5], c[6]) = (m5 * (1.0 / 120), m6 * (1.0 / 720));
        }

        if (typeof(TPart) != typeof(Low))
        {
            (c[7], c[8], c[9]) = (m7 * (1.0 / 5040), m8 * (1.0 / 40320), m9 * (1.0 / 362880));
            (c[10], c[11], c[12]) = (m10 * (1.0 / 3628800), m11 * (1.0 / 39916800), m12 * (1.0 / 479001600));
        }
    }

    /// <summary>Newton's method on (1 + δ) times the score, which is nearly linear. Early steps skip terms.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Solve<T>(in Series<T> x, in Series<T> y, ref Root<T> root) where T : unmanaged, ILanes<T>
    {
        T delta = 0,
            total = x.Failures + y.Failures,
            logs = x.Logs + y.Logs;
        for (int steps = 0; steps <= MostSteps; steps++)
        {
            int terms = steps switch
            {
                0 => 3,
                1 => 8,
                _ => Terms,
            };
            Evaluate(x.Coefficients[..terms], y.Coefficients[..terms], delta, ref root);
            T excess = T.Fma(x.Failures, root.X.Mean, T.Fma(y.Failures, root.Y.Mean, -logs));
            T variance = T.Fma(x.Failures, root.X.Variance, y.Failures * root.Y.Variance),
                factor = 1 + delta;
            T step = T.Fma(-factor, excess, total) / T.Fma(factor, variance, T.Abs(excess));
            (root.Delta, root.Step, root.Variance) = (delta, step, variance);

            // A lane that has settled keeps its δ, and so gets the same figures again.
            T moving = ~(Lane.Mask<T>(terms == Terms) & (T.Abs(step) < NewtonStep.Tolerance));
            root.Settled = ~moving;
            if (!T.Any(moving))
            {
                return;
            }

            delta = T.Min(T.Max(delta + (moving & step), -Furthest), Furthest);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Conclude<T>(in Series<T> x, in Series<T> y, in Root<T> root, ref CommonFit<T> at)
        where T : unmanaged, ILanes<T>
    {
        T square = root.Delta * root.Delta,
            fourth = square * square;
        T lastTerm = (Terms - 1) * (Terms - 2) * square * fourth * fourth;
        T ratios = T.Fma(x.Coefficients[^1], root.X.Inverse, y.Coefficients[^1] * root.Y.Inverse);
        T total = x.Failures + y.Failures,
            tilt = root.X.Mean - at.Strength - root.Y.Mean + at.Stress;
        T step = root.Settled & root.Step,
            factor = 1 + root.Delta + step,
            product = x.Failures * y.Failures;
        T information = T.Fma(root.Variance, factor * factor, total);
        at.Arrived = root.Settled & (lastTerm * ratios < Truncation) & (root.X.Inverse > 0) & (root.Y.Inverse > 0);
        at.Variance = T.Fma(total, information, product * tilt * tilt * factor * factor) / (product * information);
        at.Baseline *= factor;
        (at.Unit, at.Information) = (at.Baseline, information);
        (at.StrengthTilt, at.StressTilt) = ((root.X.Mean - at.Strength) * factor, (root.Y.Mean - at.Stress) * factor);
        at.Strength = T.Fma(
            factor, at.Strength, at.Arrived & (LaneMath.LogOfNormal(x.Failures * root.X.Inverse) - (root.X.Mean * step))
        );
        at.Stress = T.Fma(
            factor, at.Stress, at.Arrived & (LaneMath.LogOfNormal(y.Failures * root.Y.Inverse) - (root.Y.Mean * step)));
    }

    /// <summary>Horner's rule for both series side by side, since each alone would wait on its own last step.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Evaluate<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, T delta, ref Root<T> root)
        where T : unmanaged, ILanes<T>
    {
        T x0 = x[^1], x1 = 0, x2 = 0, y0 = y[^1], y1 = 0, y2 = 0;
        for (int j = x.Length - 2; j >= 0; j--)
        {
            (x2, x1, x0) = (T.Fma(x2, delta, x1), T.Fma(x1, delta, x0), T.Fma(x0, delta, x[j]));
            (y2, y1, y0) = (T.Fma(y2, delta, y1), T.Fma(y1, delta, y0), T.Fma(y0, delta, y[j]));
        }

        root.X = Tilted(x0, x1, x2);
        root.Y = Tilted(y0, y1, y2);
    }

    [MethodImpl(AggressiveInlining)]
    private static Tilt<T> Tilted<T>(T sum, T slope, T halfSecond) where T : unmanaged, ILanes<T>
    {
        T inverse = 1 / sum,
            mean = slope * inverse;
        return new()
        {
            Inverse = inverse,
            Mean = mean,
            Variance = T.Fma(halfSecond + halfSecond, inverse, -mean * mean),
        };
    }

    // As types, the parts are compiled apart.
    private struct All;

    private struct Low;

    private struct High;

    /// <summary>Σ weight · h · τ^j / j! for each j, with Σ failures and Σ failures · τ.</summary>
    private struct Series<T>
    {
        public Coefficients<T> Coefficients;
        public T Failures, Logs;
    }

    [InlineArray(Terms)]
    private struct Coefficients<T>
    {
        private T first;
    }

    /// <summary>One over the sum of the weights h · exp(δτ), and the mean and variance of τ under them.</summary>
    private struct Tilt<T>
    {
        public T Inverse, Mean, Variance;
    }

    /// <summary>The last δ tried, and what was found there.</summary>
    private struct Root<T>
    {
        public Tilt<T> X, Y;
        public T Delta, Step, Variance, Settled;
    }
}
