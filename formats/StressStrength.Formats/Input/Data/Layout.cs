using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The columns that make up one sample, in a table that may hold others.</summary>
internal sealed class Layout
{
    private static readonly Role[] Companions =
        [Role.Status, Role.Count, Role.Entry, Role.Removals, Role.Failures, Role.Survivors];

    private readonly Head head;
    private readonly Origin origin;
    private readonly Column[] columns;
    private readonly OrderedDictionary<Role, Column> used = [];

    /// <summary>The columns that are declared to have no bearing, or that belong to another sample.</summary>
    private readonly HashSet<Column> elsewhere = [];

    /// <summary>The columns of values, this sample's among them.</summary>
    private readonly Column[] samples;

    /// <summary>The columns that the other side names.</summary>
    private readonly HashSet<int> others;

    public Layout(Head head, Origin origin)
    {
        (this.head, this.origin, columns) = (head, origin, Column.Of(head));
        DataSource source = origin.Source;
        Filter = new RowFilter(columns, name => Declared(name, "where")!, origin);
        elsewhere.UnionWith([.. Filter.Columns, .. source.Ignore?.Select(name => Declared(name, "ignore")!) ?? []]);
        (Role Role, string? Name, string Key)[] declared =
        [
            (Role.Values, source.Column, "column"),
            (Role.From, source.From, "from"),
            (Role.Status, source.Status?.Column, "status.column"),
            (Role.Count, source.Count, "count"),
            (Role.Entry, source.Entry, "entry"),
        ];
        foreach (var (role, name, key) in declared)
        {
            bool none = name == DataSource.None && role != Role.Values;
            elsewhere.UnionWith(columns.Where(column => none && column.Role == role));
            Use(role, none ? null : Declared(name, key));
        }

        FindBounds();
        FindLists();
        Use(Role.Values, this[Role.Values] ?? OnlyValues());
        bool several =
            columns.CountBy(column => column.Role).Any(each => Companions.Contains(each.Key) && each.Value > 1);
        samples =
        [
            .. Unclaimed
                .Where(column =>
                    column.Role == Role.Values || (several && column is { Role: Role.RowNumbers, MayBeValues: true }))
                .Append(Values)
                .OrderBy(column => column.Index),
        ];
        others = [.. origin.Other?.Columns().SelectMany(head.Find) ?? []];
        foreach (Role role in Companions.Where(role => this[role] is null))
        {
            Use(role, Own(role));
        }

        elsewhere.UnionWith([.. Unclaimed.Where(column =>
            others.Contains(column.Index)
                || (Companions.Contains(column.Role) && IsPlainly(column) && OwnerOf(column) != Values))]);
        LayoutCheck.Run(this, head, origin);
    }

    public Column Values => used[Role.Values];

    public RowFilter Filter { get; }

    /// <summary>The values, and then whichever companions they have.</summary>
    public Column[] Used => [.. used.OrderBy(each => each.Key).Select(each => each.Value)];

    public bool IsSideBySide => samples.Length > 1 || used.ContainsKey(Role.SurvivorValues);

    /// <summary>The columns that are neither used nor accounted for.</summary>
    public IEnumerable<Column> Unclaimed => columns.Except(used.Values).Except(elsewhere);

    /// <summary>Those of every role, and of none.</summary>
    public IReadOnlyList<Column> Columns => columns;

    public Column? this[Role role] => used.GetValueOrDefault(role);

    public IEnumerable<string> Describe()
    {
        string NameOf(Role role) =>
            role switch
            {
                Role.Values when used.ContainsKey(Role.From) => "upper bounds",
                Role.From => "lower bounds",
                Role.Count => "counts",
                Role.SurvivorValues => "survivors' values",
                _ => $"{role}".ToLowerInvariant(),
            };
        yield return string.Join(
            ", ", used.OrderBy(each => each.Key).Select(each => $"{NameOf(each.Key)} in column {each.Value}"));
        if (Filter.Columns.Any())
        {
            yield return Filter.Describe();
        }

        if (columns.Except([.. used.Values, .. Filter.Columns]).ToArray() is [_, ..] others)
        {
            yield return $"not used: {Name(others)}";
        }
    }

    private static string Name(IEnumerable<Column> several) =>
        Phrases.Few("column", [.. several.Select(column => $"{column}")]);

    private void Use(Role role, Column? column)
    {
        if (column is not null)
        {
            used[role] = column;
        }
    }

