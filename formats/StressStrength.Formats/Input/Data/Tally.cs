using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Turns the entries of a sample into values or bounds, with their failures and survivors.</summary>
internal sealed class Tally(Layout layout, DecimalMark mark, Origin origin)
{
    private readonly Statuses? statuses =
        layout[Role.Status] is { } status ? new(status, layout.Has(Role.From), origin) : null;

    /// <summary>Where each role's cell is in an entry; −1 if it has none.</summary>
    private readonly int[] places =
        Array.ConvertAll(Enum.GetValues<Role>(), role => Array.IndexOf(layout.Used, layout[role]));

    /// <summary>The first value, which shows whether they are all durations.</summary>
    private Cell? first;

    /// <summary>Whether columns count the failures and the survivors, in place of a status.</summary>
    private bool IsCounted => Has(Role.Failures) || Has(Role.Survivors);

    public List<Observation> Observe(Entries entries)
    {
        List<Observation> rows = new(entries.Count);
        foreach (Row entry in entries)
        {
            // Of two lists side by side, either may be the shorter.
            if (!Has(Role.SurvivorValues) || !entry[0].IsMissing)
            {
                rows.Add(Observe(entry));
            }

            if (CellIn(Role.SurvivorValues, entry) is { IsMissing: false } survivor)
            {
                rows.Add(new Observation(Value(survivor, entry), 0, 1));
            }
        }

        statuses?.Check();
        if (first is { IsDuration: true } duration)
        {
            origin.Warn($"durations such as {duration.Text} were read as hours:minutes, and the values are in hours.");
        }

        return rows;
    }

    private static bool IsOpen(Cell bound) => bound.IsMissing || Vocabulary.OpenBound.IsMatch(bound.Text);

    private bool Has(Role role) => places[(int)role] >= 0;

    private Cell CellIn(Role role, Row entry) => Has(role) ? entry[places[(int)role]] : Cell.Blank;

    private Observation Observe(Row entry)
    {
        Fate fate = FateOf(entry);
        var (from, value) = Has(Role.From) ? Bounds(entry, fate) : (null, Value(entry[0], entry));
        if (fate == Fate.FailedEarlier && !Has(Role.From))
        {
            from = double.NegativeInfinity;
        }

        int units = IsCounted ? Count(Role.Failures, entry) : Has(Role.Count) ? Count(Role.Count, entry) : 1;
        int failures = fate == Fate.Survived ? 0 : units;
        long survivors = (long)units - failures + Count(Role.Survivors, entry) + Count(Role.Removals, entry);
        if (survivors > int.MaxValue)
        {
            throw origin.Fault(entry.Line, $"this row is past the limit of {int.MaxValue:N0} survivors.");
        }

        Cell entered = CellIn(Role.Entry, entry);
        return new Observation(value, failures, (int)survivors)
        {
            From = from,
            Entry = entered.IsBlank ? null : Value(entered, entry),
        };
    }

    /// <summary>By its status, by a + after its value, or by the want of an upper bound.</summary>
    private Fate FateOf(Row entry)
    {
        Cell value = entry[0];
        Fate? stated = statuses?.Of(CellIn(Role.Status, entry), entry.Line);
        if (value.IsMarked && (IsCounted || stated is not (null or Fate.Survived)))
        {
            Column? other = layout[Role.Status] ?? layout[Role.Failures] ?? layout[Role.Survivors];
            throw origin.Fault(
                entry.Line,
                $"{value.Quoted} is marked as a survivor, but column {other} says otherwise. Correct one of them.");
        }

        bool open = Has(Role.From) && IsOpen(value);
        return stated ?? (value.IsMarked || open ? Fate.Survived : Fate.Failed);
    }

    /// <summary>A row with no upper bound is of survivors, and one whose bounds are equal is exact.</summary>
    private (double? From, double Value) Bounds(Row entry, Fate fate)
    {
        Cell lower = CellIn(Role.From, entry);
        Cell upper = entry[0];
        if (IsOpen(upper) && (IsOpen(lower) || fate != Fate.Survived))
        {
            throw origin.Fault(
                entry.Line,
                "this row has no upper bound, and is not plainly of survivors. Fill it in, or delete the row.");
        }

        if (IsOpen(upper))
        {
            return (null, Value(lower, entry));
        }

        double to = Value(upper, entry);
        double from = IsOpen(lower) ? double.NegativeInfinity : Value(lower, entry);
        if (from > to)
        {
            throw origin.Fault(
                entry.Line,
                $"this interval ends at {upper.Text}, before it starts at {lower.Text}. Exchange its bounds.");
        }

        return (from == to || fate == Fate.Survived ? null : from, to);
    }

    private double Value(Cell cell, Row entry)
    {
        first ??= cell;
        bool timed = first.Value.IsDuration;
        if (cell.IsMerged && cell == entry[0])
        {
            throw Merged(cell, entry);
        }

        double? number = cell.Number(mark.Symbol);
        string? problem = number switch
        {
            null when cell.IsNumber =>
                $"{cell.Quoted} has a {mark.Other}, but its column has a {mark}. Use one throughout.",
            null => Phrases.Unreadable(cell),
            _ when cell.IsDuration && !timed => Phrases.Unreadable(cell),
            not 0 when timed && !cell.IsDuration =>
                $"{cell.Quoted} is a plain number among durations. Write it as they are written.",
            _ => null,
        };
        return problem is null ? number!.Value : throw origin.Fault(entry.Line, problem);
    }

    /// <summary>A blank is 0, except in a column that says how many units each row stands for.</summary>
    private int Count(Role role, Row entry)
    {
        Cell cell = CellIn(role, entry);
        if (cell.IsMerged)
        {
            throw Merged(cell, entry);
        }

        if (cell.IsBlank && role != Role.Count)
        {
            return 0;
        }

        double count = cell.Number(mark.Symbol) ?? cell.Whole ?? double.NaN;
        if (cell.IsMarked || !double.IsInteger(count) || count is < 0 or > int.MaxValue)
        {
            throw origin.Fault(
                entry.Line,
                $"{cell.Quoted} in column {layout[role]} is not a count. "
                    + $"Write a whole number from 0 to {int.MaxValue:N0}.");
        }

        return (int)count;
    }

    private InputException Merged(Cell cell, Row entry) =>
        origin.Fault(
            entry.Line, $"{cell.Quoted} is merged over several rows, so it could count once or in each. Unmerge it.");
}
