namespace StressStrength.Formats.Output;

/// <summary>A table for booktabs and longtable. One that is wider than the page is continued in another.</summary>
internal static class LatexTable
{
    /// <summary>In digits of the small font: the width of the text, and the gap between two columns.</summary>
    private const int PageWidth = 106, Gap = 3;

    /// <summary>A longer name wraps in a fifth of the page, so that the figures stay on it.</summary>
    private const int LongestName = PageWidth / 5;

    /// <summary>A page does not break within a group of up to this many rows.</summary>
    private const int RowsKeptTogether = 12;

    public static void Write(TextWriter writer, Table table)
    {
        int[] widths = table.Widths();
        bool[] wraps = [.. widths[..table.NameColumns].Select(width => width > LongestName)];
        widths = [.. widths.Select((width, i) => Gap + (wraps.ElementAtOrDefault(i) ? LongestName : width))];
        foreach (var (i, part) in table.Divided(widths, PageWidth + Gap).Index())
        {
            // The parts of one table share its number.
            writer.Write(i > 0 ? "\\addtocounter{table}{-1}\n" : "");
            WritePart(writer, part, wraps);
        }
    }

    private static void WritePart(TextWriter writer, Table table, bool[] wraps)
    {
        string[] kinds = [.. table.Headings.Select(
            (_, i) => i >= wraps.Length ? "r" : wraps[i] ? @"p{0.2\linewidth}" : "l")];
        string headings = Headings(table);
        writer.WriteLine(
            $$$"""
            {\small\setlength{\LTleft}{0pt}\setlength{\LTright}{0pt}
            \begin{longtable}{@{}{{{kinds[0]}}}@{\extracolsep{\fill}\quad}{{{string.Concat(kinds[1..])}}}@{}}
            \caption{{{{LatexText.Escape(table.Title)}}}} \\
            {{{headings}}} \endfirsthead
            {{{headings}}} \endhead
            \bottomrule \endfoot
            """
        );
        foreach (var (i, group) in table.Groups.Index())
        {
            string end = group.Rows.Length <= RowsKeptTogether ? " \\\\*\n" : " \\\\\n";
            writer.Write(i > 0 ? "\\addlinespace\n" : "");
            writer.WriteLine(string.Join(end, Lines(group, kinds.Length, wraps)) + @" \\");
        }

        writer.WriteLine(@"\end{longtable}}");
    }

    private static string Headings(Table table)
    {
        List<string> lines = [@"\toprule"];
        foreach (var tier in table.Tiers())
        {
            string cells = new('&', table.NameColumns - 1), rules = "";
            int before = table.NameColumns;
            foreach (var (text, span) in tier)
            {
                cells += $@" & \multicolumn{{{span}}}{{c}}{{{LatexText.Escape(text)}}}";
                rules += $@"\cmidrule(lr){{{before + 1}-{before + span}}}";
                before += span;
            }

            lines.Add($@"{cells} \\ {rules}");
        }

        lines.Add($@"{string.Join(" & ", table.Headings.Select(LatexText.Escape))} \\ \midrule");
        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Lines(RowGroup group, int columns, bool[] wraps)
    {
        // Having no width, a line across the table stretches no column.
        string Across(string markup) =>
            $@"\multicolumn{{{columns}}}"
            + @"{@{}l}{\rlap{\parbox[t]{\linewidth}{\raggedright "
            + markup
            + @"\strut}}}";
        if (group.Heading is not null)
        {
            yield return Across($@"\itshape {LatexText.Escape(group.Heading)}");
        }

        foreach (var (i, (names, figures, remark)) in group.Rows.Index())
        {
            // A group that stays on one page has its outer name only once.
            bool repeats = i > 0 && names.Length > 1 && group.Rows.Length <= RowsKeptTogether;
            var labels = names.Select((name, column) =>
                column == 0 && repeats && name == group.Rows[i - 1].Names[0]
                    ? ""
                    : (wraps[column] ? @"\raggedright " : "") + LatexText.Escape(name));
            yield return string.Join(" & ", labels.Concat(figures.Select(LatexText.Figure)));
            if (remark.Length > 0)
            {
                yield return Across($@"\footnotesize\quad {LatexText.Escape(remark)}");
            }
        }
    }
}
