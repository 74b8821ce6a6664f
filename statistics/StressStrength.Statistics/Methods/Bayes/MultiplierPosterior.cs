namespace StressStrength.Statistics.Methods;

/// <summary>
/// One side's likelihood times its multiplier's prior, given the baseline, as a density of w = log multiplier. It is
/// the log of a gamma variable, times the other <see cref="MultiplierTerms"/>.
/// </summary>
internal sealed class MultiplierPosterior
{
    /// <summary>Points are added this many at a time, whatever the width, until both ends are negligible.</summary>
    private const int Block = Lane.MaxCount;
    private const int MostPoints = 1 << 20;

    private static readonly Cache<Family, Tape> LogExposures = new();

    private readonly Multiplier multiplier;
    private readonly (Tape LogExposure, double Position)? fixedValue;
    private readonly MultiplierTerms terms;
    private readonly Exposures exposures;
    private readonly double logUnit;
    private readonly Prior prior;
    private readonly double failures, exactFailures;
    private readonly double[] parameters;
    private readonly (double Exposure, double Weight)[] censored;

    /// <summary>The w at which the exposures were worked out. The sums below are relative to its multiplier.</summary>
    private double reference;
    private double total;

    /// <summary>What a lattice adds to w. Against a fixed value, that makes it the log exposure there.</summary>
    private double offset;

    /// <summary>How far the survivors moved the last mode from the gamma's, and so where the next may be.</summary>
    private double drift;

    public MultiplierPosterior(Priors priors, int side, Sample sample, Distribution fitted, double? against)
    {
        Family family = fitted.Family;
        Tape LogExposure() => new(Expr.Log(-family.Formulas[family.Multiplier!.Reversed ? Term.Cdf : Term.Survival]));
        fixedValue = against is { } value ? (LogExposures.Get(family, LogExposure), family.ToAxis(value)) : null;
        (multiplier, logUnit) = (fitted.Family.Multiplier!, priors.LogUnit(priors.Model.MultiplierIndex(side)));
        terms = new MultiplierTerms(sample, multiplier.Reversed);
        (exposures, exactFailures) = (new Exposures(fitted.Family, terms.Rows), sample.Rows.Sum(row => row.Failures));
        (prior, failures, parameters) = (priors.OfMultiplier(side), sample.Failures, [.. fitted.Parameters]);
        censored = new (double, double)[terms.Others];
        SetBaseline(fitted.Parameters);
        drift = censored.Length == 0 || failures == 0 ? 0 : Math.Log(total / failures);
    }

    /// <summary>The shape of the gamma posterior, where it is one.</summary>
    public double Shape => failures + prior.Shape;

    /// <summary>The log of its rate.</summary>
    public double LogRate
    {
        get
        {
            double data = Math.Log(total) - reference,
                before = Math.Log(prior.Rate);
            return Math.Max(data, before) + Math.Log(1 + Math.Exp(-Math.Abs(data - before)));
        }
    }

    /// <summary>A lattice step that resolves this density, judged at the fit.</summary>
    public double Step
    {
        get
        {
            double information =
                Shape + censored.Sum(each => Math.Max(each.Weight, 0) * SurvivorInformation(each.Exposure));
            // Against a fixed value, no second density smooths this one's steep side.
            double step = Math.Min(0.4, 0.7 / Math.Sqrt(information)) / (fixedValue is null ? 1 : 3);

            // At the edge of a uniform prior the density jumps, and the rule is only of second order.
            return prior.IsGamma ? step : Math.Min(step / 24, Math.Log(prior.High / prior.Low) / 48);
        }
    }

    /// <summary>Takes all of some parameters but the one that holds the multiplier.</summary>
    public void SetBaseline(ReadOnlySpan<double> baseline)
    {
        double own = parameters[multiplier.Index];
        baseline.CopyTo(parameters);
        parameters[multiplier.Index] = own;
        exposures.MoveTo(parameters);
        reference = exposures.Multiplier.Log + (exposures.Multiplier.Power * logUnit);
        offset = fixedValue is var (tape, position) ? tape.At(parameters, position) - reference : 0;
        total = terms.At(exposures.ByRow, censored);
    }

