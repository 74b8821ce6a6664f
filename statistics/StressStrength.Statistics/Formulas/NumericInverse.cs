using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Finds the positions that have given cumulative hazards, by Newton's method on the log hazard, which is close to a
/// straight line in most families. Each row keeps a bracket to fall back on, and is frozen once it has converged.
/// </summary>
internal sealed class NumericInverse<T>
    where T : unmanaged, ILanes<T>
{
    private const int MostSteps = 150;

    /// <summary>In the log hazard. The last step is taken too, which squares the error.</summary>
    private const double Tolerance = 1e-7;

    private readonly TapeColumns<T> logHazard;
    private readonly double farthest;
    private readonly Search[] searches = new Search[TapeColumns<T>.MostRows];

    /// <summary>Where the log hazard is 0, and how far the position moves there for a unit of it.</summary>
    private readonly T centre = 0,
        width = 1;

    /// <param name="tape">The log of the cumulative hazard, and its slope.</param>
    /// <param name="parameters">The distribution's parameters.</param>
    /// <param name="farthest">How far out positions go.</param>
    public NumericInverse(Tape tape, double[] parameters, double farthest)
    {
        (logHazard, this.farthest) = (new(tape), farthest);
        logHazard.SetParameters(Lane.Broadcast<T>(parameters));
        Span<T> one = [1];
        Solve(one);
        logHazard.Run(one);
        T inverse = 1 / logHazard[1][0];
        (centre, width) = (one[0], T.Select((inverse > 0) & (inverse < farthest), inverse, 1));
    }

    public void Invert(Span<T> hazards)
    {
        for (int from = 0; from < hazards.Length; from += searches.Length)
        {
            Solve(hazards.Slice(from, Math.Min(searches.Length, hazards.Length - from)));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Solve(Span<T> rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            T wanted = T.Log(rows[i]);
            searches[i] = new()
            {
                Wanted = wanted,
                Low = -farthest,
                High = farthest,
                Reach = 4 * width,
                Moving = Lane.Mask<T>(true),
            };
            rows[i] = T.Min(farthest, T.Max(-farthest, T.Fma(wanted, width, centre)));
        }

        bool moving = true;
        for (int steps = 0; steps < MostSteps && moving; steps++)
        {
            logHazard.Run(rows);
            ReadOnlySpan<T> values = logHazard[0],
                slopes = logHazard[1];
            moving = false;
            for (int i = 0; i < rows.Length; i++)
            {
                // Newton's steps can creep, so from time to time a lane that is still going halves its bracket.
                Advance(ref searches[i], ref rows[i], values[i], slopes[i], mustHalve: steps > 8 && steps % 2 == 0);
                moving |= T.Any(searches[i].Moving);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Advance(ref Search search, ref T position, in T value, in T slope, bool mustHalve)
    {
        // Far out in a tail, a formula may have no value.
        T excess = value - search.Wanted,
            newton = position - (excess / slope);
        T above = (excess > 0) | (~(excess <= 0) & (position > centre));
        (search.Low, search.High) = (T.Select(above, search.Low, position), T.Select(above, position, search.High));
        T low = T.Max(search.Low, position - search.Reach),
            high = T.Min(search.High, position + search.Reach);
        T inside = (newton >= low) & (newton <= high),
            close = T.Abs(excess) < Tolerance;
        T next = T.Select(
            inside & (close | Lane.Mask<T>(!mustHalve)),
            newton,
            T.Select(close, position, 0.5 * (low + high))
        );
        T stuck = T.Abs(next - position) <= 1e-15 * T.Abs(position);
        position = T.Select(search.Moving, next, position);
        search.Reach *= 4;
        search.Moving &= ~(close | stuck);
    }

    private struct Search
    {
        public T Wanted,
            Low,
            High,
            Reach,
            Moving;
    }
}
