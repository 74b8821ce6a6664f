using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Finds the status, counts and so on that go with a sample's values, and not with another's.</summary>
internal sealed class CompanionSearch
{
    private static readonly Role[] Roles =
        [Role.Status, Role.Count, Role.Entry, Role.Removals, Role.Failures, Role.Survivors];

    private readonly Layout layout;
    private readonly Origin origin;

    /// <summary>The columns of values, this sample's among them, from left to right.</summary>
    private readonly Column[] samples;

    /// <summary>The columns that the other side names.</summary>
    private readonly HashSet<int> others;

    public CompanionSearch(Layout layout, Head head, Origin origin)
    {
        this.layout = layout;
        this.origin = origin;
        others = [.. origin.Other?.Columns().SelectMany(head.Find) ?? []];

        // Two columns in one role mean two samples, even if the values of one are 1, 2, 3.
        bool repeated = Roles.Any(role => layout.Columns.Count(column => column.Role == role) > 1);
        bool IsSample(Column column) =>
            column.Role == Role.Values || (repeated && column is { Role: Role.RowNumbers, MayBeValues: true });
        samples = [.. layout.Unclaimed.Where(IsSample).Append(layout.Values).OrderBy(column => column.Index)];
    }

    public bool HasOtherSamples => samples.Length > 1;

    public void Run()
    {
        foreach (Role role in Roles.Where(role => !layout.Has(role)))
        {
            if (Own(role) is { } column)
            {
                layout.Use(role, column);
            }
        }

        WarnOfStatusLeftToTheStress();
        layout.SetAside(layout.Unclaimed.Where(column => others.Contains(column.Index)));
        layout.SetAside(layout.Unclaimed.Where(
            column => Roles.Contains(column.Role) && IsPlain(column) && OwnerOf(column) != layout.Values));
    }

    /// <summary>Letters may be initials.</summary>
    private static bool IsPlainStatus(Column column)
    {
        if (Headings.Status.IsMatch(column.Heading) || column.Shape != Shape.Letters)
        {
            return true;
        }

        return !Headings.RecordKeeping.IsMatch(column.Heading) && (column.Heading is "" || column.Codes.Count() <= 2);
    }

    /// <summary>This sample's column in a role, if it has one.</summary>
    private Column? Own(Role role)
    {
        Column[] all = Array.FindAll(layout.Unclaimed, column => column.Role == role && IsPlain(column));
        Column[] own = Array.FindAll(all, column => OwnerOf(column) == layout.Values);
        if (role == Role.Status && Array.FindAll(own, column => Headings.Status.IsMatch(column.Heading)) is [var named])
        {
            return named;
        }

        Column[] doubtful = own is [] ? Array.FindAll(all, MayBeShared) : own[1..];
        return doubtful is [] ? own.FirstOrDefault() : throw Unclear(role, doubtful[0], own.Union(doubtful));
    }

    /// <summary>A status between the two samples goes with the first, but it is strengths that are censored.</summary>
    private void WarnOfStatusLeftToTheStress()
    {
        Column? before = Array.Find(layout.Unclaimed, column => column.Index == layout.Values.Index - 1);
        if (origin.Side != "strength" || origin.Source.Status is not null || layout.TellsFates)
        {
            return;
        }

        if (before is { Role: Role.Status } && IsPlain(before) && NamedOwnerOf(before) is null
            && before.IsFilledLike(layout.Values))
        {
            origin.Warn($"the status in column {before} was taken to go with column {OwnerOf(before)}.");
        }
    }

    /// <summary>After two columns of numbers of one length, a companion may belong to either, or to both.</summary>
    private bool MayBeShared(Column companion)
    {
        Column owner = OwnerOf(companion);
        bool ofOtherSide = others.Contains(owner.Index)
            || (layout.SideOf(owner) is { } side && side != origin.Side && layout.SideOf(layout.Values) == origin.Side);
        return NamedOwnerOf(companion) is null
            && companion.IsFilledLike(layout.Values)
            && !(ofOtherSide && companion.Index < layout.Values.Index);
    }

    private InputException Unclear(Role role, Column doubtful, IEnumerable<Column> candidates)
    {
        string doubt = $"it is not clear whether column {doubtful} goes with the values in column {layout.Values}.";
        if (role is not (Role.Status or Role.Count or Role.Entry))
        {
            return origin.Fault($"{doubt} Start each such heading with the heading of its values.");
        }

        string key = $"{role}".ToLowerInvariant();
        return origin.Ask(
            doubt,
            $"Give the right one, or none, as {origin.Setting(role == Role.Status ? "status.column" : key)}.",
            candidates
                .Select(column => new Choice($"Column {column} is the {origin.Side}'s {key}", (key, column.Key)))
                .Append(new Choice($"The {origin.Side} has no such column", (key, DataSource.None))));
    }

    /// <summary>Whether a column has its role beyond doubt. If not, <see cref="Leftovers"/> judges it.</summary>
    private bool IsPlain(Column column) =>
        column.Role switch
        {
            _ when Headings.Cumulative.IsMatch(column.Heading) || Headings.Share.IsMatch(column.Heading) => false,
            Role.Count => IsPlainCount(column),
            Role.Status => IsPlainStatus(column),
            _ => true,
        };

    /// <summary>A count may be one of cycles or of rows, and a frequency that of a fatigue test.</summary>
    private bool IsPlainCount(Column column)
    {
        bool ofUnits = Headings.Units.IsMatch(column.Heading) || (HasOtherSamples && NamedOwnerOf(column) is not null);
        bool numbersRows = column.IsConsecutive && column.Numbers.Length > 3;
        bool inHertz = column.Heading.StartsWith("freq", StringComparison.OrdinalIgnoreCase)
            && column.Numbers.Distinct().ToArray() is [> 1];
        return ofUnits && column.Median <= Column.Large && !numbersRows && !inHertz;
    }

    /// <summary>A companion follows its values, unless it names them or the table puts companions first.</summary>
    private Column OwnerOf(Column companion)
    {
        if (NamedOwnerOf(companion) is { } named)
        {
            return named;
        }

        Column[] alike = [.. layout.Columns.Where(column => column.Role == companion.Role)];
        bool leads = alike[0].Index < samples[0].Index && alike[^1].Index <= samples[^1].Index;
        return leads
            ? samples.First(sample => sample.Index > companion.Index)
            : samples.LastOrDefault(sample => sample.Index < companion.Index, samples[0]);
    }

    /// <summary>The values whose whole heading, less any unit, is in a companion's.</summary>
    private Column? NamedOwnerOf(Column companion)
    {
        string[] words = Phrases.Words(companion.Heading);
        bool IsNamed(Column sample) =>
            Phrases.Words(Headings.WithoutUnit(sample.Heading)) is [_, ..] name && name.All(words.Contains);
        return samples
            .Where(sample => IsNamed(sample) && samples.Count(other => other.Heading == sample.Heading) == 1)
            .MaxBy(sample => sample.Heading.Length);
    }
}
