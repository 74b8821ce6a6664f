using StressStrength.Formats.Input.Data;
using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>One side's sample, read from a file as someone saved it.</summary>
/// <param name="Rows">The sample, in the file's order.</param>
/// <param name="HasRemovals">Whether its survivors come from a column of removals.</param>
/// <param name="Source">The file's name, how it was understood, and any doubts.</param>
/// <param name="Note">The same in a sentence, with the file's path.</param>
internal sealed record DataFile(List<Observation> Rows, bool HasRemovals, Provenance Source, string Note)
{
    /// <summary>That of the values, if the file says.</summary>
    public string? Unit { get; private init; }

    public static DataFile Read(string side, DataSource source) =>
        Parse(new(side, source), TextFile.ReadBytes(source.File));

    public static DataFile Parse(Origin origin, byte[] content)
    {
        using Table table = Table.Open(content, origin);
        if (Headings.SideOf(table.Sheet ?? "") == origin.Side)
        {
            origin = origin with { MustNameSide = false };
        }

        var head = new Head(table, origin);
        var layout = new Layout(head, origin);
        var body = new Body(table, head, layout, origin);
        List<Observation> rows = new Tally(layout, body.Mark, origin).Observe(body.Entries);
        Outliers.Check(rows, origin);

        string reading = Describe(
            rows, [table.Description, .. layout.Describe(), body.Mark.Describe(body.Entries), .. body.Describe()]);
        var source = new Provenance
        {
            File = Wording.Printable(origin.Source.File.Split('/', '\\')[^1]),
            Reading = reading,
            Doubts = origin.Doubts is [] ? null : [.. origin.Doubts],
        };
        string note = Wording.Printable($"Read {origin.Side} from {origin.Source.File}: {reading}.");
        return new(rows, layout.Has(Role.Removals), source, note)
        {
            Unit = layout.Values.Filled.Any(cell => cell.IsDuration) ? "h" : head.UnitOf(layout.Values),
        };
    }

    /// <summary>A study with its samples from files, and their unit if it has none and they agree on one.</summary>
    public static Study Into(Study study, IReadOnlyDictionary<string, DataFile?> files)
    {
        var paths = study.Sides().ToDictionary(side => side.Name, side => side.Path);
        var (first, withUnit) = files.FirstOrDefault(each => each.Value?.Unit is not null);
        string? unit = withUnit?.Unit;
        bool Differs(DataFile? file) => file?.Unit is { } own && own != unit;
        SideSpec WithData(string name, SideSpec side)
        {
            if (files.GetValueOrDefault(name) is not { } file)
            {
                return side;
            }

            string doubt = $"the values are in {file.Unit}, but the {first}'s are in {unit}. Nothing was converted.";
            return (Differs(file) ? file.With(doubt) : file).Into(side, paths[name]);
        }

        return study.WithSides(WithData) with { Unit = study.Unit ?? (files.Values.Any(Differs) ? null : unit) };
    }

    private static string Describe(List<Observation> rows, string?[] facts)
    {
        string failures = Wording.Count(rows.Sum(row => (long)row.Failures), "failure");
        string survivors = Wording.Count(rows.Sum(row => (long)row.Survivors), "survivor");
        return Wording.Printable($"{failures} and {survivors} ({string.Join("; ", facts.OfType<string>())})");
    }

    private DataFile With(string doubt) =>
        this with { Source = Source with { Doubts = [.. Source.Doubts ?? [], Wording.Printable(doubt)] } };

    /// <summary>
    /// The side with this sample as its data. A column of removals completes a plan that lists none. Otherwise removed
    /// units are survivors, which validation holds against the plan like any others.
    /// </summary>
    private SideSpec Into(SideSpec spec, string side)
    {
        spec = spec with { Source = Source };
        if (!HasRemovals || spec.Plan is not { AdaptAfter: null, Inspections: null } plan
            || Rows.Any(row => row.Failures != 1))
        {
            return spec with { Data = Rows };
        }

        int[] removals = [.. Rows.OrderBy(row => row.Value).Select(row => row.Survivors)];
        if (plan.Removals?.Counts?.Zip(removals[..^1]).Any(pair => pair.First != pair.Second) == true)
        {
            throw StudyException.At($"{side}.plan.removals", "differ from the file's removals. Keep one of the two.");
        }

        // A test that a time limit cut short had removals planned that the file cannot show.
        bool sawEveryFailure = plan.Failures == Rows.Count || plan is { Failures: null, MinTime: null, MaxTime: null };
        if (plan.Removals is not null || !sawEveryFailure)
        {
            return spec with { Data = Rows };
        }

        return spec with
        {
            Data = [.. Rows.Select(row => row with { Survivors = 0 })],
            Plan = plan with
            {
                Units = plan.Units ?? int.CreateSaturating(removals.Sum(count => count + 1L)),
                Failures = Rows.Count,
                Removals = new Removals(removals),
            },
        };
    }
}
