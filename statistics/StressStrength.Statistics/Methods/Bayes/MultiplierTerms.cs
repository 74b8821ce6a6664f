namespace StressStrength.Statistics.Methods;

/// <summary>
/// A sample's log-likelihood in a multiplier u, given the baseline H at each of some rows: its exact failures times
/// log u, less u times a weighted sum of H, plus terms weight · log(1 − exp(−u y)), where y is an H or a difference of
/// two.
/// </summary>
internal sealed class MultiplierTerms
{
    private readonly List<Row> rows;
    private readonly List<(int Row, double Weight)> linear = [];
    private readonly List<(int Plus, int? Minus, double Weight)> others = [];

    public MultiplierTerms(Sample sample, bool reversed)
    {
        rows = [.. sample.Rows];
        foreach (var (i, row) in sample.Rows.Index())
        {
            int? from = double.IsFinite(row.From) ? Add(row.From) : null;
            int entry = row.Entered > 0 ? Add(row.Entry) : i;
            if (reversed)
            {
                linear.Add((i, row.Failed + row.Below));
                others.AddRange(
                    [(i, null, row.Survivors), (entry, null, -row.Entered),
                        (from ?? i, i, from is null ? 0 : row.Between)]);
            }
            else
            {
                linear.AddRange(
                    [(i, row.Failures + row.Survivors), (entry, -row.Entered),
                        (from ?? i, from is null ? 0 : row.Between)]);
                others.AddRange([(i, null, row.Below), (i, from, row.Between)]);
            }
        }

        linear.RemoveAll(term => term.Weight == 0);
        others.RemoveAll(term => term.Weight == 0);
    }

    /// <summary>The sample's own, and then one with no weight for each other position that matters.</summary>
    public Row[] Rows => [.. rows];

    /// <summary>How many terms are not those of a gamma density.</summary>
    public int Others => others.Count;

    /// <summary>Returns the weighted sum, and writes each other term's y and weight.</summary>
    public double At(ReadOnlySpan<double> baseline, Span<(double Exposure, double Weight)> into)
    {
        for (int i = 0; i < others.Count; i++)
        {
            var (plus, minus, weight) = others[i];
            into[i] = (baseline[plus] - (minus is { } less ? baseline[less] : 0), weight);
        }

        double total = 0;
        foreach (var (row, weight) in linear)
        {
            total += weight * baseline[row];
        }

        return total;
    }

    private int Add(double position)
    {
        rows.Add(new Row(position, 0, 0));
        return rows.Count - 1;
    }
}
