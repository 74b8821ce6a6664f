using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The columns that make up one sample, in a table that may hold others.</summary>
internal sealed class Layout
{
    private readonly Head head;
    private readonly Origin origin;
    private readonly Column[] columns;

    /// <summary>The columns of values, this sample's among them.</summary>
    private readonly Column[] samples;

    public Layout(Head head, Origin origin)
    {
        (this.head, this.origin, columns) = (head, origin, Column.Of(head));
        DataSource source = origin.Source;
        Status = Declared(source.Status?.Column, "status.column");
        Count = Declared(source.Count, "count");
        Values = Declared(source.Column, "column") ?? OnlyValues();
        samples =
        [
            .. Unclaimed.Where(column => column.Role == Role.Values).Append(Values).OrderBy(column => column.Index),
        ];

        Status ??= source.Status?.Column == DataSource.None ? null : Own(Role.Status);
        Count ??= source.Count == DataSource.None ? null : Own(Role.Count);
        (Removals, Failures, Survivors) = (Own(Role.Removals), Own(Role.Failures), Own(Role.Survivors));
        RefuseContradictions();
    }

    public Column Values { get; }

    public Column? Status { get; }

    public Column? Count { get; }

    public Column? Removals { get; }

    public Column? Failures { get; }

    public Column? Survivors { get; }

    /// <summary>The values, and then whichever companions they have.</summary>
    public Column[] Used => [.. new[] { Values, Status, Count, Removals, Failures, Survivors }.OfType<Column>()];

    public bool IsSideBySide => samples.Length > 1;

    private IEnumerable<Column> Unclaimed => columns.Except(Used);

    public IEnumerable<string> Describe()
    {
        (string Name, Column? Column)[] parts =
        [
            ("values", Values),
            ("status", Status),
            ("counts", Count),
            ("removals", Removals),
            ("failures", Failures),
            ("survivors", Survivors),
        ];
        yield return string.Join(
            ", ",
            parts.Where(part => part.Column is not null).Select(part => $"{part.Name} in column {part.Column}")
        );
        if (Unclaimed.Any())
        {
            yield return $"not used: {Name(Unclaimed)}";
        }
    }

    private static string Name(IEnumerable<Column> several) =>
        Phrases.Few("column", [.. several.Select(column => $"{column}")]);

    private Column? Declared(string? name, string key)
    {
        if (name is null || (name == DataSource.None && key != "column"))
        {
            return null;
        }

        int[] found = head.Find(name);
        return columns.Where(column => found.Contains(column.Index)).ToArray() switch
        {
            [var only] => only,
            [] => throw origin.Fault(
                $"there is no column {Wording.Quote(name)}, only {Name(columns)}. Correct {origin.Setting(key)}."
            ),
            _ => throw origin.Fault(
                $"several columns are headed {Wording.Quote(name)}. Give a number from 1 as {origin.Setting(key)}."
            ),
        };
    }

    private Column OnlyValues()
    {
        Column[] candidates = [.. Unclaimed.Where(column => column.Role == Role.Values)];
        if (candidates is [])
        {
            candidates = [.. Unclaimed.Where(column => column.HasNumbers)];
        }

        return candidates switch
        {
            [var only] => only,
            [] => throw origin.Fault($"no column is left for the values. Name one as {origin.Setting("column")}."),
            _ => throw origin.Fault(
                $"{Name(candidates)} each hold numbers. Choose the values with {origin.Setting("column")}. "
                    + "If they are halves of numbers such as 1204,5, set decimal to comma instead."
            ),
        };
    }

    /// <summary>This sample's column in a role, if it has one.</summary>
    private Column? Own(Role role)
    {
        Column[] all = [.. Unclaimed.Where(column => column.Role == role)];
        Column[] own = [.. all.Where(column => OwnerOf(column) == Values)];
        if (
            role == Role.Status
            && own.Where(column => Vocabulary.StatusHeading.IsMatch(column.Heading)).ToArray() is [var named]
        )
        {
            return named;
        }

        // After two columns of numbers of one length, it may belong to either, or to both.
        Column[] doubtful = own is []
            ?
            [
                .. all.Where(column =>
                    NamedOwnerOf(column) is null && column.Index > Values.Index && column.IsFilledLike(Values)
                ),
            ]
            : own[1..];
        if (doubtful is [])
        {
            return own.FirstOrDefault();
        }

        string cure = role switch
        {
            Role.Status => $"Give the right one, or none, as {origin.Setting("status.column")}.",
            Role.Count => $"Give the right one, or none, as {origin.Setting("count")}.",
            _ => "Start each such heading with the heading of its values.",
        };
        throw origin.Fault(
            $"it is not clear whether column {doubtful[0]} goes with the values in column {Values}. {cure}"
        );
    }

    /// <summary>A companion follows its values, unless it names them or the table puts companions first.</summary>
    private Column OwnerOf(Column companion)
    {
        bool Beyond(Column column) => column.Index > samples[^1].Index;
        var alike = columns.Where(column => column.Role == companion.Role).ToArray();
        bool leads = alike[0].Index < samples[0].Index && !alike.Any(Beyond);
        return NamedOwnerOf(companion)
            ?? (
                leads
                    ? samples.First(sample => sample.Index > companion.Index)
                    : samples.LastOrDefault(sample => sample.Index < companion.Index, samples[0])
            );
    }

    private Column? NamedOwnerOf(Column companion) =>
        samples
            .Where(sample => samples.Count(other => other.Heading == sample.Heading) == 1)
            .Where(sample =>
                Phrases.Words(sample.Heading.Split('(', '[')[0]) is [_, ..] name
                && !name.Except(Phrases.Words(companion.Heading)).Any()
            )
            .MaxBy(sample => sample.Heading.Length);

    private void RefuseContradictions()
    {
        if (Status is null && origin.Source.Status is { Failure: not null })
        {
            throw origin.Fault(
                $"a failure code is given, but no column of codes. Name it as {origin.Setting("status.column")}."
            );
        }

        if ((Failures ?? Survivors) is { } counted && (Status ?? Count) is { } other)
        {
            throw origin.Fault($"columns {counted} and {other} both say how many units failed. Remove one of them.");
        }

        bool Holds(Column column, string word) =>
            column.Cells.Any(cell => cell.Text.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (
            Unclaimed.FirstOrDefault(column =>
                Holds(column, "strength") && (Holds(column, "stress") || Holds(column, "load"))
            ) is
            { } sides
        )
        {
            throw origin.Fault(
                $"column {sides} shows that both samples are in one column. Give each a column of its own."
            );
        }

        // A heading that the study names is one, however odd it looks.
        bool named =
            origin.Source.Column is { } name
            && !int.TryParse(name, out _)
            && Values.Heading.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        if (!named && head.Headings is { } row && row.Line == head.Above[^1].Line && !row.HasNumber)
        {
            Cell cell = row[Values.Index];
            if (
                Vocabulary.Damaged.IsMatch(cell.Text)
                || (Status is not null && row[Status.Index].Text.Length == 1 && Vocabulary.IsStatus(row[Status.Index]))
            )
            {
                throw origin.Fault(
                    row.Line,
                    $"{Body.Unreadable(cell)} If it is a heading, name it as {origin.Setting("column")}."
                );
            }
        }
    }
}
