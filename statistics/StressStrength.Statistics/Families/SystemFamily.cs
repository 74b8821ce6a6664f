using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>
/// The strength of a whole system: that of its weakest needed component. With it, a system's R is P(Y &lt; X) like any
/// other. It is never fitted; its components are.
/// </summary>
internal sealed class SystemFamily(Family component, Redundancy system)
    : Family(component.Name, component.Parameters, component.Support)
{
    public override T LogDensity<T>(T position, ReadOnlySpan<T> parameters)
    {
        var (logCdf, logSurvival) = component.LogTails(position, parameters);
        return component.LogDensity(position, parameters) + system.LogDensityRatio(logCdf, logSurvival);
    }

    public override (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters)
    {
        var (logCdf, logSurvival) = component.LogTails(position, parameters);
        return system.Tails(logCdf, logSurvival);
    }

    public override Inversion<T> Inverse<T>(double[] parameters)
    {
        Inversion<T> ofComponent = component.Inverse<T>(parameters);
        return hazards =>
        {
            foreach (ref double hazard in Lane.Numbers(hazards))
            {
                double logit = Redundancy.Invert(LogitOfCdf, hazard + Scalar.Log1mExp(hazard).Value);
                hazard = Special.Log1pExp.Value<Scalar>(logit).Value;
            }

            ofComponent(hazards);
        };
    }

    public override double[] Start(int which, Spread<Scalar> spread) => component.Start(which, spread);

    private Jet LogitOfCdf(Jet ofComponent)
    {
        var (logCdf, logSurvival) = system.Tails(
            -Jet.Apply(Special.Log1pExp, -ofComponent),
            -Jet.Apply(Special.Log1pExp, ofComponent)
        );
        return logCdf - logSurvival;
    }
}
