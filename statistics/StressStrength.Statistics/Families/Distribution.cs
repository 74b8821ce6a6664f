using System.Runtime.InteropServices;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Families;

/// <summary>A family with its parameters. Positions are on the family's axis.</summary>
internal sealed record Distribution(Family Family, double[] Parameters)
{
    private ReadOnlySpan<Scalar> Scalars => MemoryMarshal.Cast<double, Scalar>(Parameters);

    public double LogDensity(double position) => Family.LogDensity(position, Scalars).Value;

    public double LogCdf(double position) => Family.LogTails(position, Scalars).LogCdf.Value;

    public double LogSurvival(double position) => Family.LogTails(position, Scalars).LogSurvival.Value;

    /// <summary>The position at which −log S has this value.</summary>
    public double AtHazard(double hazard)
    {
        Span<Scalar> one = [hazard];
        Family.Inverse<Scalar>(Parameters)(one);
        return one[0].Value;
    }

    /// <summary>The value, not the position, below which this share lies.</summary>
    public double Quantile(double probability) => Family.FromAxis(AtHazard(-Math.Log(1 - probability)));
}
