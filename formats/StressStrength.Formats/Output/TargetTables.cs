using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>The targets of an analysis, or of given distributions. Their figures may have any size and sign.</summary>
internal static class TargetTables
{
    public static IEnumerable<Table> Of(StudyResult result)
    {
        var targets = result.Targets?.ToArray() ?? [];
        return result.Methods is null && targets is [_, ..]
            ? [Table.Of("The targets", ["target", "value"], targets.Select(each => Exact(result.Study, each)))]
            : targets.Select(each => Estimates(result.Study, each.Key, each.Value));
    }

    private static Row Exact(Study study, KeyValuePair<string, TargetResult> target) =>
        new(
            target.Key,
            [target.Value.True is { } value ? Figures.Significant(value, digits: 7) : ""],
            study.Targets![target.Key].Formula
        );

    private static Table Estimates(Study study, string name, TargetResult target)
    {
        var rows =
            from spec in study.Methods!
            let answer = target.Methods?.GetValueOrDefault(spec.Name!)
            where answer is not null
            select target.Range == "probability" && answer.Estimate is > 0 and < 1
                ? AnalysisTables.RowOf(spec, answer)
                : new Row(spec.Name!, FiguresOf(answer), AnalysisTables.Remark(spec, answer));
        bool intervals = target.Methods?.Values.Any(answer => answer.Lower is not null) == true;
        string title = Meaning.Quantity(study, name) + (intervals ? $", with {Meaning.Intervals(study, name)}" : "");
        return Table.Of(title, AnalysisTables.Headings, rows) with
        {
            Notes = target.Methods is { Count: > 0 } ? [] : ["Each of the study's methods estimates R alone."],
        };
    }

    /// <summary>Five digits, or as many more as it takes to tell the limits from the estimate.</summary>
    private static string[] FiguresOf(MethodResult answer)
    {
        const int Fewest = 5, Most = 12;
        double? spread = answer.StandardError ?? answer.Estimate - answer.Lower;
        double ratio = Math.Abs((answer.Estimate / spread) ?? 1);
        int digits = double.IsFinite(ratio) ? (int)Math.Clamp(Math.Log10(ratio) + 3, Fewest, Most) : Fewest;
        static string Text(double? figure, int digits) => figure is { } value ? Figures.Significant(value, digits) : "";
        return
        [
            Text(answer.Estimate, digits),
            Text(answer.StandardError, 3),
            Text(answer.Lower, digits),
            Text(answer.Upper, digits),
        ];
    }
}
