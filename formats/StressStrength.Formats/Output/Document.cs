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
            .. from side in result.Study.Sides()
            let source = side.Spec.Source
            where source is not null
            select $"The {side.Name} is from {source.File}{(source.Reading is { } reading ? $": {reading}" : "")}.",
        ];

    /// <summary>The result in a sentence, unless it is a simulation's.</summary>
    public string? Answer => answer;

    public IReadOnlyList<string> Warnings => result.Warnings;

    public IReadOnlyList<Table> Tables => tables;

    public Recipe Recipe => new(result);

    /// <summary>As a paper wants it: a simulation that has a table of its own is not listed in full as well.</summary>
    public static Document Of(StudyResult result)
    {
        if (result.Scenarios is null)
        {
            return result.Methods is null
                ? new(result, [AnalysisTables.Given(result.Study), .. TargetTables.Of(result)], Verdict.OfExact(result))
                : new(result, [.. AnalysisTables.Of(result)], Verdict.OfAnalysis(result));
        }

        var grid = MeasureGrid.Of(result);
        Table[] crossed = [.. MeasureGrid.QuantitiesOf(result.Study).SelectMany(each => CrossTable.Of(grid, each))];
        bool asAsked = result.Study.Table is not null && crossed.Length > 0;
        return new(result, asAsked ? crossed : [.. crossed, .. SimulationTable.Of(result)], null);
    }
}
