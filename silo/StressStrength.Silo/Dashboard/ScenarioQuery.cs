using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>Which scenarios a study's page shows and in what order, and the form that asks for that.</summary>
internal sealed class ScenarioQuery
{
    /// <summary>A factor with more levels than this is typed, and not picked from a list.</summary>
    private const int MostOptions = 200;

    private readonly MeasureGrid grid;
    private readonly IQueryCollection query;

    public ScenarioQuery(MeasureGrid grid, IQueryCollection query)
    {
        (this.grid, this.query) = (grid, query);
        Selection = Selection.All(grid, OneOf("target", Targets));
        if (OneOf("method", grid.Methods) is { } method)
        {
            Selection = Selection with { Methods = [method] };
        }

        foreach (Factor factor in grid.Factors)
        {
            if (Value(KeyOf(factor)) is { } level)
            {
                Selection = Selection.At(
                    factor.Axis, [.. Selection.Positions[factor.Axis].Where(at => factor.Levels[at] == level)]);
            }
        }

        bool reversed = Value("reversed") is "true";
        Scenarios = OneOf("sort", Ranking.Orders.Keys) is { } measure
            ? Ranking.Sorted(Selection, measure, bestFirst: reversed)
            : [.. reversed ? Selection.Scenarios().OrderDescending() : Selection.Scenarios().Order()];
    }

    public Selection Selection { get; }

    /// <summary>The numbers of those selected, in the order asked for.</summary>
    public int[] Scenarios { get; }

    public bool IsSorted => (Value("sort") ?? Value("reversed")) is not null;

    public bool IsFiltered => grid.Factors.Select(KeyOf).Append("method").Any(key => Value(key) is not null);

    private string[] Targets => [.. grid.Study.Targets?.Keys ?? []];

    public Html Form(string page)
    {
        static IEnumerable<(string, string)> Plain(IEnumerable<string> names) => names.Select(name => (name, name));
        Html Filter(Factor factor) =>
            factor.Levels.Length <= MostOptions
                ? Choice(factor.Name, KeyOf(factor), "any", Plain(factor.Levels.Distinct()))
                : Html.Of($"""
                    <label>{factor.Name} <input name="{KeyOf(factor)}" size="8" value="{Value(KeyOf(factor))}"></label>
                    """);
        var orders = Ranking.Orders.Where(order => Selection.Columns(order.Key).Length > 0);
        Html many = $"""
            {grid.Factors.Where(factor => factor.Levels.Length > 1).Select(Filter)}
            {Html.If(grid.Methods.Length > 1, Choice("Method", "method", "all", Plain(grid.Methods)))}
            {Choice("Sort by", "sort", "number", orders.Select(order => (order.Key, order.Value)))}
            <label><input type="checkbox" name="reversed" value="true"
            {Html.If(Value("reversed") is "true", $"checked")}> reversed</label>
            """;
        return Html.If(
            grid.Count > 1 || Targets.Length > 0,
            $"""
            <form class="row" action="{page}" role="search">
            {Html.If(Targets.Length > 0, Choice("Quantity", "target", "R", Plain(Targets)))}
            {Html.If(grid.Count > 1, many)}<button>Show</button>
            {Html.If(IsFiltered || IsSorted, $"""<a href="{page}">Show all</a>""")}</form>
            """
        );
    }

    private static string KeyOf(Factor factor) => $"axis{factor.Axis}";

    private Html Choice(string label, string key, string blank, IEnumerable<(string Value, string Text)> choices)
    {
        Html Selected(string value) => Html.If(value == Value(key), $"selected");
        var options = choices.Select(
            choice => Html.Of($"""<option value="{choice.Value}" {Selected(choice.Value)}>{choice.Text}</option>"""));
        return $"""<label>{label} <select name="{key}"><option value="">{blank}</option>{options}</select></label>""";
    }

    private string? Value(string key) => query[key].ToString() is [_, ..] text ? text : null;

    private string? OneOf(string key, IEnumerable<string> choices) =>
        Value(key) is { } word && !choices.Contains(word)
            ? throw new InputException(
                $"{key} is {Wording.Quote(word)}, but must be {Wording.List(choices.Append("left out"))}.")
            : Value(key);
}
