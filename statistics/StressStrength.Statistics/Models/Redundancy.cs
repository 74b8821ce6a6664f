using MathNet.Numerics;

namespace StressStrength.Statistics.Models;

/// <summary>A system that holds while at least some of its independent components do, all under one stress.</summary>
internal sealed record Redundancy(int Needed, int Components)
{
    private static readonly Cache<(Redundancy, bool Reversed), Tape> Logits = new();

    /// <summary>
    /// The system's logit R from one component's, for sides with a common baseline. On the scale of the stress's
    /// exposure, the components fail at exponential spacings, and the stress must outlast each: a product.
    /// </summary>
    public Expr Logit(Expr component, bool reversed)
    {
        Expr sum = 0;
        for (int left = reversed ? Components - Needed + 1 : Needed; left <= Components; left++)
        {
            sum += Expr.Log1pExp((reversed ? -component : component) - Expr.Log(left));
        }

        Expr logit = sum + Expr.Log1mExp(sum);
        return reversed ? -logit : logit;
    }

    /// <summary><see cref="Logit"/> at a number, and its derivative there.</summary>
    public (double Logit, double Slope) LogitAt(double component, bool reversed) =>
        At(Logits.Get((this, reversed), () => Map(logit => Logit(logit, reversed))), component);

    /// <summary>The system's strength, that of its weakest needed component, from a component's.</summary>
    public Formulas Strength(Formulas component)
    {
        Expr LogProbability(int holding, int failed) => (holding * component.LogSurvival) + (failed * component.LogCdf);
        Expr Tail(int from, int count) =>
            Enumerable.Range(from, count)
                .Select(holding =>
                    SpecialFunctions.BinomialLn(Components, holding) + LogProbability(holding, Components - holding))
                .Aggregate((sum, term) => sum + Expr.Log1pExp(term - sum));
        Expr orders = Expr.Log(Needed) + SpecialFunctions.BinomialLn(Components, Needed);
        return new Formulas(component.LogDensity + orders + LogProbability(Needed - 1, Components - Needed),
            Tail(Needed, Components - Needed + 1), Tail(0, Needed), Inverse: null);
    }

    /// <summary>The probability that it fails, or else holds, as a binomial sum with no logs.</summary>
    public Expr Probability(bool fails, Expr cdf, Expr survival)
    {
        List<Expr> failed = [1], holding = [1];
        for (int count = 0; count < Components; count++)
        {
            failed.Add(failed[^1] * cdf);
            holding.Add(holding[^1] * survival);
        }

        IEnumerable<int> counts = fails
            ? Enumerable.Range(0, Needed)
            : Enumerable.Range(Needed, Components - Needed + 1);
        return Expr.Total(counts.Select(count =>
            SpecialFunctions.Binomial(Components, count) * holding[count] * failed[Components - count]));
    }

    /// <summary>A map from a logit to a logit, with its derivative.</summary>
    public static Tape Map(Func<Expr, Expr> map) =>
        new(Differentiator.Expand(map(Expr.Variable(0)), [Expr.Variable(0)], order: 1));

    public static (double Logit, double Slope) At(Tape map, double logit) =>
        map.Evaluate([logit]) is [var value, var slope] ? (value, slope) : default;

    /// <summary>Newton's method, for the maps here, which rise and bend only one way.</summary>
    public static double Invert(Func<double, (double Logit, double Slope)> map, double wanted)
    {
        double logit = 0;
        for (int steps = 0; steps < 100 && double.IsFinite(wanted); steps++)
        {
            var (here, slope) = map(logit);
            double step = (wanted - here) / slope;
            logit = Math.Clamp(logit + step, -700, 700);
            if (!(Math.Abs(step) > 1e-9))
            {
                break;
            }
        }

        return double.IsFinite(wanted) ? logit : wanted;
    }
}
