using CsCheck;
using MathNet.Numerics;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

/// <summary>The expected values are from the system's library and from MathNet.</summary>
public class SpecialFunctionTests
{
    [Fact]
    public void The_trigonometric_functions_keep_their_digits_at_every_size() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-12, 6], (share, power) => share * Math.Pow(10, power))
            .ForAll(2000, x =>
            {
                Compute.AssertClose(Math.Atan(x), Special.Atan<Scalar>(x).Value, 1e-15);
                Compute.AssertClose(Math.Sin(x), Special.Sine<Scalar>(x, 0).Value, 1e-15);
                Compute.AssertClose(Math.Cos(x), Special.Sine<Scalar>(x, 0.5).Value, 1e-15);
            });

    [Fact]
    public void The_normal_cdf_and_its_inverse_hold_in_both_tails() =>
        Gen.Double[-37, 37].ForAll(2000, z =>
            {
                double tail = SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)) / 2,
                    expected = z < 0 ? Math.Log(tail) : SpecialFunctions.Log1p(-tail);
                Compute.AssertClose(expected, Special.LogPhi<Scalar>(z).Value, 1e-9);
                Assert.Equal(z, Special.InverseLogPhi(Special.LogPhi<Scalar>(z)).Value, 1e-12);
            });

    [Fact]
    public void The_logistic_functions_hold_in_both_tails() =>
        Gen.Double[-700, 700].ForAll(1000, x =>
            {
                Compute.AssertClose(1 / (1 + Math.Exp(-x)), Special.Logistic<Scalar>(x).Value, 1e-15);
                Compute.AssertClose(
                    x < -40 ? Math.Exp(x) : SpecialFunctions.Log1p(Math.Exp(x)), Special.Log1pExp<Scalar>(x).Value,
                    1e-14);
            });
}
