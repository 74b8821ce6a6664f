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
            <div class="scroll" role="region" aria-label="{label}" tabindex="0"><table><thead><tr>{cells}</tr></thead><tbody>{rows}</tbody></table></div>
            """;
    }

    public static Html Row(string name, IEnumerable<string> figures, string remark = "") =>
        $"""<tr><th scope="row">{name}</th>{figures.Select(figure => Html.Of($"<td>{figure}</td>"))}<td class="word quiet">{remark}</td></tr>""";
}
