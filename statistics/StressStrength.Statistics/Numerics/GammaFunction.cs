using MathNet.Numerics;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// log Γ and its derivatives for arguments from 1e-100 to 1e30, by Stirling's series after a shift. Like
/// <see cref="Special"/>, they take no branch. The error is about 1e-14, or that share of a larger value.
/// </summary>
internal static class GammaFunction
{
    /// <summary>From here on, the series' first omitted term is under 1e-15.</summary>
    private const int Shift = 8;

    /// <summary>B(2k) / (2k (2k − 1)), the coefficient of x^(1 − 2k).</summary>
    private static ReadOnlySpan<double> Stirling =>
        [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156];

    [MethodImpl(AggressiveOptimization)]
    public static T Log<T>(T x) where T : IReal<T>
    {
        T product = x, far = x + Shift;
        for (int i = 1; i < Shift; i++)
        {
            product *= x + i;
        }

        // A mask's bits are a NaN.
        return (T.Fma(far - 0.5, T.Log(far), Constants.LogSqrt2Pi - far) + Series(1 / far, 0) - T.Log(product))
            | (x < 0);
    }

    /// <summary>The derivative of order 1, 2 or 3.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T LogDerivative<T>(T x, int order) where T : IReal<T>
    {
        T inverse = 1 / (x + Shift), sum = 0;
        for (int i = 0; i < Shift; i++)
        {
            T near = 1 / (x + i);
            sum += order == 1 ? near : order == 2 ? near * near : near * near * near;
        }

        T leading =
            order == 1 ? T.Log(x + Shift) - (0.5 * inverse) - sum
            : order == 2 ? (inverse * T.Fma(inverse, 0.5, 1)) + sum
            : -(inverse * inverse * (inverse + 1)) - (2 * sum);
        return leading + Series(inverse, order);
    }

    [MethodImpl(AggressiveOptimization)]
    private static T Series<T>(T inverse, int order) where T : IReal<T>
    {
        T sum = 0, square = inverse * inverse;
        for (int k = Stirling.Length - 1; k >= 0; k--)
        {
            double coefficient = Stirling[k];
            for (int taken = 0; taken < order; taken++)
            {
                coefficient *= -((2 * k) + 1 + taken);
            }

            sum = T.Fma(sum, square, coefficient);
        }

        for (int taken = 0; taken <= order; taken++)
        {
            sum *= inverse;
        }

        return sum;
    }
}
