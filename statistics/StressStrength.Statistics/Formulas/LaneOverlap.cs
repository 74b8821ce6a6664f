using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Logit R and its derivatives in every lane, for distributions that resemble a parent pair. The smaller of R and 1 − R is
/// the mean of one side's tail over the other, and is found by the trapezoid rule on nodes that all lanes share. They
/// stand at centre + width · sinh u, so the error falls exponentially with the step, and each halving about squares it.
/// </summary>
internal sealed class LaneOverlap<T>
    where T : unmanaged, ILanes<T>
{
    private const double FirstStep = 0.25;

    /// <summary>Nodes on each side of the centre at the first step: out to some 35 standard deviations.</summary>
    private const int FirstNodes = 14;
    private const int Halvings = 5;

    /// <summary>For the change at the last halving, as a share of the integral.</summary>
    private const double Tolerance = 3e-4;

    /// <summary>For the outermost nodes, likewise.</summary>
    private const double Edge = 1e-7;

    private readonly Model model;
    private readonly Pair<Family> families;
    private readonly Support axis;
    private readonly int outer;
    private readonly bool cdf, bends;
    private readonly double centre, width;
    private readonly TapeColumns<T> density, tail;
    private readonly int[] densityPlaces, tailPlaces;
    private readonly LaneQuadratic<T> sum, node;
    private readonly List<(T[] Outer, T[] Inner, double[] LogWeights)> levels = [];

    /// <param name="model">Which parameters are free.</param>
    /// <param name="parent">The distributions that the lanes' will resemble.</param>
    /// <param name="bends">Whether second derivatives are wanted.</param>
    public LaneOverlap(Model model, Pair<Distribution> parent, bool bends)
    {
        (this.model, this.bends, parent) = (model, bends, model.Facing(parent));
        families = parent.Select(side => side.Family);

        // Across the narrower distribution, the other's tail is smooth.
        var spreads = parent.Select(side => side.Quantile(0.75) - side.Quantile(0.25));
        outer = spreads.Strength < spreads.Stress ? 0 : 1;

        // Where the family's own axis has an end, the rule runs over a stretched one.
        Support own = families[outer].Support;
        axis = own with { Stretched = own.Stretched || double.IsFinite(own.Low) };
        var rough = new OverlapRule(parent[outer], parent[1 - outer], tolerance: 1e-2);
        cdf = rough.MeanCdf < rough.MeanSurvival;
        (double At, double Mass)[] masses =
        [
            .. rough.NodesFor(cdf)
                .Select(at => (own.Carry(at.Outer, axis), at.Weight * Math.Exp(cdf ? parent[1 - outer].LogCdf(at.Inner) : parent[1 - outer].LogSurvival(at.Inner))))
                .Where(at => at.Item2 > 0),
        ];
        double total = masses.Sum(at => at.Mass);
        centre = masses.Sum(at => at.Mass * at.At) / total;
        width = 2 * Math.Sqrt(masses.Sum(at => at.Mass * (at.At - centre) * (at.At - centre)) / total);

        density = new(Derivatives.Tape(families[outer], Derivatives.Of.Density, bends));
        tail = new(Derivatives.Tape(families[1 - outer], cdf ? Derivatives.Of.Cdf : Derivatives.Of.Survival, bends));
        (sum, node) = (new(model.Free.Count), new(model.Free.Count));
        int[] PlacesOf(int side) => sum.PlacesOf(model.Places[side])[..(bends ? ^0 : 1 + model.Places[side].Length)];
        (densityPlaces, tailPlaces) = (PlacesOf(outer), PlacesOf(1 - outer));
    }

    /// <summary>Returns those of the lanes wanted in which the rule converged.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Logit(Pair<T[]> coordinates, T wanted, LaneQuadratic<T> logit)
    {
        density.SetParameters(coordinates[outer]);
        tail.SetParameters(coordinates[1 - outer]);
        Array.Clear(sum.Terms);
        T edges = Add(0), open = wanted, settled = Lane.Mask<T>(false);
        for (int level = 1; level <= Halvings && T.Any(open); level++)
        {
            double step = FirstStep / (1 << level);
            T before = 2 * step * sum.Value;
            Add(level);
            T q = step * sum.Value, scale = T.Min(q, 1 - q), done = open & (T.Abs(q - before) < Tolerance * scale);
            for (int i = 0; i < sum.Terms.Length; i++)
            {
                logit.Terms[i] = T.Select(done, step * sum.Terms[i], logit.Terms[i]);
            }

            (settled, open) = (settled | (done & (edges < Edge * scale)), open & ~done & (q > 0));
        }

        TakeLogit(logit);
        return settled;
    }

    /// <summary>Adds one level's nodes to the sums, and returns the terms of the outermost two.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Add(int level)
    {
        var (outers, inners, logWeights) = NodesOf(level);
        T edges = 0;
        for (int from = 0, rows; from < outers.Length; from += rows)
        {
            rows = density.Run(outers.AsSpan(from));
            tail.Run(inners.AsSpan(from));
            for (int row = 0; row < rows; row++)
            {
                T term = AddNode(row, logWeights[from + row]);
                edges += from + row == 0 || from + row == outers.Length - 1 ? term : 0;
            }
        }

        return edges;
    }

    [MethodImpl(AggressiveOptimization)]
    private T AddNode(int row, double logWeight)
    {
        int size = model.Free.Count;
        Span<T> log = node.Terms.AsSpan(0, bends ? node.Terms.Length : 1 + size), sums = sum.Terms;
        foreach (ref T each in log)
        {
            each = 0;
        }

        Gather(density, densityPlaces, row, log);
        T matters = log[0] + logWeight > -600;
        Gather(tail, tailPlaces, row, log);
        T term = T.Exp(log[0] + logWeight), counts = matters & ~(term <= 1e-300);
        sums[0] += counts & term;
        for (int i = 0, place = 1 + size; i < size; i++)
        {
            sums[1 + i] += counts & (term * log[1 + i]);
            for (int j = 0; bends && j <= i; j++, place++)
            {
                sums[place] += counts & (term * T.Fma(log[1 + i], log[1 + j], log[place]));
            }
        }

        return counts & term;
    }

    [MethodImpl(AggressiveInlining)]
    private void Gather(TapeColumns<T> from, int[] places, int row, Span<T> log)
    {
        // A tail of 1 has no slope, though far out a formula may fail to say so.
        T counts = from == tail ? ~(from[0][row] >= 0) : Lane.Mask<T>(true);
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] >= 0)
            {
                log[places[i]] += counts & from[i][row];
            }
        }
    }

    /// <summary>The chain rule, from the integral q to logit R.</summary>
    private void TakeLogit(LaneQuadratic<T> f)
    {
        double sign = cdf == (outer == 0) ? 1 : -1;
        T q = f.Value, inverse = 1 / (q * (1 - q));
        for (int i = 0; i < model.Free.Count; i++)
        {
            f.Gradient[i] *= sign * inverse;
            for (int j = 0; bends && j <= i; j++)
            {
                f[i, j] = sign * T.Fma(f[i, j], inverse, (q + q - 1) * f.Gradient[i] * f.Gradient[j]);
            }
        }

        f.Value = sign * T.Log(q / (1 - q));
    }

    /// <summary>The nodes that a halving adds to those before it.</summary>
    private (T[] Outer, T[] Inner, double[] LogWeights) NodesOf(int level)
    {
        if (level == levels.Count)
        {
            int reach = FirstNodes << level;
            double[] us = [.. Enumerable.Range(-reach, (2 * reach) + 1).Where(i => level == 0 || i % 2 != 0).Select(i => i * FirstStep / (1 << level))];
            double[] positions = Array.ConvertAll(us, u => centre + (width * Math.Sinh(u)));
            levels.Add((
                Lane.Broadcast<T>([.. positions.Select(t => axis.Carry(t, families[outer].Support))]),
                Lane.Broadcast<T>([.. positions.Select(t => axis.Carry(t, families[1 - outer].Support))]),
                [.. us.Zip(positions, (u, t) => Math.Log(width * Math.Cosh(u)) + axis.LogJacobian<Scalar>(t).Value)]
            ));
        }

        return levels[level];
    }
}
