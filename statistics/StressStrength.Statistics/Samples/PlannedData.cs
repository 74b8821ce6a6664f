using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>Follows a plan through the failures seen, to find where it stopped and who survived.</summary>
internal static class PlannedData
{
    public static SideData Follow(Plan plan, Row[] sorted, string path)
    {
        double given = sorted.Sum(row => row.Failures);
        Require(given <= plan.Units, path, $"has {given:N0} failures, but the plan has only {plan.Units:N0} units.");
        double[] values = [.. sorted.SelectMany(row => Enumerable.Repeat(row.Position, (int)row.Failures))];
        double Deadline(int failures) => plan.Deadline(failures, plan.MinTime, plan.MaxTime);
        var rows = new List<Row>();
        int seen = 0;
        for (; seen < values.Length && plan.AtRisk(seen) > 0 && values[seen] <= Deadline(seen); seen++)
        {
            rows.Add(new Row(values[seen], 1, plan.LeavingAt(seen)));
        }

        double stop = Math.Max(seen > 0 ? values[seen - 1] : double.NegativeInfinity,
            plan.AtRisk(seen) > 0 ? Deadline(seen) : double.NegativeInfinity);
        string failures = Wording.Count(seen, "failure");
        int needed = double.IsFinite(plan.MaxTime) ? plan.MinFailures : plan.Failures;
        Require(!double.IsPositiveInfinity(stop), path,
            $"has {failures}, but the plan does not stop before {needed}. Add the missing values, or correct the plan.");
        Require(seen == values.Length || plan is { HasEarlyRemovals: false, GroupSize: 1 }, path,
            $"has the value {values.ElementAtOrDefault(seen):G15}, past the plan's stop at {stop:G15} "
                + $"after {failures}. With removals or groups, give only the failures seen.");
        double left = (double)plan.GroupSize * plan.AtRisk(seen);
        if (seen > 0 && stop == values[seen - 1])
        {
            rows[^1] = rows[^1] with { Survivors = rows[^1].Survivors + left };
        }
        else
        {
            rows.Add(new Row(stop, 0, left));
        }

        CheckSurvivors(sorted, rows, values.Length - seen, path);
        return new SideData([.. rows], plan, values.Length - seen);
    }

    /// <summary>Survivors need not be listed beside a plan, but those that are must be ones that it leaves.</summary>
    private static void CheckSurvivors(Row[] listed, List<Row> planned, int pastStop, string path)
    {
        double stop = planned[^1].Position;
        var room = planned.AggregateBy(row => row.Position, 0.0, (sum, row) => sum + row.Survivors).ToDictionary();
        room[stop] -= pastStop;
        foreach (Row row in listed.Where(row => row.Survivors > 0))
        {
            double at = Math.Min(row.Position, stop);
            room[at] = room.GetValueOrDefault(at) - row.Survivors;
            if (room[at] < 0)
            {
                throw At(path,
                    $"has more survivors at {row.Position:G15} than the plan leaves there. "
                        + "Give the failures alone, or remove the plan.");
            }
        }
    }
}
