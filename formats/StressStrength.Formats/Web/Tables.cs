using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>Tables that scroll sideways on a narrow screen, by keyboard too.</summary>
internal static class Tables
{
    /// <summary>The first few columns are words, set left; the rest are figures, set right.</summary>
    public static Html Of(
        string label,
        int wordColumns,
        IEnumerable<string> headings,
        IEnumerable<Html> rows,
        Html above = default
    )
    {
        var cells = headings.Select(
            (heading, i) => Html.Of($"""<th scope="col" class="{(i < wordColumns ? "word" : "")}">{heading}</th>""")
        );
        return $"""
            <div class="scroll" role="region" aria-label="{label}" tabindex="0">
            <table><thead>{above}<tr>{cells}</tr></thead><tbody>{rows}</tbody></table></div>
            """;
    }

    /// <param name="table">What to show.</param>
    /// <param name="linkOf">What follows the heading of a scenario, given its number.</param>
    public static Html Of(Table table, Func<int, Html>? linkOf = null)
    {
        bool remarks = table.HasRemarks;
        string[] headings = remarks ? [.. table.Headings, "remarks"] : table.Headings;
        Html Line(Row row, bool opens)
        {
            var names = row.Names.Select(name => Html.Of($"""<th scope="row">{name}</th>"""));
            var figures = row.Figures.Select(figure => Html.Of($"<td>{figure}</td>"));
            Html remark = Html.If(remarks, $"""<td class="word quiet">{row.Remark}</td>""");
            return $"""<tr{Html.If(opens, $" class=\"opens\"")}>{names}{figures}{remark}</tr>""";
        }

        Html Group(RowGroup group, int place)
        {
            Html link = group.Scenario is { } number && linkOf is not null ? linkOf(number) : default;
            Html heading =
                $"""<th scope="colgroup" colspan="{headings.Length}"><div>{group.Heading}{link}</div></th>""";
            Html opening = Html.If(group.Heading is not null, $"""<tr class="group">{heading}</tr>""");
            bool ruled = group.Heading is null && place > 0;
            return $"{opening}{group.Rows.Select((row, i) => Line(row, ruled && i == 0))}\n";
        }

        Html Tier((string Text, int Span)[] tier)
        {
            var cells = tier.Select(
                cell => Html.Of($"""<th scope="colgroup" colspan="{cell.Span}">{cell.Text}</th>"""));
            return $"""<tr class="tier"><td colspan="{table.NameColumns}"></td>{cells}</tr>""";
        }

        Html body =
            Of(table.Title, table.NameColumns, headings, table.Groups.Select(Group), $"{table.Tiers().Select(Tier)}");
        Html notes = Html.If(table.Notes.Count > 0, $"""<p class="quiet">{string.Join(' ', table.Notes)}</p>""");
        return $"<h2>{table.Title}</h2>{body}{notes}";
    }
}
