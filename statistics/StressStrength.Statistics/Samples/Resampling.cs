namespace StressStrength.Statistics.Samples;

/// <summary>How a bootstrap draws its resamples. In lower case, the names are those of a study.</summary>
internal enum Resampling
{
    /// <summary>From the fit, under the same plan.</summary>
    Parametric,

    /// <summary>The failure values with replacement, sorted; each row keeps its survivors.</summary>
    Failures,

    /// <summary>Units with replacement, each with its status.</summary>
    Units,

    /// <summary>
    /// From the fit, under censoring like the sample's own. Its stream comes after that of held fits.
    /// </summary>
    Conditional = 4,
}

/// <summary>Draws resamples from a sample's own values. All have the same number of rows, some of them empty.</summary>
internal sealed class Resampler
{
    private readonly Resampling scheme;
    private readonly Row[] parent;

    /// <summary>For each thing that can be drawn: twice its row, plus one if it is a survivor.</summary>
    private readonly int[] urn;
    private readonly Scalar[] uniforms;
    private readonly int[] drawn;
    private readonly Row[] rows;

    public Resampler(Sample sample, Resampling scheme)
    {
        this.scheme = scheme;
        parent = scheme == Resampling.Units ? sample.Rows : [.. sample.Rows.SelectMany(OneFailureToARow)];
        IEnumerable<int> Lots(Row row, int i) =>
            Enumerable.Repeat(2 * i, (int)row.Failed)
                .Concat(Enumerable.Repeat((2 * i) + 1, scheme == Resampling.Units ? (int)row.Survivors : 0));
        urn = [.. parent.SelectMany(Lots)];
        uniforms = new Scalar[urn.Length];
        drawn = new int[2 * parent.Length];
        rows = new Row[parent.Length];
    }

    /// <summary>A resample, valid until the next call.</summary>
    public ReadOnlySpan<Row> Draw(StreamKey key, long index)
    {
        new RandomStream<Scalar>(key, index).FillUniform(uniforms);
        Array.Clear(drawn);
        foreach (Scalar uniform in uniforms)
        {
            drawn[urn[Math.Min((int)(uniform.Value * urn.Length), urn.Length - 1)]]++;
        }

        if (scheme == Resampling.Units)
        {
            CountUnits();
        }
        else
        {
            DealFailures();
        }

        return rows;
    }

    private static IEnumerable<Row> OneFailureToARow(Row row) =>
        row.Failures <= 1
            ? [row]
            : Enumerable.Repeat(row with { Failures = 1, Survivors = 0 }, (int)row.Failures - 1)
                .Append(row with { Failures = 1 });

    private void CountUnits()
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Row row = parent[i] with { Survivors = drawn[(2 * i) + 1] };
            rows[i] = row.Between > 0 ? row with { Between = drawn[2 * i] } : row with { Failures = drawn[2 * i] };
        }
    }

    /// <summary>Gives the drawn values, in order, to the failure rows. Rows of survivors alone stay put.</summary>
    private void DealFailures()
    {
        bool ordered = true;
        for (int i = 0, source = 0; i < rows.Length; i++)
        {
            rows[i] = parent[i];
            if (parent[i].Failures > 0)
            {
                while (drawn[2 * source] == 0)
                {
                    source++;
                }

                drawn[2 * source]--;
                rows[i] = parent[i] with { Position = parent[source].Position };
            }

            ordered &= i == 0 || rows[i - 1].Position <= rows[i].Position;
        }

        if (!ordered)
        {
            Array.Sort(rows, (left, right) => left.Position.CompareTo(right.Position));
        }
    }
}
