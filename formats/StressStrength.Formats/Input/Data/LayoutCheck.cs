using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Refuses a choice of columns that contradicts itself or the table, and notes any doubt it leaves.</summary>
internal static class LayoutCheck
{
    public static void Run(Layout layout, Head head, Origin origin)
    {
        CheckStatus(layout, origin);
        RefuseLifeTable(layout, origin);
        CheckCounts(layout, origin);
        CheckHeading(layout, head, origin);
    }

    private static void CheckStatus(Layout layout, Origin origin)
    {
        Column? status = layout[Role.Status];
        if (status is null && origin.Source.Status is { Failure: not null })
        {
            throw origin.Fault(
                $"a failure code is given, but no column of codes. Name it as {origin.Setting("status.column")}.");
        }

        Column? counted = layout[Role.Failures] ?? layout[Role.Survivors] ?? layout[Role.SurvivorValues];
        if (counted is not null && (status ?? layout[Role.Count]) is { } other)
        {
            throw origin.Fault(
                $"columns {counted} and {other} both say how many units failed. "
                + $"Remove one, or list it in {origin.Setting("ignore")}.");
        }

        // With a status, start and end are how R writes late entry.
        if (status is not null && origin.Source.From is null && layout[Role.From] is { } lower)
        {
            throw origin.Ask(
                $"beside the status in column {status}, column {lower} could be either when units were last "
                    + "seen whole, or when they were first seen.",
                $"Declare it as {origin.Setting("from")} or as {origin.Setting("entry")}.",
                ColumnQuestions.BoundOrEntry(lower, layout.Values));
        }

        if (status is { Shape: Shape.Letters, Heading.Length: > 0 }
            && origin.Source.Status is null
            && !Headings.Status.IsMatch(status.Heading))
        {
            origin.Warn($"the letters in column {status} were taken to say which units failed.");
        }
    }

    /// <summary>A life table lists the units that are left, and not those that leave.</summary>
    private static void RefuseLifeTable(Layout layout, Origin origin)
    {
        if (layout[Role.Survivors] is not { Numbers: [_, _, _, ..] left } survivors
            || layout[Role.Failures]?.Numbers is not { } failed)
        {
            return;
        }

        if (left[0] > left[^1] && Sequences.Steps(left).Select(step => -step).SequenceEqual(failed.Skip(1)))
        {
            throw origin.Fault(
                $"column {survivors} falls by each row's failures, and so is a running total of the units left. "
                + "Give only those withdrawn at each value.");
        }
    }

    private static void CheckCounts(Layout layout, Origin origin)
    {
        foreach (Role role in (Role[])[Role.Failures, Role.Count, Role.Survivors])
        {
            if (layout[role] is not { } counts || !Sequences.AlwaysRises(layout.Values.Numbers))
            {
                continue;
            }

            double[] running = role == Role.Survivors ? [.. Enumerable.Reverse(counts.Numbers)] : counts.Numbers;
            if (!Sequences.Accumulates(running) && !(Sequences.NeverFalls(running) && SaysTotal(counts)))
            {
                continue;
            }

            if (SaysTotal(counts) && origin.Source.Count is null)
            {
                throw origin.Fault($"column {counts} {ColumnQuestions.Cumulative}");
            }

            origin.Warn($"column {counts} was taken as each row's own count, though it runs like a cumulative total.");
        }

        if (layout[Role.Failures] is { Median: > Column.Large } many)
        {
            origin.Warn($"the large numbers in column {many} were taken as counts of failures.");
        }
    }

    private static bool SaysTotal(Column counts) =>
        Phrases.Words(counts.Heading).Contains("TOTAL") && counts.Numbers is [var first, .., var last] && first != last;

    /// <summary>What was taken for headings may be a first row of data with a damaged value.</summary>
    private static void CheckHeading(Layout layout, Head head, Origin origin)
    {
        // A heading that the study names is one, however odd it looks.
        bool named = origin.Source.Column is { } name
            && !int.TryParse(name, out _)
            && layout.Values.Heading.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        if (named || origin.Source.Rows is not null || head.Headings is not { } row)
        {
            return;
        }

        if (row.Line != head.Above[^1].Line || row.HasPlainNumber)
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
                Phrases.Unreadable(cell),
                $"If it is a heading, name it as {origin.Setting("column")}.",
                [new("It is a heading", ("column", cell.Text))],
                row.Line);
        }
    }
}
