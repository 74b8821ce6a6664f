using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A quantity's true value in each scenario, as text, and where a cross table can say it.</summary>
internal sealed class TrueValues(Selection all)
{
    /// <summary>A sentence has room for no more.</summary>
    private const int MostInNote = 12;

    private readonly string[] texts = [.. all.Scenarios().Select(scenario => Text(all, scenario))];

    public string this[int scenario] => texts[scenario];

    private bool IsConstant => texts.All(text => text == texts[0]);

    /// <summary>Whether it changes from row to row, and never along one.</summary>
    public bool FollowRows(CrossLayout layout) =>
        !IsConstant
        && layout.Rows.All(row => layout.Columns.All(column => texts[row.Offset + column.Offset] == texts[row.Offset]));

    /// <summary>The values in a sentence, if there is only one, or a single factor sets them.</summary>
    public string? Note()
    {
        string subject = $"The true {all.Target ?? "R"} is";
        if (IsConstant)
        {
            return texts[0] is "" ? null : $"{subject} {texts[0]}.";
        }

        foreach (Factor factor in all.Varied.Where(factor => factor.Levels.Length <= MostInNote))
        {
            string[][] byLevel = [.. all.Positions[factor.Axis].Select(
                at => all.At(factor.Axis, at).Scenarios().Select(scenario => texts[scenario]).Distinct().ToArray())];
            if (byLevel.All(values => values is [not ""]))
            {
                var values = byLevel.Select((value, at) => $"{value[0]} at {factor.Caption(at)}");
                return $"{subject} {Wording.List(values, "and")}.";
            }
        }

        return null;
    }

    private static string Text(Selection all, int scenario) =>
        all.Grid.Truth(all.Target, scenario) switch
        {
            double.NaN => "",
            var r when all.Target is null => Figures.TrueR(r).TrimStart('=', ' '),
            var value => Figures.Significant(value),
        };
}
