using System.Runtime.Intrinsics;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Numerics;

/// <summary>A value with its exact first and second derivatives in up to four variables.</summary>
internal readonly struct Jet(
    double value,
    Vector256<double> slope = default,
    Vector256<double> row0 = default,
    Vector256<double> row1 = default,
    Vector256<double> row2 = default,
    Vector256<double> row3 = default
) : IReal<Jet>
{
    public const int Variables = 4;

    private readonly Vector256<double> slope = slope;
    private readonly Vector256<double> row0 = row0,
        row1 = row1,
        row2 = row2,
        row3 = row3;

    public double Value { get; } = value;

    public static Jet Variable(double value, int index) => new(value, Vector256<double>.Zero.WithElement(index, 1));

    public double Slope(int i) => slope[i];

    public double Bend(int i, int j) =>
        (
            i switch
            {
                0 => row0,
                1 => row1,
                2 => row2,
                _ => row3,
            }
        )[j];

    public static implicit operator Jet(double value) => new(value);

    public static Jet operator +(Jet f, Jet g) =>
        new(f.Value + g.Value, f.slope + g.slope, f.row0 + g.row0, f.row1 + g.row1, f.row2 + g.row2, f.row3 + g.row3);

    public static Jet operator -(Jet f, Jet g) =>
        new(f.Value - g.Value, f.slope - g.slope, f.row0 - g.row0, f.row1 - g.row1, f.row2 - g.row2, f.row3 - g.row3);

    public static Jet operator -(Jet f) => new(-f.Value, -f.slope, -f.row0, -f.row1, -f.row2, -f.row3);

    public static Jet operator *(Jet f, Jet g) =>
        new(
            f.Value * g.Value,
            (f.slope * g.Value) + (g.slope * f.Value),
            (f.row0 * g.Value) + (g.row0 * f.Value) + (f.slope * g.slope[0]) + (g.slope * f.slope[0]),
            (f.row1 * g.Value) + (g.row1 * f.Value) + (f.slope * g.slope[1]) + (g.slope * f.slope[1]),
            (f.row2 * g.Value) + (g.row2 * f.Value) + (f.slope * g.slope[2]) + (g.slope * f.slope[2]),
            (f.row3 * g.Value) + (g.row3 * f.Value) + (f.slope * g.slope[3]) + (g.slope * f.slope[3])
        );

    public static Jet operator /(Jet f, Jet g) => f * g.Through(1 / g.Value, -1 / (g.Value * g.Value), -2 / g.Value);

    public static Jet Exp(Jet f)
    {
        double exp = Math.Exp(f.Value);
        return f.Through(exp, exp, 1);
    }

    public static Jet Log(Jet f) => f.Through(Math.Log(f.Value), 1 / f.Value, -1 / f.Value);

    public static Jet Log1mExp(Jet z)
    {
        double decay = LaneMath.Decay<Scalar>(z.Value, out var complement).Value;
        return decay == 0
            ? 0
            : z.Through(Scalar.Log1mExp(z.Value).Value, decay / complement.Value, -1 / complement.Value);
    }

    public static Jet Apply(Special function, Jet x)
    {
        double value = function.Value<Scalar>(x.Value).Value,
            slope = function.Slope<Scalar>(x.Value, value).Value;
        return slope == 0 ? value : x.Through(value, slope, function.Bend(x.Value, value, slope) / slope);
    }

    public static Jet PositivePart(Jet f) => f.Value <= 0 ? 0 : f;

    /// <summary>
    /// The chain rule for an outer function. Its second derivative comes as a ratio to its first, because the two
    /// factors stay in range where their product would not.
    /// </summary>
    private Jet Through(double outer, double first, double secondOverFirst)
    {
        Vector256<double> scaled = slope * first;
        Vector256<double> ratio = slope * secondOverFirst;
        return new Jet(
            outer,
            scaled,
            (row0 * first) + (scaled * ratio[0]),
            (row1 * first) + (scaled * ratio[1]),
            (row2 * first) + (scaled * ratio[2]),
            (row3 * first) + (scaled * ratio[3])
        );
    }
}
