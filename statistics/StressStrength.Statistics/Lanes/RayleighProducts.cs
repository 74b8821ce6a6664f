namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Fits freshly drawn Rayleigh samples with no division in any row. With the location a gap w below the first failure,
/// the profile log-likelihood is log P(w) − Σ failures · log Q(w). P is the product of the failures' distances from the
/// location, and each side's Q, its total exposure, is a quadratic. Halley's method finds the peak in log w.
/// </summary>
internal static class RayleighProducts
{
    private const int MostSteps = 8;

    /// <summary>Rows to a product. One that leaves the normal doubles sends its lane to the climb.</summary>
    private const int Block = 32;

    /// <summary>
    /// The last step is taken too. An estimate's error is about the cube of this, a variance's the square.
    /// </summary>
    private const double Tolerance = 2e-3;

    private const double LongestStep = 1.2;

    /// <summary>Moves from the distributions drawn from to the fit, in the lanes where it finds one.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fit<T>(Pair<LaneSample<T>> samples, in T firstFailure, ref LaneSummit<T> at)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Side<T> x);
        Unsafe.SkipInit(out Side<T> y);
        Measure(samples.Strength, firstFailure, ref x);
        Measure(samples.Stress, firstFailure, ref y);

        // Start at the gap of a typical first failure, with each rate at its estimate for the location drawn from.
        T xTotal = x.Total(firstFailure - at.First),
            yTotal = y.Total(firstFailure - at.First);
        T typical = T.Sqrt(0.6 * xTotal * yTotal / T.Fma(x.Items * x.Failures, yTotal, y.Items * y.Failures * xTotal));
        var search = new Search<T> { Gap = typical, Moving = Lane.Mask<T>(true) };
        for (int steps = 0; steps < MostSteps && T.Any(search.Moving); steps++)
        {
            Expand(samples.Strength, firstFailure, search.Gap, ref x);
            Expand(samples.Stress, firstFailure, search.Gap, ref y);
            Step(x, y, ref search);
        }

        Conclude(x, y, search, firstFailure, ref at);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Measure<T>(LaneSample<T> sample, in T origin, ref Side<T> side)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<T> positions = sample.Positions,
            failures = sample.Failures,
            survivors = sample.Survivors;
        T items = 0,
            sum = 0,
            squares = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            T weight = failures[i] + survivors[i],
                excess = positions[i] - origin,
                moment = weight * excess;
            (items, sum, squares) = (items + weight, sum + moment, T.Fma(moment, excess, squares));
        }

        (side.Failures, side.Items, side.Sum, side.Squares) = (sample.FailureCount, items, sum, squares);
    }

    /// <summary>The first three Taylor coefficients of one side's part of the profile, at a gap.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Expand<T>(LaneSample<T> sample, in T origin, in T gap, ref Side<T> side)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<T> positions = sample.Positions,
            failures = sample.Failures;
        T location = origin - gap,
            inverse = 1 / side.Total(gap);
        var (c1, c2, c3) = LogSeries(2 * T.Fma(side.Items, gap, side.Sum) * inverse, side.Items * inverse, (T)default);
        T minus = -side.Failures;
        (c1, c2, c3) = (minus * c1, minus * c2, minus * c3);
        for (int i = 0; i < positions.Length;)
        {
            // A row with no failure multiplies by 1, so how many rows are sure to have one cannot change a bit.
            T p0 = 1,
                p1 = 0,
                p2 = 0,
                p3 = 0;
            int end = Math.Min(i + Block, positions.Length);
            for (int sure = Math.Min(end, sample.SureFailures); i < sure; i++)
            {
                T d = positions[i] - location;
                (p3, p2, p1, p0) = (T.Fma(p3, d, p2), T.Fma(p2, d, p1), T.Fma(p1, d, p0), p0 * d);
            }

            for (; i < end; i++)
            {
                T failed = failures[i] > 0,
                    d = T.Select(failed, positions[i] - location, 1);
                (p3, p2, p1, p0) = (
                    T.Fma(p3, d, failed & p2),
                    T.Fma(p2, d, failed & p1),
                    T.Fma(p1, d, failed & p0),
                    p0 * d
                );
            }

            // A mask's bits are a NaN.
            inverse = (p0 < 1e-290) | (1 / p0);
            var (d1, d2, d3) = LogSeries(p1 * inverse, p2 * inverse, p3 * inverse);
            (c1, c2, c3) = (c1 + d1, c2 + d2, c3 + d3);
        }

        (side.C1, side.C2, side.C3) = (c1, c2, c3);
    }

    /// <summary>The series of log(1 + a·w + b·w² + c·w³).</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T, T, T) LogSeries<T>(T a, T b, T c)
        where T : unmanaged, ILanes<T> => (a, T.Fma(-0.5 * a, a, b), T.Fma(a, T.Fma(a * (1.0 / 3), a, -b), c));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Step<T>(in Side<T> x, in Side<T> y, ref Search<T> search)
        where T : unmanaged, ILanes<T>
    {
        // The score in log w, and its two derivatives.
        T gap = search.Gap,
            square = gap * gap,
            c2 = x.C2 + y.C2,
            c3 = x.C3 + y.C3;
        T score = gap * (x.C1 + y.C1),
            slope = T.Fma(2 * square, c2, score);
        T bend = T.Fma(6 * square, T.Fma(gap, c3, c2), score);

        // The step is over / under, and (2 + step) / (2 − step) stands for its exp.
        T under = T.Max(slope * slope * (1.0 / 3), T.Fma(-0.5 * score, bend, slope * slope)),
            most = LongestStep * under;
        T over = T.Min(most, T.Max(-most, score * T.Abs(slope)));
        T move = (gap + gap) * over / T.Fma(2, under, -over);
        search.Gap += search.Moving & move;
        search.Information = T.Select(search.Moving, T.Fma(-6 * c3, move, -2 * c2), search.Information);
        search.Moving &= ~(T.Abs(over) < Tolerance * under);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Conclude<T>(in Side<T> x, in Side<T> y, in Search<T> search, in T origin, ref LaneSummit<T> at)
        where T : unmanaged, ILanes<T>
    {
        T gap = search.Gap,
            xTotal = x.Total(gap),
            yTotal = y.Total(gap),
            inverse = 1 / (xTotal * yTotal);
        T xInverse = yTotal * inverse,
            yInverse = xTotal * inverse,
            product = x.Failures * y.Failures;
        T tilt = 2 * ((T.Fma(x.Items, gap, x.Sum) * xInverse) - (T.Fma(y.Items, gap, y.Sum) * yInverse));
        T arrived = at.Arrived = ~search.Moving & (search.Information > 0) & (inverse < 1e290);
        at.Variance =
            T.Fma(x.Failures + y.Failures, search.Information, product * tilt * tilt) / (product * search.Information);
        at.First = T.Select(arrived, origin - gap, at.First);
        at.Strength = T.Select(arrived, LaneMath.LogOfNormal(x.Failures * xInverse), at.Strength);
        at.Stress = T.Select(arrived, LaneMath.LogOfNormal(y.Failures * yInverse), at.Stress);
    }

    /// <summary>A sample's moments about the first failure, and its last expansion.</summary>
    private struct Side<T>
        where T : unmanaged, ILanes<T>
    {
        public T Failures,
            Items,
            Sum,
            Squares,
            C1,
            C2,
            C3;

        [MethodImpl(AggressiveInlining)]
        public readonly T Total(T gap) => T.Fma(T.Fma(Items, gap, Sum + Sum), gap, Squares);
    }

    private struct Search<T>
    {
        public T Gap,
            Information,
            Moving;
    }
}
