using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>One side's data after the shift and the plan. The rows' positions are still the user's values.</summary>
internal sealed record SideData(Row[] Rows, Plan? Plan, long PastStop);

/// <summary>Turns data as written into rows, checking them against the family's support and the plan.</summary>
internal static class DataReader
{
    public static SideData Read(SideSpec spec, string side, Family family, Plan? plan, Support ofFailures)
    {
        string path = $"{side}.data";
        IReadOnlyList<Observation> data = spec.Data!;
        Require(data.Count > 0, path, "is empty. Give the values at which units failed.");
        Require(data.Count <= Limits.DataRows, path,
            $"has {data.Count:N0} rows, past the limit of {Limits.DataRows:N0}.");
        double shift = spec.Shift ?? 0;
        var rows = new List<Row>(data.Count);
        foreach (var (i, (given, failures, survivors)) in data.Index())
        {
            Interruption.Point();
            if (failures < 0 || survivors < 0)
            {
                throw At($"{path}[{i}]", $"has a negative count at the value {given}. Counts start at 0.");
            }

            double value = Shifted(given, shift, plan);
            Support support = failures > 0 ? ofFailures : ofFailures with { Low = family.Support.Low };
            if (!support.Holds(value))
            {
                throw new StudyException($"{path}[{i}]",
                    $"{path} has the value {given}"
                        + (shift == 0 ? "" : $", or {value:G15} after the shift")
                        + $", but this {family.Name} distribution takes only values {support}. "
                        + "Correct the value, or change the shift or the model.");
            }

            if (failures > 0 || survivors > 0)
            {
                rows.Add(new Row(value, failures, survivors));
            }
        }

        Require(rows.Count > 0 || plan is not null, path,
            "has no failure: every count is 0. Give the values at which units failed.");
        Row[] sorted = Sorted(rows);
        if (plan is not null)
        {
            return PlannedData.Follow(plan, sorted, path);
        }

        double units = sorted.Sum(row => row.Failures);
        bool complete = sorted.All(row => row.Survivors == 0) && units is > 0 and <= int.MaxValue;
        return new SideData(sorted, complete ? Plan.Complete((int)units) : null, 0);
    }

    /// <summary>Sorts in buckets, because one sort of a million rows could not be paused. Ties keep order.</summary>
    private static Row[] Sorted(List<Row> rows)
    {
        static double PositionOf(Row row)
        {
            Interruption.Point();
            return row.Position;
        }

        double[] cuts = [.. rows.Where((_, i) => i % 4099 == 0).Select(row => row.Position).Order()];
        var buckets = rows.GroupBy(row => Array.BinarySearch(cuts, PositionOf(row)) is var at && at < 0 ? ~at : at);
        return [.. buckets.OrderBy(bucket => bucket.Key).SelectMany(bucket => bucket.OrderBy(PositionOf))];
    }

    /// <summary>2.45 − 0.75 is just over 1.7 in binary, yet a value equal to a time limit is a failure.</summary>
    private static double Shifted(double given, double shift, Plan? plan)
    {
        double value = given + shift;
        if (shift == 0 || plan is null)
        {
            return value;
        }

        double size = Math.Max(Math.Abs(given), Math.Abs(shift));
        double rounding = 4 * (Math.BitIncrement(size) - size);
        return Math.Abs(value - plan.MaxTime) <= rounding ? plan.MaxTime
            : Math.Abs(value - plan.MinTime) <= rounding ? plan.MinTime
            : value;
    }
}
