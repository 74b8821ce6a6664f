using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// What the failures of a drawn GLFR sample add to <see cref="RowSums{T}"/>, in a third of the time. A row has at most
/// one, so a sum of logs is the log of a product, and one division serves a row. The letters are those of
/// <see cref="Glfr"/>.
/// </summary>
internal static class GlfrSums
{
    /// <summary>Rows to a product. One that leaves the normal doubles sends its lane to the general fitter.</summary>
    private const int Block = 28;

    /// <summary>
    /// A product near 1 has a log that is right only to about 1e-15. Below this, a series takes over.
    /// </summary>
    private const double LeastBaseline = 1e-5;

    [MethodImpl(AggressiveOptimization)]
    public static bool TryCompute<T>(LaneSample<T> sample, in Point<T> point, ref RowSums<T> sums)
        where T : unmanaged, ILanes<T>
    {
        if (sample.Source is null)
        {
            return false;
        }

        ReadOnlySpan<T> x = sample.Positions;
        Span<T> decays = sample.Scratch(0),
            cdfs = sample.Scratch(1);
        Decay(x, point, decays, cdfs);
        Unsafe.SkipInit(out Terms<T> terms);
        Add(x, sample.Failures, decays, cdfs, point, ref terms);
        T baseline = Baseline(sample, decays, cdfs);
        T power = point.Multiplier;
        ref Slopes<T> slopes = ref sums.Slopes;
        (sums.Y, sums.Bend, sums.Bend1, sums.Bend2) = (power * baseline, 0, 0, 0);
        (slopes.Y1, slopes.Y2) = (-power * terms.QX, -0.5 * power * terms.QXX);
        (slopes.Y11, slopes.Y12, slopes.Y22) = (
            power * terms.Bend2,
            0.5 * power * terms.Bend3,
            0.25 * power * terms.Bend4
        );
        (slopes.G1, slopes.G2) = (terms.R - terms.X - terms.QX, terms.RX - (0.5 * (terms.XX + terms.QXX)));
        (slopes.G11, slopes.G12) = (terms.Bend2 - terms.RR, (0.5 * terms.Bend3) - terms.RRX);
        slopes.G22 = (0.25 * terms.Bend4) - terms.RRXX;
        return true;
    }

    /// <summary>The failures' log-likelihood.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Height<T>(LaneSample<T> sample, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<T> x = sample.Positions;
        Span<T> rates = sample.Scratch(0),
            cdfs = sample.Scratch(1);
        Decay(x, point, rates, cdfs);
        ReadOnlySpan<T> failures = sample.Failures;
        T z = 0,
            baseline = Baseline(sample, rates, cdfs);
        for (int i = 0; i < x.Length; i++)
        {
            rates[i] = T.Fma(point.Second, x[i], point.First);
            z = T.Fma(failures[i] * x[i], rates[i] + point.First, z);
        }

        return (sample.FailureCount * point.LogMultiplier)
            - (0.5 * z)
            + LogOfProduct(rates, sample)
            + ((1 - point.Multiplier) * baseline);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Decay<T>(ReadOnlySpan<T> x, in Point<T> point, Span<T> decays, Span<T> cdfs)
        where T : unmanaged, ILanes<T>
    {
        T a = -point.First,
            half = -0.5 * point.Second;
        for (int i = 0; i < x.Length; i++)
        {
            decays[i] = QuickMath.Decay(x[i] * T.Fma(half, x[i], a), out T cdf);
            cdfs[i] = cdf;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Add<T>(
        ReadOnlySpan<T> xs,
        ReadOnlySpan<T> failures,
        ReadOnlySpan<T> decays,
        ReadOnlySpan<T> cdfs,
        in Point<T> point,
        ref Terms<T> terms
    )
        where T : unmanaged, ILanes<T>
    {
        T a = point.First,
            b = point.Second,
            sumX = 0,
            sumXX = 0,
            sumQX = 0,
            sumQXX = 0,
            bend2 = 0,
            bend3 = 0,
            bend4 = 0;
        T sumR = 0,
            sumRX = 0,
            sumRR = 0,
            sumRRX = 0,
            sumRRXX = 0;
        for (int i = 0; i < xs.Length; i++)
        {
            T x = xs[i],
                cdf = cdfs[i],
                rate = T.Fma(b, x, a),
                counted = failures[i] * x,
                inverse = failures[i] / (cdf * rate);
            T r = cdf * inverse,
                rx = r * x,
                qx = decays[i] * rate * x * inverse,
                bend = qx * (qx + x),
                bendX = bend * x;
            (sumX, sumXX, sumQX, sumQXX) = (sumX + counted, T.Fma(counted, x, sumXX), sumQX + qx, T.Fma(qx, x, sumQXX));
            (bend2, bend3, bend4) = (bend2 + bend, bend3 + bendX, T.Fma(bendX, x, bend4));
            (sumR, sumRX) = (sumR + r, sumRX + rx);
            (sumRR, sumRRX, sumRRXX) = (T.Fma(r, r, sumRR), T.Fma(r, rx, sumRRX), T.Fma(rx, rx, sumRRXX));
        }

        (terms.X, terms.XX, terms.QX, terms.QXX) = (sumX, sumXX, sumQX, sumQXX);
        (terms.Bend2, terms.Bend3, terms.Bend4) = (bend2, bend3, bend4);
        (terms.R, terms.RX, terms.RR, terms.RRX, terms.RRXX) = (sumR, sumRX, sumRR, sumRRX, sumRRXX);
    }

    /// <summary>Σ −log(1 − e^−z) over the failures.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T Baseline<T>(LaneSample<T> sample, ReadOnlySpan<T> decays, Span<T> cdfs)
        where T : unmanaged, ILanes<T>
    {
        T baseline = -LogOfProduct(cdfs, sample),
            small = baseline < LeastBaseline,
            series = 0;
        for (int i = 0; T.Any(small) && i < decays.Length; i++)
        {
            series = T.Fma(sample.Failures[i] * decays[i], T.Fma(decays[i], 0.5, 1), series);
        }

        return T.Select(small, series, baseline);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T LogOfProduct<T>(Span<T> factors, LaneSample<T> sample)
        where T : unmanaged, ILanes<T>
    {
        for (int i = sample.SureFailures; i < factors.Length; i++)
        {
            factors[i] = T.Select(sample.Failures[i] > 0, factors[i], 1);
        }

        T log = 0;
        for (int i = 0; i < factors.Length;)
        {
            T even = 1,
                odd = 1;
            for (int end = Math.Min(i + Block, factors.Length); i < end; i++)
            {
                (even, odd) = (odd, even * factors[i]);
            }

            // A mask's bits are a NaN.
            T product = even * odd;
            log += ~((product > 1e-290) & (product < 1e290)) | LaneMath.LogOfNormal(product);
        }

        return log;
    }

    /// <summary>Sums named for their factors. Bend n is Σ q (1 + q) xⁿ.</summary>
    private struct Terms<T>
    {
        public T X,
            XX,
            QX,
            QXX,
            Bend2,
            Bend3,
            Bend4,
            R,
            RX,
            RR,
            RRX,
            RRXX;
    }
}
