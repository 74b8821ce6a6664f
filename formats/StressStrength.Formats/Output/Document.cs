using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>
/// What a result says to a reader, as plain text. The terminal, Markdown, LaTeX and HTML each lay it out and escape it,
/// and add no facts of their own.
/// </summary>
internal sealed class Document(StudyResult result, IReadOnlyList<Table> tables, string? answer)
{
    public string Title => result.Study.Name;

    public string Model =>
        Meaning.Model(result.Resolved())
        + (result.Fit?.Candidates is { Count: > 1 } ? ", chosen by AIC" : "")
        + (result.Study.Unit is { } unit ? $"; values in {unit}" : "");

    /// <summary>Which file each sample came from, and how it was read.</summary>
    public IReadOnlyList<string> Sources =>
        [
            .. new[] { ("strength", result.Study.Strength?.Source), ("stress", result.Study.Stress?.Source) }
                .Where(side => side.Source is not null)
                .Select(side =>
                    $"The {side.Item1} is from "
                    + $"{side.Source!.File}{(side.Source.Reading is { } reading ? $": {reading}" : "")}."),
        ];

    /// <summary>The result in a sentence, unless it is a simulation's.</summary>
    public string? Answer => answer;

    public IReadOnlyList<string> Warnings => result.Warnings;

    public IReadOnlyList<Table> Tables => tables;

    public Recipe Recipe => new(result);

    /// <summary>A simulation's scenarios are numbered from <paramref name="first"/>.</summary>
    public static Document Of(StudyResult result, int first = 0) =>
        result switch
        {
            { Scenarios: not null } => new(result, [SimulationTable.Of(result, first)], null),
            { Methods: not null } => new(result, [.. AnalysisTables.Of(result)], Verdict.OfAnalysis(result)),
            _ => new(result, [AnalysisTables.Given(result.Study)], Verdict.OfExact(result)),
        };
}

/// <summary>Named rows of figures. The first heading is that of the names.</summary>
internal sealed record Table(string Title, string[] Headings, IEnumerable<RowGroup> Groups)
{
    /// <summary>Sentences that follow the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool HasRemarks => Groups.Any(group => group.Rows.Any(row => row.Remark.Length > 0));

    public static Table Of(string title, string[] headings, IEnumerable<Row> rows) =>
        new(title, headings, [new RowGroup(null, [.. rows])]);
}

/// <summary>Rows that belong together, such as one scenario's.</summary>
internal sealed record RowGroup(string? Heading, Row[] Rows);

/// <summary>The name and the remark may hold users' text; the figures never do.</summary>
internal sealed record Row(string Name, string[] Figures, string Remark = "");
