using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>A model's log-likelihood in each lane, with its derivatives in the free coordinates.</summary>
internal sealed class TapeLikelihood<T>(Model model, LaneQuadratic<T> sum)
    where T : unmanaged, ILanes<T>
{
    private readonly Pair<TapeColumns<T>> densities = Columns(model, Derivatives.Of.Density),
        survivals = Columns(model, Derivatives.Of.Survival);
    private readonly Pair<int[]> places = model.Places.Select(sum.PlacesOf);
    private readonly Pair<T[]> coordinates = Pair.BySide(side =>
        Lane.Broadcast<T>([
            .. model
                .Families[side]
                .Parameters.Zip(model.Known[side], (parameter, known) => parameter.Range.ToAxis(known ?? 0)),
        ])
    );

    /// <summary>Each side's coordinates at a point, known ones too; valid until the next call.</summary>
    public Pair<T[]> Sides(T[] point)
    {
        for (int side = 0; side < 2; side++)
        {
            for (int i = 0; i < coordinates[side].Length; i++)
            {
                coordinates[side][i] = model.Places[side][i] is >= 0 and var place
                    ? point[place]
                    : coordinates[side][i];
            }
        }

        return coordinates;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Evaluate(Pair<LaneSample<T>> samples, T[] point)
    {
        Sides(point);
        Array.Clear(sum.Terms);
        for (int side = 0; side < 2; side++)
        {
            Add(densities[side], side, samples[side].Positions, samples[side].Failures);
            Add(survivals[side], side, samples[side].Positions, samples[side].Survivors);
        }
    }

    private static Pair<TapeColumns<T>> Columns(Model model, Derivatives.Of formula) =>
        model.Families.Select(family => new TapeColumns<T>(Derivatives.Tape(family, formula, bends: true)));

    /// <summary>
    /// A count of zero adds nothing, even to an infinite log, so leading rows that have none are passed by.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Add(TapeColumns<T> tape, int side, ReadOnlySpan<T> positions, ReadOnlySpan<T> counts)
    {
        int from = 0;
        while (from < counts.Length && !T.Any(counts[from]))
        {
            from++;
        }

        if (from < counts.Length)
        {
            tape.SetParameters(coordinates[side]);
        }

        for (int rows; from < counts.Length; from += rows)
        {
            rows = tape.Run(positions[from..]);
            for (int result = 0; result < places[side].Length; result++)
            {
                if (places[side][result] is >= 0 and var place)
                {
                    AddColumn(tape[result], counts.Slice(from, rows), ref sum.Terms[place]);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddColumn(ReadOnlySpan<T> values, ReadOnlySpan<T> counts, ref T total)
    {
        T running = total;
        for (int i = 0; i < values.Length; i++)
        {
            running += (counts[i] > 0) & (counts[i] * values[i]);
        }

        total = running;
    }
}
