using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>
/// One side's data under its plan. The rows are in order, and their positions are still the user's values.
/// </summary>
internal sealed record SideData(Row[] Rows, Plan? Plan, long PastStop = 0);

/// <summary>Rows as a user listed them, after the shift.</summary>
/// <param name="Path">Where they are in the study.</param>
/// <param name="Rows">In the order given, with any that are empty.</param>
/// <param name="Blocks">The copy or block of each row, if they say.</param>
internal sealed record Listing(string Path, Row[] Rows, int[]? Blocks = null)
{
    /// <summary>The exact failures in order, each on its own.</summary>
    public double[] Failures() =>
        [.. Sorted().SelectMany(row => Enumerable.Repeat(row.Position, (int)row.Failures))];

    /// <summary>Refuses the first row of which something does not hold.</summary>
    public void RequireEach(Func<Row, int, bool> holds, Func<Row, int, string> otherwise)
    {
        for (int i = 0; i < Rows.Length; i++)
        {
            if (!Rows[i].IsEmpty && !holds(Rows[i], i))
            {
                throw At($"{Path}[{i}]", otherwise(Rows[i], i));
            }
        }
    }

    public void RequirePlain() =>
        RequireEach((row, _) => row.IsPlain, (row, _) =>
            $"{(row.Between > 0 ? "is an interval" : "has an entry")}, which this plan cannot produce. "
            + "Remove the plan.");

    /// <summary>The values of a scheme that measures so many, one at a time.</summary>
    public double[] Values(int count, string what)
    {
        RequireEach((row, _) => row is { IsPlain: true, Failures: 1, Survivors: 0 },
            (_, _) => $"is not one plain value. List the {what} alone, one to a row.");
        double[] values = [.. Rows.Where(row => !row.IsEmpty).Select(row => row.Position)];
        Require(values.Length == count, Path,
            $"has {Wording.Count(values.Length, "value")}, but the plan gives {count:N0}. Correct one or the other.");
        return values;
    }

    /// <summary>Survivors need not be listed beside a plan, but those that are must be ones that it leaves.</summary>
    public void RequireSurvivorsOf(IReadOnlyList<Row> planned, int pastStop = 0)
    {
        double stop = planned[^1].Position;
        var room = planned.AggregateBy(row => row.Position, 0.0, (sum, row) => sum + row.Survivors).ToDictionary();
        room[stop] -= pastStop;
        foreach (Row row in Rows.Where(row => row.Survivors > 0))
        {
            double at = Math.Min(row.Position, stop);
            room[at] = room.GetValueOrDefault(at) - row.Survivors;
            if (room[at] < 0)
            {
                throw At(Path, $"has more survivors at {row.Position:G15} than the plan leaves there. "
                    + "Give the failures alone, or remove the plan.");
            }
        }
    }

    /// <summary>Sorts in buckets, because one sort of a million rows could not be paused. Ties keep order.</summary>
    public Row[] Sorted()
    {
        static double PositionOf(Row row)
        {
            Interruption.Point();
            return row.Position;
        }

        double[] cuts = [.. Rows.Where((_, i) => i % 4099 == 0).Select(row => row.Position).Order()];
        var buckets = Rows.Where(row => !row.IsEmpty)
            .GroupBy(row => Array.BinarySearch(cuts, PositionOf(row)) is var at && at < 0 ? ~at : at);
        return [.. buckets.OrderBy(bucket => bucket.Key).SelectMany(bucket => bucket.OrderBy(PositionOf))];
    }
}
