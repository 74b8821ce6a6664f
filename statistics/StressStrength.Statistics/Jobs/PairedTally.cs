namespace StressStrength.Statistics.Jobs;

/// <summary>The differences between two methods' terms, in the replications where both have an answer.</summary>
internal sealed class PairedTally(MethodTally own, MethodTally other)
{
    /// <summary>The count, and then the sum and the sum of squares of each measure's differences.</summary>
    public const int Width = 1 + (2 * Measures);

    private const int Measures = 7;

    private static readonly string[] Names = ["bias", "mse", "coverage", "length", "missLow", "missHigh", "power"];

    private readonly double[][] terms =
        [.. Enumerable.Range(0, Width).Select(_ => new double[ReplicationRun.Capacity])];

    /// <summary>The differences in the measures that both methods have.</summary>
    public static Dictionary<string, Measure> Summarise(double[] sums, MethodMeasures own, MethodMeasures other) =>
        Names.Prepend("mean")
            .Select((name, i) => (Name: name, At: 1 + (2 * Math.Max(0, i - 1))))
            .Where(each =>
                MeasureNames.All[each.Name](own) is not null && MeasureNames.All[each.Name](other) is not null)
            .ToDictionary(each => each.Name, each => MethodTally.Mean(sums[0], sums[each.At], sums[each.At + 1]));

    /// <summary>Writes the run's sums into its row. Both tallies must still have their terms.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Total(int count, Span<double> row)
    {
        for (int i = 0; i * Wide.Count < count; i++)
        {
            Wide both = (own.Column(MethodTally.Answers)[i] > 0) & (other.Column(MethodTally.Answers)[i] > 0),
                error = Difference(MethodTally.Error, i),
                low = Difference(MethodTally.Low, i),
                high = Difference(MethodTally.High, i),
                squared = error * (own.Column(MethodTally.Error)[i] + other.Column(MethodTally.Error)[i]);
            ReadOnlySpan<Wide> differences =
                [error, squared, -(low + high), Difference(MethodTally.Length, i), low, high,
                    Difference(MethodTally.Shown, i)];
            Lane.Over<Wide>(terms[0])[i] = both & 1;
            for (int measure = 0; measure < Measures; measure++)
            {
                Wide difference = both & differences[measure];
                Lane.Over<Wide>(terms[1 + (2 * measure)])[i] = difference;
                Lane.Over<Wide>(terms[2 + (2 * measure)])[i] = difference * difference;
            }
        }

        for (int sum = 0; sum < Width; sum++)
        {
            row[sum] = TreeSum.Subtree(terms[sum], count);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Wide Difference(int term, int i) => own.Column(term)[i] - other.Column(term)[i];
}
