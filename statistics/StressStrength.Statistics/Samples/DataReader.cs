using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>Turns data as written into rows, checking them against the family's support.</summary>
/// <param name="spec">A side that has data.</param>
/// <param name="side">Its name.</param>
/// <param name="family">What is to be fitted.</param>
/// <param name="plan">How the data came about, if that is given.</param>
/// <param name="ofFailures">Where a failure can lie.</param>
internal sealed class DataReader(SideSpec spec, string side, Family family, Plan? plan, Support ofFailures)
{
    private readonly string path = $"{side}.data";
    private readonly double shift = spec.Shift ?? 0;
    private readonly double[] times = [.. plan?.Times.Order() ?? Enumerable.Empty<double>()];

    public Listing List()
    {
        IReadOnlyList<Observation> data = spec.Data!;
        Require(data.Count > 0, path, "is empty. Give the values at which units failed.");
        Require(data.Count <= Limits.DataRows, path,
            $"has {data.Count:N0} rows, past the limit of {Limits.DataRows:N0}.");
        bool inBlocks = data.Any(row => row.Block is not null);
        Require(!inBlocks || plan is Pooled, path,
            "is in several lists, or blocks, but the plan has no copies or blocks. Add those, or give one list.");
        return new(path, [.. data.Select(RowOf)], inBlocks ? [.. data.Select(row => row.Block ?? 0)] : null);
    }

    public SideData Read()
    {
        if (plan is not null)
        {
            return plan.Read(List());
        }

        Row[] rows = List().Sorted();
        Require(rows is [_, ..], path, "has no failure: every count is 0. Give the values at which units failed.");
        double units = rows.Sum(row => row.Failures);
        bool complete = rows.All(row => row is { Survivors: 0, IsPlain: true }) && units <= int.MaxValue;
        return new SideData(rows, complete ? Plan.Complete((int)units) : null);
    }

    private Row RowOf(Observation given, int i)
    {
        Interruption.Point();
        if (given.Failures < 0 || given.Survivors < 0)
        {
            throw Fault(i, $"a negative count at the value {given.Value}. Counts start at 0.");
        }

        // Units that survive to where the support begins, as those not yet in service do, say nothing.
        if (given is { Failures: 0, Survivors: 0, Block: not null }
            || (given.Failures == 0 && given.Value + shift == family.Support.Low))
        {
            return default;
        }

        Support whole = ofFailures with { Low = family.Support.Low };
        var row =
            new Row(Within(given.Failures > 0 ? ofFailures : whole, given.Value, i), given.Failures, given.Survivors);
        if (given.From is null && given.Entry is null)
        {
            return row;
        }

        double from = given.From ?? given.Value, entry = given.Entry ?? double.NegativeInfinity;
        if (!(from <= given.Value))
        {
            throw Fault(i, $"an interval that ends at {given.Value}, before it starts at {from}. Exchange its bounds.");
        }

        bool exact = from == given.Value || given.Failures == 0;
        from = double.IsNegativeInfinity(from) ? entry : from;
        if (!(entry <= from && (entry < given.Value || given.Failures == 0)))
        {
            throw Fault(i, $"an entry at {entry}, but its units must have been whole then, and so it must be before "
                + $"{(entry < given.Value ? from : given.Value)}. Correct one or the other.");
        }

        // An end at which the support begins says nothing.
        double End(double end) =>
            double.IsNegativeInfinity(end) || end + shift == whole.Low
                ? double.NegativeInfinity
                : Within(whole, end, i);
        return exact
            ? row with { Entry = End(entry) }
            : row with { Failures = 0, Between = given.Failures, From = End(from), Entry = End(entry) };
    }

    private double Within(Support support, double given, int i)
    {
        double value = Shifted(given);
        return support.Holds(value) ? value : throw Fault(i, $"the value {given}"
            + (shift == 0 ? "" : $", or {value:G15} after the shift")
            + $", but this {family.Name} distribution takes only values {support}. "
            + "Correct the value, or change the shift or the model.");
    }

    private StudyException Fault(int i, string has)
    {
        int? block = spec.Data![i].Block;
        int place = spec.Data.Take(i).Count(row => row.Block == block);
        return new(block is null ? $"{path}[{i}]" : $"{path}[{block - 1}][{place}]", $"{path} has {has}");
    }

    /// <summary>2.45 − 0.75 is just over 1.7 in binary, yet a value equal to a time limit is a failure.</summary>
    private double Shifted(double given)
    {
        double value = given + shift, size = Math.Max(Math.Abs(given), Math.Abs(shift)),
            rounding = 4 * (Math.BitIncrement(size) - size);
        int next =
            shift == 0 ? times.Length : Array.BinarySearch(times, value - rounding) is var at && at < 0 ? ~at : at;
        return next < times.Length && times[next] <= value + rounding ? times[next] : value;
    }
}