    public Lattice Tabulate(double step)
    {
        double gammaMode = Math.Log(Shape) - LogRate + offset,
            low = (Math.Log(prior.Low) + offset) / step,
            high = (Math.Log(prior.High) + offset) / step;
        double guess = Math.Clamp((gammaMode + drift) / step, low, high);
        if (!(Math.Abs(guess) < 1e15) || !double.IsFinite(exposures.LogIntensities))
        {
            return Lattice.Undefined;
        }

        // Point i stands for the cell from i − ½ to i + ½. The density is log-concave, so an end that is low stays low.
        long start = (long)guess - (Block / 2);
        List<double> above = [], below = [];
        double top = Add(above, start, 1, step, low, high);
        while ((below.Count == 0 ? above[0] : below[^1]) > top - Lattice.Negligible && below.Count < MostPoints)
        {
            top = Math.Max(top, Add(below, start - 1, -1, step, low, high));
        }

        while (above[^1] > top - Lattice.Negligible && above.Count < MostPoints)
        {
            top = Math.Max(top, Add(above, start, 1, step, low, high));
        }

        if (below.Count >= MostPoints || above.Count >= MostPoints)
        {
            return Lattice.Undefined;
        }

        below.Reverse();
        double[] weights = [.. below, .. above];
        foreach (ref Narrow log in Lane.Over<Narrow>(weights))
        {
            log = Narrow.Exp(log - top);
        }

        var lattice = new Lattice(
            exposures.LogIntensities + (prior.Shape * reference) + top, start - below.Count, weights);
        drift = censored.Length > 0 && double.IsFinite(lattice.Mean) ? (lattice.Mean * step) - gammaMode : drift;
        return lattice;
    }

    /// <summary>At most what a survivor with exposure y adds to the information about w.</summary>
    private static double SurvivorInformation(double y) =>
        y > 0 ? Math.Min(y, 0.65) * Math.Min(1, Math.Exp(2 - (y / 2))) : 0;

    /// <summary>Extends a run of log densities by one block, and returns the highest of the new ones.</summary>
    private double Add(List<double> run, long origin, int direction, double step, double low, double high)
    {
        Interruption.Point();
        Span<double> block = stackalloc double[Block];
        long next = origin + (direction * run.Count);
        for (int i = 0; i < Block; i++)
        {
            block[i] = ((next + (direction * i)) * step) - offset - reference;
        }

        if (Lane.WideIsNative)
        {
            LogDensities(Lane.Over<Wide>(block));
        }
        else
        {
            LogDensities(Lane.Over<Narrow>(block));
        }

        double highest = double.NegativeInfinity;
        for (int i = 0; i < Block; i++)
        {
            double point = next + (direction * i),
                allowed = Math.Min(point + 0.5, high) - Math.Max(point - 0.5, low);
            run.Add(
                allowed >= 1 ? block[i]
                : allowed > 0 ? block[i] + Math.Log(allowed)
                : double.NegativeInfinity);
            highest = Math.Max(highest, run[^1]);
        }

        return highest;
    }

    /// <summary>Replaces each w − reference by the log density there, up to a constant.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LogDensities<T>(Span<T> shifts) where T : unmanaged, ILanes<T>
    {
        double rate = total + (prior.Rate == 0 ? 0 : prior.Rate * Math.Exp(reference));
        foreach (ref T shift in shifts)
        {
            T factor = T.Exp(shift);
            T sum = ((exactFailures + prior.Shape) * shift) - (rate * factor);
            foreach (var (exposure, weight) in censored)
            {
                T decay = LaneMath.Decay(factor * exposure, out T complement);
                sum = T.Fma(LaneMath.LogOfComplement(decay, complement), weight, sum);
            }

            shift = sum;
        }
    }
}
