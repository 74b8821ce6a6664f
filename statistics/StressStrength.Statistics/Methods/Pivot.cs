using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// Under a pivotal plan, each sample's total exposure is gamma with a fixed number of failures as its shape. With
/// R = u / (u + v), M counts the failures of the sample whose multiplier is u, and N those of the other; 0 for a side
/// that is fixed.
/// </summary>
internal readonly record struct Pivot(int M, int N)
{
    public static Pivot WithKnownBaseline(MethodRequest request)
    {
        request.RequireMultiplier(knownBaseline: true);
        return Of(request);
    }

    public static Pivot Of(MethodRequest request)
    {
        Model model = request.Design.Model;
        bool reversed = model.Scale!.Multiplier.Reversed;
        var failures = request.Design.Plans.Select(plan => plan?.PivotalFailures(reversed));
        request.Require(failures.All(count => count is not null), reversed
            ? $"needs complete samples, or lower records, for {model.Families[model.FirstSampled].Name}. "
                + "Use profile or bayes."
            : "needs complete samples, upper records, or plans that stop at a set failure with no time limit. "
                + "Use profile or bayes.");
        var (strength, stress) = failures.Select(count => count!.Value);
        return reversed ? new Pivot(strength, stress) : new Pivot(stress, strength);
    }

    /// <summary>
    /// The log of a quantile of F(2m, 2n), where 0 stands for infinity. MathNet's own quantile fails beyond 1,000.
    /// </summary>
    public static double LogF(int m, int n, double probability)
    {
        static double Root(Func<double, double> function) => Brent.FindRoot(function, -100, 100, 1e-12, 300);
        return n == 0 ? Root(log => SpecialFunctions.GammaLowerRegularized(m, m * Math.Exp(log)) - probability)
            : m == 0 || probability > 0.5 ? -LogF(n, m, 1 - probability)
            : Root(logit => SpecialFunctions.BetaRegularized(m, n, TargetValue.OfLogit(logit).Value) - probability)
                + Math.Log((double)n / m);
    }

    /// <summary>What to add to the estimated contrast for the ends of an interval with these tails.</summary>
    public (double Lower, double Upper) Margins(double tail) => (LogF(M, N, tail), -LogF(N, M, tail));
}
