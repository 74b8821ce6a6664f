using StressStrength.Formats.Input.Data;
using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>One side's sample, read from a file as someone saved it.</summary>
/// <param name="Rows">The sample, in the file's order.</param>
/// <param name="HasRemovals">Whether its survivors come from a column of removals.</param>
/// <param name="Note">How the file was understood. It names the file, so it is shown and never stored.</param>
internal sealed record DataFile(List<Observation> Rows, bool HasRemovals, string Note)
{
    public static DataFile Read(string side, DataSource source) => Parse(side, source, TextFile.ReadBytes(source.File));

    /// <summary>Goes by the content, never by the file's extension.</summary>
    public static DataFile Parse(string side, DataSource source, byte[] content)
    {
        var origin = new Origin(side, source);
        using Table table = Workbook.IsOne(content)
            ? new Workbook(content, origin)
            : new DelimitedText(content, origin);
        var head = new Head(table, origin);
        var layout = new Layout(head, origin);
        var body = new Body(table, head, layout, origin);
        var mark = DecimalMark.Of(body.Entries, head, table.Delimiter, origin);
        var tally = new Tally(layout, mark, origin);
        List<Observation> rows = [.. body.Entries.Select(tally.Observe)];

        string?[] facts = [table.Description, .. layout.Describe(), mark.Describe(body.Entries), .. body.Describe()];
        string note =
            $"Read {side} from {source.File}: {Wording.Count(rows.Sum(row => (long)row.Failures), "failure")} and "
            + $"{Wording.Count(rows.Sum(row => (long)row.Survivors), "survivor")} "
            + $"({string.Join("; ", facts.OfType<string>())}).";
        return new DataFile(rows, layout.Removals is not null, Wording.Printable(note));
    }

    /// <summary>
    /// The side with this sample as its data. A column of removals completes a plan that lists none. Otherwise removed
    /// units are survivors, which validation holds against the plan like any others.
    /// </summary>
    public SideSpec Into(SideSpec spec, string side)
    {
        if (!HasRemovals || spec.Plan is not { } plan || Rows.Any(row => row.Failures != 1))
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
