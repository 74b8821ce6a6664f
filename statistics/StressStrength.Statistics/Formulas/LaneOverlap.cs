using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Logit R and its derivatives in every lane, for distributions that resemble a parent pair, by the trapezoid rule on
/// nodes that all lanes share.
/// </summary>
internal sealed class LaneOverlap<T>
    where T : unmanaged, ILanes<T>
{
    private const int Halvings = 5;

    /// <summary>For the change at the last halving, as a share of the integral.</summary>
    private const double Tolerance = 5e-5;

    /// <summary>For the outermost nodes, likewise.</summary>
    private const double Edge = 1e-7;

    private readonly Model model;
    private readonly OverlapNodes<T> nodes;
    private readonly int outer;
    private readonly bool cdf,
        bends;
    private readonly TapeColumns<T> density,
        tail;
    private readonly int[] densityPlaces,
        tailPlaces;
    private readonly LaneQuadratic<T> sum;
    private LaneBuffer<T> columns;

    /// <param name="model">Which parameters are free.</param>
    /// <param name="parent">The distributions that the lanes' will resemble.</param>
    /// <param name="bends">Whether second derivatives are wanted.</param>
    public LaneOverlap(Model model, Pair<Distribution> parent, bool bends)
    {
        (this.model, this.bends, parent) = (model, bends, model.Facing(parent));
        var families = parent.Select(side => side.Family);
        nodes = new(parent);
        (outer, cdf) = (nodes.Outer, nodes.Cdf);
        density = new(Derivatives.Tape(families[outer], Derivatives.Of.Density, bends));
        tail = new(Derivatives.Tape(families[1 - outer], cdf ? Derivatives.Of.Cdf : Derivatives.Of.Survival, bends));
        sum = new(model.Free.Count);
        columns.Reserve(sum.Terms.Length * TapeColumns<T>.MostRows);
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
        T edges = Add(0),
            open = wanted,
            settled = Lane.Mask<T>(false);
        for (int level = 1; level <= Halvings && T.Any(open); level++)
        {
            double step = OverlapNodes<T>.FirstStep / (1 << level);
            T before = 2 * step * sum.Value;
            Add(level);
            T q = step * sum.Value,
                scale = T.Min(q, 1 - q),
                done = open & (T.Abs(q - before) < Tolerance * scale);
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
        var (outers, inners, logWeights) = nodes.Of(level);
        T edges = 0;
        for (int from = 0, rows; from < outers.Length; from += rows)
        {
            rows = density.Run(outers.AsSpan(from));
            tail.Run(inners.AsSpan(from));
            Span<T> terms = columns.First(rows);
            Weigh(logWeights.AsSpan(from, rows), terms);
            edges += (from == 0 ? terms[0] : 0) + (from + rows == outers.Length ? terms[^1] : 0);
            AddDerivatives(terms);
        }

        return edges;
    }

    /// <summary>
    /// Each node's term of the integral. Far out, where a node cannot matter, a formula may have no value.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Weigh(ReadOnlySpan<double> logWeights, Span<T> terms)
    {
        ReadOnlySpan<T> logDensities = density[0],
            logTails = tail[0];
        T total = sum.Value;
        for (int row = 0; row < terms.Length; row++)
        {
            T log = logDensities[row] + logWeights[row],
                term = T.Exp(log + logTails[row]);
            total += terms[row] = ((term > 1e-300) | ((log > nodes.LogNegligible) & ~(term <= 1e-300))) & term;
        }

        sum.Value = total;
    }

    /// <summary>
    /// A term's derivatives are the term times those of its log, and for the second, their products too.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddDerivatives(ReadOnlySpan<T> terms)
    {
        int rows = terms.Length,
            size = model.Free.Count;
        Span<T> logs = columns.First((bends ? sum.Terms.Length : 1 + size) * rows)[rows..];
        logs.Clear();
        Gather(density, densityPlaces, terms, logs);
        Gather(tail, tailPlaces, terms, logs);
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<T> slope = logs.Slice(i * rows, rows);
            for (int j = 0; bends && j <= i; j++)
            {
                Span<T> bend = logs.Slice((sum.PlaceOf(i, j) - 1) * rows, rows);
                for (int row = 0; row < rows; row++)
                {
                    sum[i, j] += terms[row] * T.Fma(slope[row], logs[(j * rows) + row], bend[row]);
                }
            }

            T total = sum.Gradient[i];
            for (int row = 0; row < rows; row++)
            {
                total = T.Fma(terms[row], slope[row], total);
            }

            sum.Gradient[i] = total;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Gather(TapeColumns<T> from, int[] places, ReadOnlySpan<T> terms, Span<T> logs)
    {
        // A tail of 1 has no slope, though far out a formula may fail to say so.
        T ceiling = from == tail ? 0 : double.PositiveInfinity;
        ReadOnlySpan<T> values = from[0];
        for (int i = 1; i < places.Length; i++)
        {
            if (places[i] >= 0)
            {
                ReadOnlySpan<T> derivative = from[i];
                Span<T> into = logs.Slice((places[i] - 1) * terms.Length, terms.Length);
                for (int row = 0; row < into.Length; row++)
                {
                    into[row] += (terms[row] > 0) & (values[row] < ceiling) & derivative[row];
                }
            }
        }
    }

    /// <summary>The chain rule, from the integral q to logit R.</summary>
    private void TakeLogit(LaneQuadratic<T> f)
    {
        double sign = cdf == (outer == 0) ? 1 : -1;
        T q = f.Value,
            inverse = 1 / (q * (1 - q));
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
}
