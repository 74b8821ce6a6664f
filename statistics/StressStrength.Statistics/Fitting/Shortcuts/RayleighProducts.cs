namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Fits freshly drawn Rayleigh samples with no division in any row. With the location a gap w below the first failure,
/// the profile log-likelihood is log P(w) − Σ failures · log Q(w). P is the product of the failures' distances from the
/// location, and each side's Q, its total exposure, is a quadratic. Halley's method finds the peak in log w.
/// </summary>
[SkipLocalsInit]
internal static class RayleighProducts
{
    private const int MostSteps = 8;

    /// <summary>Each side's rows to a product. One that underflows or overflows sends its lane to the climb.</summary>
    private const int Block = 16;

    /// <summary>The last step is taken too, so an estimate errs by the cube of this, a variance the square.</summary>
    private const double Tolerance = 2e-3;

    private const double LongestStep = 1.2;

    /// <summary>Moves from the distributions drawn from to the fit, in the lanes where it finds one.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fit<T>(PerSide<LaneSample<T>> samples, in T firstFailure, ref CommonFit<T> at)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Side<T> x);
        Unsafe.SkipInit(out Side<T> y);
        Measure(samples.Strength, firstFailure, ref x);
        Measure(samples.Stress, firstFailure, ref y);
        Unsafe.SkipInit(out Search<T> search);
        Solve(samples, x, y, firstFailure, at.Baseline, ref search);
        Conclude(x, y, search, firstFailure, ref at);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Measure<T>(LaneSample<T> sample, in T origin, ref Side<T> side) where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<T> positions = sample.Positions,
            failures = sample.Failures,
            survivors = sample.Survivors;
        T items = 0, sum = 0, squares = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            T weight = failures[i] + survivors[i],
                excess = positions[i] - origin,
                moment = weight * excess;
            (items, sum, squares) = (items + weight, sum + moment, T.Fma(moment, excess, squares));
        }

        (side.Failures, side.Items, side.Sum, side.Squares) = (sample.FailureCount, items, sum, squares);
    }

    /// <summary>Each step waits on the last, so all are in one method, where nothing goes through memory.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Solve<T>(
        PerSide<LaneSample<T>> samples, in Side<T> x, in Side<T> y, in T origin, in T drawnFrom, ref Search<T> search)
        where T : unmanaged, ILanes<T>
    {
        Rows<T> xRows = new(samples.Strength),
            yRows = new(samples.Stress);

        // Start at the gap of a typical first failure, with each rate at its estimate for the location drawn from.
        T xTotal = x.Total(origin - drawnFrom),
            yTotal = y.Total(origin - drawnFrom);
        T gap = T.Sqrt(0.6 * xTotal * yTotal / T.Fma(x.Items * x.Failures, yTotal, y.Items * y.Failures * xTotal));
        T moving = Lane.Mask<T>(true),
            information = 0;
        for (int steps = 0; steps < MostSteps && T.Any(moving); steps++)
        {
            (xTotal, yTotal) = (x.Total(gap), y.Total(gap));
            T inverse = 1 / (xTotal * yTotal);
            Cubic<T> profile = x.Expand(gap, yTotal * inverse) + y.Expand(gap, xTotal * inverse);
            for (int from = 0; from < xRows.Count || from < yRows.Count; from += Block)
            {
                profile += (xRows.Product(from, origin - gap) * yRows.Product(from, origin - gap)).Log();
            }

            T move = Step(profile, gap, out T arrived);
            gap += moving & move;
            information = T.Select(moving, T.Fma(-6 * profile.C3, move, -2 * profile.C2), information);
            moving &= ~arrived;
        }

        (search.Gap, search.Information, search.Moving) = (gap, information, moving);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Step<T>(Cubic<T> profile, T gap, out T arrived) where T : unmanaged, ILanes<T>
    {
        // The score in log w, and its two derivatives.
        T square = gap * gap,
            score = gap * profile.C1,
            slope = T.Fma(2 * square, profile.C2, score);
        T second = T.Fma(6 * square, T.Fma(gap, profile.C3, profile.C2), score);

        // The step is over / under, and (2 + step) / (2 − step) stands for its exp.
        T under = T.Max(slope * slope * (1.0 / 3), T.Fma(-0.5 * score, second, slope * slope)),
            most = LongestStep * under;
        T over = T.Min(most, T.Max(-most, score * T.Abs(slope)));
        arrived = T.Abs(over) < Tolerance * under;
        return (gap + gap) * over / T.Fma(2, under, -over);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Conclude<T>(in Side<T> x, in Side<T> y, in Search<T> search, in T origin, ref CommonFit<T> at)
        where T : unmanaged, ILanes<T>
    {
        T gap = search.Gap,
            xTotal = x.Total(gap),
            yTotal = y.Total(gap),
            inverse = 1 / (xTotal * yTotal);
        T xInverse = yTotal * inverse,
            yInverse = xTotal * inverse,
            product = x.Failures * y.Failures;
        (at.StrengthTilt, at.StressTilt) =
            (-2 * T.Fma(x.Items, gap, x.Sum) * xInverse, -2 * T.Fma(y.Items, gap, y.Sum) * yInverse);
        (at.Unit, at.Information) = (1, search.Information);
        T tilt = at.StrengthTilt - at.StressTilt;
        T arrived = at.Arrived = ~search.Moving & (search.Information > 0) & (inverse < 1e290);
        at.Variance =
            T.Fma(x.Failures + y.Failures, search.Information, product * tilt * tilt) / (product * search.Information);
        at.Baseline = T.Select(arrived, origin - gap, at.Baseline);
        at.Strength = T.Select(arrived, LaneMath.LogOfNormal(x.Failures * xInverse), at.Strength);
        at.Stress = T.Select(arrived, LaneMath.LogOfNormal(y.Failures * yInverse), at.Stress);
    }

    /// <summary>A sample's moments about the first failure.</summary>
    private struct Side<T> where T : unmanaged, ILanes<T>
    {
        public T Failures, Items, Sum, Squares;

        [MethodImpl(AggressiveInlining)]
        public readonly T Total(T gap) => T.Fma(T.Fma(Items, gap, Sum + Sum), gap, Squares);

        /// <summary>The series of −failures · log Q at a gap, given 1 / Q there.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly Cubic<T> Expand(T gap, T inverse) =>
            Cubic<T>.LogOfOnePlus(2 * T.Fma(Items, gap, Sum) * inverse, Items * inverse, 0) * -Failures;
    }

    private readonly ref struct Rows<T> where T : unmanaged, ILanes<T>
    {
        private readonly ReadOnlySpan<T> positions, failures;
        private readonly int sure;

        [MethodImpl(AggressiveInlining)]
        public Rows(LaneSample<T> sample)
        {
            positions = sample.Positions;
            failures = sample.Failures;
            sure = sample.SureFailures;
        }

        public int Count => positions.Length;

        /// <summary>
        /// The series of one block's part of P. A row with no failure multiplies by 1, so neither the number of rows
        /// nor how many are sure to have one can change a bit.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        public Cubic<T> Product(int i, T location)
        {
            T p0 = 1, p1 = 0, p2 = 0, p3 = 0;
            int end = Math.Min(i + Block, positions.Length);
            for (int last = Math.Min(end, sure); i < last; i++)
            {
                T d = positions[i] - location;
                (p3, p2, p1, p0) = (T.Fma(p3, d, p2), T.Fma(p2, d, p1), T.Fma(p1, d, p0), p0 * d);
            }

            for (; i < end; i++)
            {
                T failed = failures[i] > 0,
                    d = T.Select(failed, positions[i] - location, 1);
                (p3, p2) = (T.Fma(p3, d, failed & p2), T.Fma(p2, d, failed & p1));
                (p1, p0) = (T.Fma(p1, d, failed & p0), p0 * d);
            }

            return new(p0, p1, p2, p3);
        }
    }

    private struct Search<T>
    {
        public T Gap, Information, Moving;
    }
}
