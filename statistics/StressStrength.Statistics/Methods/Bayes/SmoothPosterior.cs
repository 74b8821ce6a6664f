using MathNet.Numerics.RootFinding;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// A posterior from a lattice of the multipliers' contrast. Its log density is nearly a parabola, and so interpolates
/// very well.
/// </summary>
internal sealed class SmoothPosterior : IPosterior
{
    private const int Refinement = 8;

    /// <summary>Weights below this share are trimmed from the ends, where truncation has made them rough.</summary>
    private const double Trim = 1e-10;

    /// <summary>For each fine point in a cell, the Lagrange weights of the six lattice points around it.</summary>
    private static readonly double[][] Stencils = [.. Enumerable.Range(0, Refinement).Select(Stencil)];

    private readonly MultiplierScale scale;
    private readonly double origin, spacing;
    private readonly double[] logs, cdf;

    public SmoothPosterior(Lattice lattice, double step, MultiplierScale scale)
    {
        this.scale = scale;
        int first = Array.FindIndex(lattice.Weights, weight => weight > Trim);
        double[] weights = lattice.Weights[first..(Array.FindLastIndex(lattice.Weights, weight => weight > Trim) + 1)];
        (origin, spacing) = ((lattice.First + first) * step, step / Refinement);
        logs = Refine(Array.ConvertAll(weights, weight => Math.Log(Math.Max(weight, Trim * Trim))));
        cdf = Accumulate(Array.ConvertAll(logs, Math.Exp));

        // A system's R can change too fast for the lattice itself.
        (Mean, StandardDeviation) = scale.System is null
            ? TargetValue.Moments([.. weights.Select((_, i) => TargetValue.OfLogit(Logit(i * Refinement)))], weights)
            : TargetValue.Moments(
                [.. logs.Select((_, i) => TargetValue.OfLogit(Logit(i)))], Array.ConvertAll(logs, Math.Exp));
    }

    public TargetValue Mean { get; }
    public double StandardDeviation { get; }

    public TargetValue Quantile(double probability) => TargetValue.OfLogit(Logit(Place(probability)));

    /// <summary>A mean exists only if its terms, too, have died away where the density has.</summary>
    public (TargetValue Estimate, Reason Reason) Under(Loss? loss)
    {
        const double MostAtEnd = 1e-3;
        if (loss is null)
        {
            return (Mean, Reason.None);
        }

        var (estimate, shares) = loss.Over(
            [.. logs.Select((_, i) => TargetValue.OfLogit(Logit(i)))], Mean, Array.ConvertAll(logs, Math.Exp));
        double top = logs.Max();
        bool DiesAt(Index end) => logs[end] > top + Math.Log(MostAtEnd) || shares[end] < MostAtEnd * shares.Max();
        bool RisesTo(Index end, Index before) => !DiesAt(end) && !(shares[end] < shares[before]);
        return (estimate, RisesTo(0, 4 * Refinement) || RisesTo(^1, ^(1 + (4 * Refinement)))
            ? Reason.NoSummary
            : DiesAt(0) && DiesAt(^1)
            ? Reason.None
            : Reason.HeavyTail);
    }

    public TargetValue Mode()
    {
        // Far enough out, a mixture's density of R can rise again towards 0 or 1 with next to no mass under it.
        int first = Math.Max(1, (int)Place(1e-4)),
            last = Math.Min(logs.Length - 2, (int)Place(1 - 1e-4));
        int top = Enumerable.Range(first, last - first + 1).MaxBy(i => LogDensityOfR(i));
        double before = LogDensityOfR(top - 1),
            here = LogDensityOfR(top),
            after = LogDensityOfR(top + 1);
        return TargetValue.OfLogit(
            Logit(top + Math.Clamp((after - before) / (2 * Math.Abs((2 * here) - before - after)), -1, 1)));
    }

    /// <summary>Scans the probability left out below, and then finds where the density is equal at both ends.</summary>
    public (TargetValue Lower, TargetValue Upper) Shortest(double probability)
    {
        const int Scan = 12;
        double spare = (1 - probability) / Scan;
        double Length(double below) => Quantile(below + probability) - Quantile(below);
        double Imbalance(double below) => LogDensityOfR(Place(below)) - LogDensityOfR(Place(below + probability));
        int best = Enumerable.Range(0, Scan + 1).MinBy(i => Length(i * spare));
        double from = Math.Max(best - 1, 1e-4) * spare,
            to = Math.Min(best + 1, Scan - 1e-4) * spare;
        double chosen = Imbalance(from) < 0
            && Imbalance(to) > 0
            && Brent.TryFindRoot(Imbalance, from, to, 1e-9, 100, out double root)
                ? root
                : best * spare;
        return (Quantile(chosen), Quantile(chosen + probability));
    }

    private static double[] Stencil(int fine)
    {
        int[] nodes = [-2, -1, 0, 1, 2, 3];
        double at = (double)fine / Refinement;
        return Array.ConvertAll(nodes, node =>
            nodes.Except([node]).Aggregate(1.0, (product, other) => product * (at - other) / (node - other)));
    }

    private static double[] Refine(double[] coarse)
    {
        double[] fine = new double[((coarse.Length - 1) * Refinement) + 1];
        for (int i = 0; i < fine.Length; i++)
        {
            var (cell, within) = Math.DivRem(i, Refinement);
            if (cell < 2 || cell + 3 >= coarse.Length)
            {
                fine[i] =
                    within == 0
                        ? coarse[cell]
                        : double.Lerp(coarse[cell], coarse[cell + 1], (double)within / Refinement);
                continue;
            }

            for (int node = 0; node < 6; node++)
            {
                fine[i] += Stencils[within][node] * coarse[cell - 2 + node];
            }
        }

        return fine;
    }

    /// <summary>The cdf, from the integral over each cell of the cubic through the four points around it.</summary>
    private static double[] Accumulate(double[] density)
    {
        double[] sums = new double[density.Length];
        for (int i = 1; i < sums.Length; i++)
        {
            double inner = density[i - 1] + density[i],
                outer = i < 2 || i + 1 >= sums.Length ? inner : density[i - 2] + density[i + 1];
            sums[i] = sums[i - 1] + Math.Max((13 * inner) - outer, inner);
        }

        double total = sums[^1];
        return Array.ConvertAll(sums, sum => sum / total);
    }

    private double Logit(double place) => scale.LogitOf(origin + (place * spacing)).Logit;

    /// <summary>Where among the fine points the cdf has this value, if the density is exponential in a cell.</summary>
    private double Place(double probability)
    {
        int found = Array.BinarySearch(cdf, probability);
        int cell = Math.Clamp(found >= 0 ? found : ~found - 1, 0, cdf.Length - 2);
        double share = probability >= cdf[cell + 1] ? 1 : (probability - cdf[cell]) / (cdf[cell + 1] - cdf[cell]);
        double slope = logs[cell + 1] - logs[cell];
        return cell + (Math.Abs(slope) < 1e-6 ? share : Math.Log(1 + (share * (Math.Exp(slope) - 1))) / slope);
    }

    private double LogDensityOfR(double place)
    {
        int cell = Math.Clamp((int)place, 0, logs.Length - 2);
        double size = Math.Abs(Logit(place)),
            stretch = Math.Log(scale.LogitOf(origin + (place * spacing)).Slope);
        return double.Lerp(logs[cell], logs[cell + 1], place - cell)
            - stretch
            + size
            + (2 * Math.Log(1 + Math.Exp(-size)));
    }
}
