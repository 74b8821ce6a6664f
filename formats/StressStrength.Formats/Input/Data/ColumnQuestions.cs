using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The cures and the choices that go with a doubt about a column.</summary>
internal static class ColumnQuestions
{
    public const string Cumulative = "looks like a cumulative total, which must be turned into each row's own count.";

    /// <summary>With more codes than this, a column is not offered as a status.</summary>
    private const int MostStatuses = 4;

    /// <summary>Asks about a column that is not used, and offers every role that its content allows.</summary>
    public static InputException Unused(Census census, string doubt, Layout layout, Origin origin)
    {
        Column column = census.Column;
        Cell[] codes = census.HasFewCodes ? census.Codes : [];
        List<string> keys = [];
        List<Choice> choices = [NoBearing(column)];
        if (census.IsWhole && !layout.Has(Role.Count) && doubt != Cumulative)
        {
            keys.Add(origin.Setting("count"));
            choices.Add(new("It says how many units each row stands for", ("count", column.Key)));
        }

        if (!layout.TellsFates && codes.Length is > 0 and <= MostStatuses)
        {
            keys.Add(origin.Setting("status.column"));
            choices.AddRange(AsStatus(census));
        }

        foreach (Cell code in codes)
        {
            string label = $"Only the rows with {code.Quoted} are the {origin.Side}";
            choices.Add(new(label, ("where", $"{column.Key}={code.Text}")));
        }

        string cure = keys is [] ? "" : $"Declare it as {Wording.List(keys)}. ";
        if (codes.Length > 0)
        {
            cure += $"{(keys is [] ? "Pick" : "Or pick")} one sample's rows with {origin.Setting("where")}. ";
        }

        return origin.Ask($"column {column} {doubt}", cure + OrIgnore(origin), choices);
    }

    /// <summary>Asks about a column that could be the other end of an interval, or the age at entry.</summary>
    public static InputException OtherBound(Column unused, Column lower, Column upper, Origin origin) =>
        origin.Ask(
            $"column {lower} could hold the lower bounds of column {upper}, or when units were first seen.",
            $"Declare it as {origin.Setting("from")} or as {origin.Setting("entry")}, "
                + $"with the other as {origin.Setting("column")}. "
                + $"If column {unused} has no bearing, list it in {origin.Setting("ignore")}.",
            [.. BoundOrEntry(lower, upper), NoBearing(unused)]);

    /// <summary>Asks about a column that no declaration could make usable.</summary>
    public static InputException Unusable(Column column, string doubt, string cure, Origin origin) =>
        origin.Ask($"column {column} {doubt} {cure}", OrIgnore(origin), [NoBearing(column)]);

    public static Choice[] BoundOrEntry(Column lower, Column upper) =>
    [
        new($"Each failure happened between {lower} and {upper}", ("from", lower.Key), ("column", upper.Key)),
        new(
            $"Units were watched from {lower}, and failed or were last seen at {upper}",
            ("entry", lower.Key),
            ("column", upper.Key)),
    ];

    /// <summary>Of just two codes, the choice of one settles the other.</summary>
    public static Choice Failure(Cell code, Cell[] all)
    {
        if (Array.FindAll(all, each => !each.Is(code)) is not [var other] || Vocabulary.IsStatus(other))
        {
            return new($"{code.Quoted} marks a failure", ("failure", code.Text));
        }

        return new(
            $"{code.Quoted} marks a failure, and {other.Quoted} a survivor",
            ("failure", code.Text),
            ("survivor", other.Text));
    }

    public static Choice Survivor(Cell code) => new($"{code.Quoted} marks a survivor", ("survivor", code.Text));

    private static Choice NoBearing(Column column) => new($"Column {column} has no bearing", ("ignore", column.Key));

    private static string OrIgnore(Origin origin) => $"If it has no bearing, list it in {origin.Setting("ignore")}.";

    private static IEnumerable<Choice> AsStatus(Census census)
    {
        Cell[] codes = census.Codes;
        var choices = codes.Select(code => Failure(code, codes));
        if (census.HasBlanks || codes.Length > 2)
        {
            choices = choices.Concat(codes.Select(Survivor));
        }

        return choices.Select(choice => choice with { Settings = [("status", census.Column.Key), .. choice.Settings] });
    }
}
