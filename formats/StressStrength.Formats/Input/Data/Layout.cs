using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The columns that make up one sample, in a table that may hold others.</summary>
internal sealed class Layout
{
    private readonly Head head;
    private readonly Origin origin;
    private readonly SortedDictionary<Role, Column> used = [];

    /// <summary>The columns that are declared to have no bearing, or that belong to another sample.</summary>
    private readonly HashSet<Column> elsewhere = [];

    /// <summary>Takes what the source declares, then finds the values, and then what goes with them.</summary>
    public Layout(Head head, Origin origin)
    {
        this.head = head;
        this.origin = origin;
        Columns = Column.Of(head);
        Filter = new RowFilter(Columns, name => Find(name, "where"), origin);
        SetAside(Filter.Columns);
        SetAside(origin.Source.Ignore?.Select(name => Find(name, "ignore")) ?? []);
        UseDeclared(Role.Values, origin.Source.Column, "column");
        UseDeclared(Role.From, origin.Source.From, "from");
        UseDeclared(Role.Status, origin.Source.Status?.Column, "status.column");
        UseDeclared(Role.Count, origin.Source.Count, "count");
        UseDeclared(Role.Entry, origin.Source.Entry, "entry");

        new ValueSearch(this, origin).Run();
        var companions = new CompanionSearch(this, head, origin);
        companions.Run();
        IsSideBySide = companions.HasOtherSamples || Has(Role.SurvivorValues);
        LayoutCheck.Run(this, head, origin);
    }

    /// <summary>Those of every role, and of none.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public RowFilter Filter { get; }

    public bool IsSideBySide { get; }

    public Column Values => used[Role.Values];

    /// <summary>The values, and then whichever companions they have.</summary>
    public Column[] Used => [.. used.Values];

    /// <summary>The columns that are neither used nor accounted for.</summary>
    public Column[] Unclaimed => [.. Columns.Except(used.Values).Except(elsewhere)];

    /// <summary>Whether some column tells failures from survivors.</summary>
    public bool TellsFates => Has(Role.Status) || Has(Role.Failures) || Has(Role.From) || Has(Role.SurvivorValues);

    public Column? this[Role role] => used.GetValueOrDefault(role);

    public bool Has(Role role) => used.ContainsKey(role);

    public void Use(Role role, Column column) => used[role] = column;

    public void SetAside(IEnumerable<Column> columns) => elsewhere.UnionWith(columns);

    public bool IsSetAside(Column column) => elsewhere.Contains(column);

    /// <summary>The side that a column says it is, by its heading or by a title just above that.</summary>
    public string? SideOf(Column column) =>
        Headings.SideOf(column.Heading) ?? Headings.SideOf(head.TitleOver(column.Index));

    public IEnumerable<string> Describe()
    {
        yield return string.Join(", ", used.Select(each => $"{NameOf(each.Key)} in column {each.Value}"));
        if (Filter.Columns.Any())
        {
            yield return Filter.Describe();
        }

        Column[] unused = [.. Columns.Except(used.Values).Except(Filter.Columns)];
        if (unused.Length > 0)
        {
            yield return $"not used: {Phrases.Few("column", unused)}";
        }
    }

    private string NameOf(Role role) =>
        role switch
        {
            Role.Values when Has(Role.From) => "upper bounds",
            Role.From => "lower bounds",
            Role.Count => "counts",
            Role.SurvivorValues => "survivors' values",
            _ => $"{role}".ToLowerInvariant(),
        };

    private void UseDeclared(Role role, string? name, string key)
    {
        if (name == DataSource.None && role != Role.Values)
        {
            SetAside(Columns.Where(column => column.Role == role));
        }
        else if (name is not null)
        {
            Use(role, Find(name, key));
        }
    }

    private Column Find(string name, string key)
    {
        int[] found = head.Find(name);
        string quoted = Wording.Quote(name);
        return Columns.Where(column => found.Contains(column.Index)).ToArray() switch
        {
            [var only] => only,
            [] => throw origin.Fault(
                $"there is no column {quoted}, only {Phrases.Few("column", Columns)}. Correct {origin.Setting(key)}."),
            _ => throw origin.Fault(
                $"several columns are headed {quoted}. Give a number from 1 as {origin.Setting(key)}."),
        };
    }
}