    private Column? Declared(string? name, string key)
    {
        if (name is null)
        {
            return null;
        }

        int[] found = head.Find(name);
        return columns.Where(column => found.Contains(column.Index)).ToArray() switch
        {
            [var only] => only,
            [] => throw origin.Fault(
                $"there is no column {Wording.Quote(name)}, only {Name(columns)}. Correct {origin.Setting(key)}."),
            _ => throw origin.Fault(
                $"several columns are headed {Wording.Quote(name)}. Give a number from 1 as {origin.Setting(key)}."),
        };
    }

    /// <summary>Two neighbours, headed like from and to, where no other column could hold the values.</summary>
    private void FindBounds()
    {
        bool Bounds(Column column) => column.Filled.All(
            cell => cell.Shape == Shape.Number || cell.IsDuration || Vocabulary.OpenBound.IsMatch(cell.Text));
        var pairs = columns
            .Zip(columns.Skip(1), (from, to) => (From: from, To: to))
            .Where(pair =>
                Vocabulary.LowerHeading.IsMatch(pair.From.Heading) && Vocabulary.UpperHeading.IsMatch(pair.To.Heading))
            .Where(pair =>
                Unclaimed.Contains(pair.From) && !elsewhere.Contains(pair.To) && Bounds(pair.From) && Bounds(pair.To))
            .ToArray();
        var own = pairs.Where(pair =>
            this[Role.Values] is { } values ? pair.To == values
            : Vocabulary.SideOf(pair.From.Heading + " " + pair.To.Heading) is { } side ? side == origin.Side
            : Unclaimed.All(column => column.Role != Role.Values || column == pair.From || column == pair.To));
        if (origin.Source.From is null && own.ToArray() is [var (lower, upper)])
        {
            Use(Role.From, lower);
            Use(Role.Values, upper);
            elsewhere.UnionWith(pairs.Where(pair => pair.To != upper).SelectMany(pair => new[] { pair.From, pair.To }));
        }
    }

    /// <summary>
    /// Columns headed like failures and survivors are lists of values, if there are no values for them to count at.
    /// </summary>
    private void FindLists()
    {
        Column[] numeric =
            [.. Unclaimed.Where(column => column.HasNumbers && column.Role is not (Role.RowNumbers or Role.Text))];
        Column[] survivors = Array.FindAll(numeric, column => Vocabulary.MentionsSurvivor.IsMatch(column.Heading)),
            failures = this[Role.Values] is { } values ? [values] : [.. numeric.Except(survivors)];
        if (
            (failures, survivors) is ([var failed], [var survived])
            && Vocabulary.MentionsFailure.IsMatch(failed.Heading)
            && !(survived.IsSmallAndWhole && (survived.IsFilledLike(failed) || !failed.IsSmallAndWhole))
        )
        {
            Use(Role.Values, failed);
            Use(Role.SurvivorValues, survived);
        }
    }

    private Column OnlyValues()
    {
        Column[] numeric = [.. Unclaimed.Where(column => column.HasNumbers)],
            measured = Array.FindAll(numeric, column => column.Role == Role.Values),
            numbered = Array.FindAll(numeric, column => column is { Role: Role.RowNumbers, MayBeValues: true }),
            rest = Array.FindAll(numeric, column => column.Role != Role.RowNumbers);

        // Beside nothing but small whole numbers, 1, 2, 3 may be the values, and the others their counts.
        Column[] candidates =
            measured is [{ IsSmallAndWhole: true }] ? [.. numbered, .. measured]
            : measured is [_, ..] ? measured
            : numbered is [_, ..] && rest.All(column => column.IsSmallAndWhole) ? numbered
            : rest is [_] ? rest
            : numeric;
        Column[] named = Array.FindAll(candidates, column => SideOf(column) == origin.Side);
        return (named, candidates) switch
        {
            ([var only], _) => only,
            (_, [var only]) when !origin.MustNameSide || Filter.Columns.Any() => only,
            (_, []) => throw origin.Fault($"no column is left for the values. Name one as {origin.Setting("column")}."),
            _ => throw origin.Ask(
                null,
                candidates is [_]
                    ? $"nothing says whether {Name(candidates)} is the strength or the stress."
                    : $"{Name(candidates)} each hold numbers.",
                $"Choose the values with {origin.Setting("column")}. "
                    + (candidates is [_]
                        ? "A side may instead be a fixed value, or in a file of its own."
                        : "If they are halves of numbers such as 1204,5, set decimal to comma instead."),
                candidates.Select(
                    column => new Choice($"The {origin.Side} is in column {column}", ("column", column.Key)))
            ),
        };
    }

