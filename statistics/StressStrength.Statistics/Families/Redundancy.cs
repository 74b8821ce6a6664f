using MathNet.Numerics;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Families;

/// <summary>A system that holds while at least some of its independent components do, all under one stress.</summary>
internal sealed record Redundancy(int Needed, int Components)
{
    /// <summary>
    /// The system's logit R from one component's, for sides with a common baseline. On the scale of the stress's
    /// exposure, the components fail at exponential spacings, and the stress must outlast each: a product.
    /// </summary>
    public T Logit<T>(T component, bool reversed)
        where T : IReal<T>
    {
        T sum = 0;
        for (int left = reversed ? Components - Needed + 1 : Needed; left <= Components; left++)
        {
            sum += T.Apply(Special.Log1pExp, (reversed ? -component : component) - Math.Log(left));
        }

        T logit = sum + T.Log1mExp(sum);
        return reversed ? -logit : logit;
    }

    /// <summary>The log chances that the system fails and holds, from those of a component, at one stress.</summary>
    public (T LogCdf, T LogSurvival) Tails<T>(T logCdf, T logSurvival)
        where T : IReal<T>
    {
        T Term(int holding) =>
            SpecialFunctions.BinomialLn(Components, holding)
            + Times(holding, logSurvival)
            + Times(Components - holding, logCdf);
        T Sum(int from, int count) =>
            Enumerable
                .Range(from, count)
                .Select(Term)
                .Aggregate((sum, term) => sum + T.Apply(Special.Log1pExp, term - sum));
        return (Sum(0, Needed), Sum(Needed, Components - Needed + 1));
    }

    /// <summary>The log of the system's density over a component's.</summary>
    public T LogDensityRatio<T>(T logCdf, T logSurvival)
        where T : IReal<T> =>
        Math.Log(Needed)
        + SpecialFunctions.BinomialLn(Components, Needed)
        + Times(Needed - 1, logSurvival)
        + Times(Components - Needed, logCdf);

    /// <summary>Newton's method, for the maps from a logit to a logit here, which rise and bend only one way.</summary>
    public static double Invert(Func<Jet, Jet> map, double wanted)
    {
        double logit = 0;
        for (int steps = 0; steps < 100 && double.IsFinite(wanted); steps++)
        {
            Jet here = map(Jet.Variable(logit, 0));
            double step = (wanted - here.Value) / here.Slope(0);
            logit = Math.Clamp(logit + step, -700, 700);
            if (!(Math.Abs(step) > 1e-9))
            {
                break;
            }
        }

        return double.IsFinite(wanted) ? logit : wanted;
    }

    private static T Times<T>(int count, T log)
        where T : IReal<T> => count == 0 ? 0 : count * log;
}
