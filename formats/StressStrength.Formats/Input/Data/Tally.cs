using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Turns the entries of a sample into values or bounds, with their failures and survivors.</summary>
internal sealed class Tally(Layout layout, DecimalMark mark, Origin origin)
{
    private readonly Statuses? statuses = layout[Role.Status] is { } status ? new(status, origin) : null;

    /// <summary>Where each role's cell is in an entry; −1 if it has none.</summary>
    private readonly int[] places =
        [.. Enum.GetValues<Role>().Select(role => Array.IndexOf(layout.Used, layout[role]))];

    /// <summary>Whether the values are durations, as the first of them shows.</summary>
    private bool? timed;

    public List<Observation> Observe(List<Row> entries)
    {
        List<Observation> rows = new(entries.Count);
        foreach (Row entry in entries)
        {
            if (Has(Role.SurvivorValues))
            {
                rows.AddRange(entry[0].IsMissing ? [] : [Observe(entry)]);
                Cell survivor = CellIn(Role.SurvivorValues, entry);
                rows.AddRange(survivor.IsMissing ? [] : [new(Value(survivor, entry), 0, 1)]);
            }
            else
            {
                rows.Add(Observe(entry));
            }
        }

        statuses?.Check();
        if (timed == true)
        {
            origin.Doubts.Add(
                "durations such as "
                + $"{entries.Select(row => row[0]).FirstOrDefault(cell => cell.IsDuration).Text} were read "
                + "as hours and minutes, and the values are in hours.");
        }

        return rows;
    }

    private static bool IsOpen(Cell bound) => bound.IsMissing || Vocabulary.OpenBound.IsMatch(bound.Text);

    private bool Has(Role role) => places[(int)role] >= 0;

    private Cell CellIn(Role role, Row entry) => Has(role) ? entry[places[(int)role]] : Cell.Blank;

    private Observation Observe(Row entry)
    {
        bool counted = Has(Role.Failures) || Has(Role.Survivors);
        Fate fate =
            statuses?.Of(CellIn(Role.Status, entry), entry.Line) ?? (entry[0].IsMarked ? Fate.Survived : Fate.Failed);
        if (entry[0].IsMarked && (fate != Fate.Survived || counted))
        {
            throw origin.Fault(entry.Line, $"{Wording.Quote(entry[0].Text)} is marked as a survivor, "
                + $"but column {layout[Role.Status] ?? layout[Role.Failures]} says otherwise. Correct one of them.");
        }

        var (from, value) = Has(Role.From)
            ? Bounds(entry, ref fate)
            : (fate == Fate.FailedEarlier ? double.NegativeInfinity : null, Value(entry[0], entry));
        int units = counted ? Count(Role.Failures, entry, 0) : Has(Role.Count) ? Count(Role.Count, entry, null) : 1;
        long survivors = (long)(fate == Fate.Survived ? units : 0) + Count(Role.Survivors, entry, 0)
            + Count(Role.Removals, entry, 0);
        Cell entered = CellIn(Role.Entry, entry);
        return survivors <= int.MaxValue
            ? new Observation(value, fate == Fate.Survived ? 0 : units, (int)survivors)
            {
                From = from,
                Entry = entered.IsBlank ? null : Value(entered, entry),
            }
            : throw origin.Fault(entry.Line, $"this row is past the limit of {int.MaxValue:N0} survivors.");
    }

    /// <summary>A row with no upper bound is of survivors, and one whose bounds are equal is exact.</summary>
    private (double? From, double Value) Bounds(Row entry, ref Fate fate)
    {
        Cell lower = CellIn(Role.From, entry), upper = entry[0];
        if (IsOpen(upper))
        {
            fate = !IsOpen(lower) && (statuses is null || fate == Fate.Survived)
                ? Fate.Survived
                : throw origin.Fault(entry.Line,
                    "this row has no upper bound, and is not plainly of survivors. Fill it in, or delete the row.");
            return (null, Value(lower, entry));
        }

        double to = Value(upper, entry), from = IsOpen(lower) ? double.NegativeInfinity : Value(lower, entry);
        return from > to ? throw origin.Fault(
            entry.Line, $"this interval ends at {upper.Text}, before it starts at {lower.Text}. Exchange its bounds.")
            : from == to || fate == Fate.Survived ? (null, to)
            : (from, to);
    }

    private double Value(Cell cell, Row entry)
    {
        timed ??= cell.IsDuration;
        return cell switch
        {
            { IsMerged: true } when cell == entry[0] => throw Merged(cell, entry),
            { IsDuration: true } when timed == false => throw origin.Fault(entry.Line, Body.Unreadable(cell)),
            { IsDuration: false } when timed == true && cell.Number(mark.Symbol) is not (null or 0) =>
                throw origin.Fault(entry.Line,
                    $"{Wording.Quote(cell.Text)} is a plain number among durations. Write it as they are written."),
            _ => cell.Number(mark.Symbol) ?? throw origin.Fault(entry.Line, cell.IsNumber
                ? $"{Wording.Quote(cell.Text)} has a {mark.Other}, but its column has a {mark}. Use one throughout."
                : Body.Unreadable(cell)),
        };
    }

    private InputException Merged(Cell cell, Row entry) =>
        origin.Fault(entry.Line,
            $"{Wording.Quote(cell.Text)} is merged over several rows, so it could count once or in each. Unmerge it.");

    private int Count(Role role, Row entry, int? ifBlank)
    {
        Cell cell = CellIn(role, entry);
        double? count = cell.IsBlank ? ifBlank : cell.Number(mark.Symbol) ?? cell.Whole;
        return cell.IsMerged ? throw Merged(cell, entry)
            : count is >= 0 and <= int.MaxValue && double.IsInteger(count.Value) && !cell.IsMarked ? (int)count
            : throw origin.Fault(entry.Line, $"{Wording.Quote(cell.Text)} in column {layout[role]} is not a count. "
                + $"Write a whole number from 0 to {int.MaxValue:N0}.");
    }
}