    /// <summary>By its heading, or by a title just above that.</summary>
    private string? SideOf(Column column) =>
        Vocabulary.SideOf(column.Heading)
        ?? (head.Above.LastOrDefault(row => row.Line < head.Headings?.Line) is { } titles && titles.Filled.Count() > 1
            ? Vocabulary.SideOf(titles[column.Index].Text)
            : null);

    /// <summary>This sample's column in a role, if it has one.</summary>
    private Column? Own(Role role)
    {
        Column[] all = [.. Unclaimed.Where(column => column.Role == role && IsPlainly(column))];
        Column[] own = [.. all.Where(column => OwnerOf(column) == Values)];
        if (role == Role.Status
            && own.Where(column => Vocabulary.StatusHeading.IsMatch(column.Heading)).ToArray() is [var named])
        {
            return named;
        }

        // After two columns of numbers of one length, it may belong to either, or to both.
        bool IsTheirs(Column column) =>
            column.Index < Values.Index && OwnerOf(column) is var owner
                && (others.Contains(owner.Index)
                    || SideOf(owner) is { } side && side != origin.Side && SideOf(Values) == origin.Side);
        Column[] doubtful = own is []
            ? [.. all.Where(column => NamedOwnerOf(column) is null && column.IsFilledLike(Values) && !IsTheirs(column))]
            : own[1..];
        if (doubtful is not [var first, ..])
        {
            return own.FirstOrDefault();
        }

        string doubt = $"it is not clear whether column {first} goes with the values in column {Values}.",
            key = $"{role}".ToLowerInvariant();
        throw role is Role.Status or Role.Count or Role.Entry
            ? origin.Ask(
                null,
                doubt,
                $"Give the right one, or none, as {origin.Setting(role == Role.Status ? "status.column" : key)}.",
                [
                    .. own.Union(doubtful).Select(
                        column => new Choice($"Column {column} is the {origin.Side}'s {key}", (key, column.Key))),
                    new($"The {origin.Side} has no such column", (key, DataSource.None)),
                ]
            )
            : origin.Fault($"{doubt} Start each such heading with the heading of its values.");
    }

    /// <summary>
    /// Whether a column has its role beyond doubt. One that has not is left to <see cref="Leftovers"/>.
    /// </summary>
    private bool IsPlainly(Column column) =>
        column.Role switch
        {
            _ when Vocabulary.CumulativeHeading.IsMatch(column.Heading) => false,

            // A count may be one of cycles or of rows, and a frequency that of a fatigue test.
            Role.Count =>
                (Vocabulary.UnitsHeading.IsMatch(column.Heading) || (IsSideBySide && NamedOwnerOf(column) is not null))
                && column.Median <= 5 * Column.Small
                && !(column.IsConsecutive && column.Numbers.Length > 3)
                && !(column.Heading.StartsWith("freq", StringComparison.OrdinalIgnoreCase)
                    && column.Numbers.Distinct().ToArray() is [> 1]),

            // Letters may be initials.
            Role.Status => Vocabulary.StatusHeading.IsMatch(column.Heading)
                || column.Shape != Shape.Letters
                || !(Vocabulary.RecordKeepingHeading.IsMatch(column.Heading)
                    || (column.Heading.Length > 0
                        && column.Filled.DistinctBy(cell => cell.Text.ToUpperInvariant()).Count() > 2)),
            _ => true,
        };

    /// <summary>A companion follows its values, unless it names them or the table puts companions first.</summary>
    private Column OwnerOf(Column companion)
    {
        bool Beyond(Column column) => column.Index > samples[^1].Index;
        var alike = columns.Where(column => column.Role == companion.Role).ToArray();
        bool leads = alike[0].Index < samples[0].Index && !alike.Any(Beyond);
        return NamedOwnerOf(companion)
            ?? (leads
                ? samples.First(sample => sample.Index > companion.Index)
                : samples.LastOrDefault(sample => sample.Index < companion.Index, samples[0]));
    }

    private Column? NamedOwnerOf(Column companion) =>
        samples
            .Where(sample => samples.Count(other => other.Heading == sample.Heading) == 1)
            .Where(sample => Phrases.Words(sample.Heading.Split('(', '[')[0]) is [_, ..] name
                && !name.Except(Phrases.Words(companion.Heading)).Any())
            .MaxBy(sample => sample.Heading.Length);
}
