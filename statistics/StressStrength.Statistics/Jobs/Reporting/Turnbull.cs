namespace StressStrength.Statistics.Jobs;

/// <summary>Turnbull's (1976) estimate of a cdf from rows of any kind, by his self-consistency iteration.</summary>
internal static class Turnbull
{
    /// <summary>
    /// The iteration is slow, and a plot needs few digits. It stops at this change, or after so many rows in all.
    /// </summary>
    private const double Settled = 1e-8, MostWork = 3e7;

    /// <summary>
    /// A cell with less than this share of one item's mass is one that the iteration is still emptying.
    /// </summary>
    private const double LeastMass = 0.01;

    /// <summary>
    /// The middle of the step at an exact failure, and otherwise the cdf at the end of each cell with mass.
    /// </summary>
    public static IEnumerable<(double Position, double Share)> Of(Sample sample)
    {
        // Cell 2i is the gap below the i-th end, and cell 2i + 1 is that end itself.
        double[] ends = [.. sample.Rows.SelectMany(row => (double[])[row.Position, row.From, row.Entry])
            .Where(double.IsFinite).Distinct().Order()];
        int cells = (2 * ends.Length) + 1;
        int After(double end) => double.IsFinite(end) ? (2 * Array.BinarySearch(ends, end)) + 2 : 0;
        Cells[] all = [.. sample.Rows
            .SelectMany(row => (Cells[])
            [
                new(After(row.Position) - 1, After(row.Position), row.Failures),
                new(After(row.Position), cells, row.Survivors),
                new(After(row.From), After(row.Position), row.Between),
                new(0, After(row.Position), row.Below),
                new(After(row.Entry), cells, -row.Items - row.Below),
            ])
            .AggregateBy(each => (each.From, each.To), 0.0, (sum, each) => sum + each.Weight)
            .Select(each => new Cells(each.Key.From, each.Key.To, each.Value))
            .Where(each => each.Weight != 0)];
        Cells[] seen = Array.FindAll(all, each => each.Weight > 0),
            entered = Array.FindAll(all, each => each.Weight < 0);

        // Mass starts in every cell after the first entry. The likelihood's two parts each pull on it.
        int first = After(sample.Rows.Min(row => row.Entry));
        double[] mass = [.. Enumerable.Range(0, cells).Select(cell => cell < first ? 0 : 1.0 / (cells - first))];
        double change = 1;
        for (int rounds = 0; change > Settled && (double)rounds * (cells + all.Length) < MostWork; rounds++)
        {
            Interruption.Point();
            double[] cdf = Accumulate(mass), pull = Pull(seen, cdf), push = Pull(entered, cdf);
            double[] next =
                [.. mass.Select((each, cell) => each > 0 ? each * Math.Max(pull[cell], 0) / -push[cell] : 0)];
            double total = next.Sum();
            next = Array.ConvertAll(next, each => each / total);
            (change, mass) = (next.Zip(mass, (one, other) => Math.Abs(one - other)).Max(), next);
        }

        double[] shares = Accumulate(mass);
        double least = LeastMass / seen.Sum(each => each.Weight), last = 0;
        HashSet<double> exact = [.. sample.Rows.Where(row => row.Failures > 0).Select(row => row.Position)],
            bounds = [.. sample.Rows.Where(row => row.Failed > 0).Select(row => row.Position)];
        foreach (double end in ends.Where(bounds.Contains))
        {
            double share = shares[After(end)], step = exact.Contains(end) ? mass[After(end) - 1] : 0;
            if (share - last > least && share - (step / 2) < 1 - least)
            {
                yield return (end, share - (step / 2));
            }

            last = share;
        }
    }

    /// <summary>The sums of none of the values, of the first, and so on.</summary>
    private static double[] Accumulate(double[] values)
    {
        double[] sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return sums;
    }

    /// <summary>The slope of Σ weight · log(the mass of its cells) in each cell's mass.</summary>
    private static double[] Pull(Cells[] terms, double[] cdf)
    {
        double[] changes = new double[cdf.Length];
        foreach (var (from, to, weight) in terms)
        {
            double slope = weight / Math.Max(cdf[to] - cdf[from], 1e-12);
            changes[from] += slope;
            changes[to] -= slope;
        }

        return Accumulate(changes)[1..];
    }

    /// <summary>The cells from one up to another, and the weight of the log of their mass.</summary>
    private readonly record struct Cells(int From, int To, double Weight);
}
