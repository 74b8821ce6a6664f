using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>F = Φ((t − mean) / sd), where t is x for the normal and log x for the lognormal.</summary>
internal sealed class NormalFamily(string name, Parameter mean, Parameter sd, Support support)
    : Family(name, [mean, sd], support)
{
    public static NormalFamily Normal { get; } =
        new("normal", new("mean", Domain.Real, UnitPower: 1), new("sd", Domain.Positive, UnitPower: 1), Support.Line);

    public static NormalFamily Lognormal { get; } =
        new(
            "lognormal",
            new("meanLog", Domain.Real) { IsLog = true },
            new("sdLog", Domain.Positive),
            Support.Logarithmic
        );

    public override int? Centre => 0;

    public override T LogDensity<T>(T position, ReadOnlySpan<T> parameters)
    {
        T z = Standardised(position, parameters);
        T onAxis = (-0.5 * z * z) - (T.Log(parameters[1]) + StandardNormal.LogRootTwoPi);
        return Support.Stretched ? onAxis - position : onAxis;
    }

    public override (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters)
    {
        T z = Standardised(position, parameters);
        return (T.Apply(Special.LogPhi, z), T.Apply(Special.LogPhi, -z));
    }

    public override Inversion<T> Inverse<T>(double[] parameters) =>
        hazards =>
        {
            foreach (ref double hazard in Lane.Numbers(hazards))
            {
                hazard = parameters[0] + (parameters[1] * StandardNormal.AtHazard(hazard));
            }
        };

    public override double[] Start(int which, Spread<Scalar> spread) => [spread.Mean.Value, spread.Deviation.Value];

    private static T Standardised<T>(T position, ReadOnlySpan<T> parameters)
        where T : IReal<T> => (position - parameters[0]) / parameters[1];
}
