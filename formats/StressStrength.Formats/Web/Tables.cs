using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>Tables that scroll sideways on a narrow screen, by keyboard too.</summary>
internal static class Tables
{
    /// <summary>The first few columns are words, set left; the rest are figures, set right.</summary>
    public static Html Of(string label, int wordColumns, IEnumerable<string> headings, IEnumerable<Html> rows)
    {
        var cells = headings.Select(
            (heading, i) => Html.Of($"""<th scope="col" class="{(i < wordColumns ? "word" : "")}">{heading}</th>""")
        );
        return $"""
            <div class="scroll" role="region" aria-label="{label}" tabindex="0">
            <table><thead><tr>{cells}</tr></thead><tbody>{rows}</tbody></table></div>
            """;
    }

    public static Html Of(Table table)
    {
        bool remarks = table.HasRemarks;
        string[] headings = remarks ? [.. table.Headings, "remarks"] : table.Headings;
        Html Line(Row row)
        {
            var figures = row.Figures.Select(figure => Html.Of($"<td>{figure}</td>"));
            Html remark = Html.If(remarks, $"""<td class="word quiet">{row.Remark}</td>""");
            return $"""<tr><th scope="row">{row.Name}</th>{figures}{remark}</tr>""";
        }

        Html Group(RowGroup group)
        {
            Html heading = $"""<th scope="colgroup" colspan="{headings.Length}">{group.Heading}</th>""";
            Html opening = Html.If(group.Heading is not null, $"""<tr class="group">{heading}</tr>""");
            return $"{opening}{group.Rows.Select(Line)}\n";
        }

        Html notes = Html.If(table.Notes.Count > 0, $"""<p class="quiet">{string.Join(' ', table.Notes)}</p>""");
        return $"<h2>{table.Title}</h2>{Of(table.Title, 1, headings, table.Groups.Select(Group))}{notes}";
    }
}
