using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>
/// Refuses a choice of columns that contradicts itself or the table, and notes what it leaves in doubt.
/// </summary>
internal static class LayoutCheck
{
    public static void Run(Layout layout, Head head, Origin origin)
    {
        Column? status = layout[Role.Status];
        if (status is null && origin.Source.Status is { Failure: not null })
        {
            throw origin.Fault(
                $"a failure code is given, but no column of codes. Name it as {origin.Setting("status.column")}.");
        }

        if ((layout[Role.Failures] ?? layout[Role.Survivors] ?? layout[Role.SurvivorValues]) is { } counted
            && (status ?? layout[Role.Count]) is { } other)
        {
            throw origin.Fault(
                $"columns {counted} and {other} both say how many units failed. Remove one, or list it in "
                + $"{origin.Setting("ignore")}.");
        }

        // With a status, start and end are how R writes late entry.
        if (status is not null && origin.Source.From is null && layout[Role.From] is { } lower)
        {
            throw origin.Ask(
                null,
                $"beside the status in column {status}, column {lower} could be either when units were last "
                + "seen whole, or when they were first seen.",
                $"Declare it as {origin.Setting("from")} or as {origin.Setting("entry")}.",
                [
                    new($"Each failure happened between {lower} and {layout.Values}", ("from", lower.Key),
                        ("column", layout.Values.Key)),
                    new($"Units were watched from {lower}, and failed or were last seen at {layout.Values}",
                        ("entry", lower.Key), ("column", layout.Values.Key)),
                ]
            );
        }

        if (status is { Shape: Shape.Letters, Heading.Length: > 0 } && origin.Source.Status is null
            && !Vocabulary.StatusHeading.IsMatch(status.Heading))
        {
            origin.Doubts.Add($"the letters in column {status} were taken to say which units failed.");
        }

        CheckTotals(layout, origin);
        CheckHeading(layout, head, origin);
    }

    /// <summary>A life table lists the units that are left, and not those that leave.</summary>
    private static void CheckTotals(Layout layout, Origin origin)
    {
        static bool Rises(IEnumerable<double> numbers) =>
            numbers.Count() > 3 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        if (layout[Role.Survivors] is { Numbers: { Length: > 2 } left } survivors
            && layout[Role.Failures]?.Numbers is { } failed
            && failed.Length == left.Length && left[0] > left[^1]
            && Enumerable.Range(1, left.Length - 1).All(i => left[i - 1] - left[i] == failed[i]))
        {
            throw origin.Fault(
                $"column {survivors} falls by each row's failures, and so is a running total of the units "
                + "left. Give only those withdrawn at each value.");
        }

        foreach (Column counts in new[] { layout[Role.Failures], layout[Role.Count], layout[Role.Survivors] }.OfType<Column>().Where(_ => Rises(layout.Values.Numbers)))
        {
            if (counts == layout[Role.Survivors] ? Rises(Enumerable.Reverse(counts.Numbers)) : Rises(counts.Numbers))
            {
                origin.Doubts.Add(
                    $"column {counts} was taken as each row's own count, though it runs like a cumulative total.");
            }
        }

        if (layout[Role.Failures] is { Median: > 5 * Column.Small } many)
        {
            origin.Doubts.Add($"the large numbers in column {many} were taken as counts of failures.");
        }
    }

    private static void CheckHeading(Layout layout, Head head, Origin origin)
    {
        // A heading that the study names is one, however odd it looks.
        bool named = origin.Source.Rows is not null
            || (origin.Source.Column is { } name && !int.TryParse(name, out _)
                && layout.Values.Heading.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        if (named || head.Headings is not { } row || row.Line != head.Above[^1].Line
            || row.Cells.Any(cell => cell is { IsNumber: true, IsDuration: false }))
        {
            return;
        }

        Cell cell = row[layout.Values.Index];
        bool hasStatus = layout[Role.Status] is { } status
            && row[status.Index].Text.Length == 1
            && head.Data.Any(below => below[status.Index].Text == row[status.Index].Text);
        if (Vocabulary.Damaged.IsMatch(cell.Text) || hasStatus)
        {
            throw origin.Ask(
                row.Line,
                Body.Unreadable(cell),
                $"If it is a heading, name it as {origin.Setting("column")}.",
                [new("It is a heading", ("column", cell.Text))]
            );
        }
    }
}
