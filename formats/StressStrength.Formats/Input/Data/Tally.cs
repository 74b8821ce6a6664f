using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Turns each entry of a sample into a value with its failures and survivors.</summary>
internal sealed class Tally(Layout layout, DecimalMark mark, Origin origin)
{
    private readonly int[] used = [.. layout.Used.Select(column => column.Index)];
    private readonly Cell? failureCode = origin.Source.Status?.Failure is { } code ? Cell.Of(code) : null;
    private Cell? survivorCode;

    public Observation Observe(Row entry)
    {
        double value = Value(entry);
        bool counted = (layout.Failures ?? layout.Survivors) is not null;
        bool failed = layout.Status is null ? !entry[0].IsMarked : Failed(entry, CellIn(layout.Status, entry));
        if (entry[0].IsMarked && (failed || counted))
        {
            throw origin.Fault(
                entry.Line,
                $"{Wording.Quote(entry[0].Text)} is marked as a survivor, "
                    + $"but column {layout.Status ?? layout.Failures} says otherwise. Correct one of them."
            );
        }

        int units =
            counted ? Count(layout.Failures, entry, 0)
            : layout.Count is null ? 1
            : Count(layout.Count, entry, null);
        long survivors =
            (long)(failed ? 0 : units) + Count(layout.Survivors, entry, 0) + Count(layout.Removals, entry, 0);
        return survivors <= int.MaxValue
            ? new Observation(value, failed ? units : 0, (int)survivors)
            : throw origin.Fault(entry.Line, $"this row is past the limit of {int.MaxValue:N0} survivors.");
    }

    private static bool Same(Cell code, Cell other) =>
        code.Text.Equals(other.Text, StringComparison.OrdinalIgnoreCase)
        || (code.Whole is { } whole && whole == other.Whole);

    private Cell CellIn(Column column, Row entry) => entry[Array.IndexOf(used, column.Index)];

    private double Value(Row entry) =>
        entry[0].Number(mark.Symbol)
        ?? throw origin.Fault(
            entry.Line,
            entry[0].IsNumber
                ? $"{Wording.Quote(entry[0].Text)} has a {mark.Other}, but its column has a {mark}. Use one throughout."
                : Body.Unreadable(entry[0])
        );

    private int Count(Column? column, Row entry, int? ifBlank)
    {
        Cell cell = column is null ? Cell.Blank : CellIn(column, entry);
        double? count = cell.IsBlank ? ifBlank : cell.Number(mark.Symbol) ?? cell.Whole;
        return count is >= 0 and <= int.MaxValue && double.IsInteger(count.Value) && !cell.IsMarked
            ? (int)count
            : throw origin.Fault(
                entry.Line,
                $"{Wording.Quote(cell.Text)} in column {column} is not a count. "
                    + $"Write a whole number from 0 to {int.MaxValue:N0}."
            );
    }

    private bool Failed(Row entry, Cell status)
    {
        if (failureCode is { } declared && Same(status, declared))
        {
            return true;
        }

        if (Vocabulary.IsStatus(status))
        {
            return Vocabulary.Failure.IsMatch(status.Text);
        }

        string subject = $"the status {Wording.Quote(status.Text)} in column {layout.Status}";
        if (failureCode is null)
        {
            string cause = status.IsNumber
                ? "is a code, and programs differ: a failure is 1 in R but 0 in SciPy"
                : "is not a known word such as F, S, failed or censored";
            throw origin.Fault(
                entry.Line,
                $"{subject} {cause}. Declare the code of a failure as {origin.Setting("status.failure")}, "
                    + "or set the status column to none if every unit failed."
            );
        }

        // A third code is a slip, or a kind of censoring that cannot be told from here.
        survivorCode ??= status;
        return Same(status, survivorCode.Value)
            ? false
            : throw origin.Fault(
                entry.Line,
                $"{subject} is a third code, beside {Wording.Quote(failureCode.Value.Text)} for a failure and "
                    + $"{Wording.Quote(survivorCode.Value.Text)} for a survivor. Use only two."
            );
    }
}
