namespace StressStrength.Formats.Output;

/// <summary>A result as a LaTeX article, whose tables need only booktabs and longtable to move into a paper.</summary>
internal static class Latex
{
    private const string Preamble = $$$"""
        \documentclass{article}
        \usepackage[margin=2cm]{geometry}
        \usepackage{booktabs,longtable,iftex}
        \ifPDFTeX\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi
        {{{LatexText.GlyphMacro}}}
        \setlength{\parindent}{0pt}
        \setlength{\parskip}{1ex}
        \setlength{\LTcapwidth}{\linewidth}
        \begin{document}
        \raggedright
        """;

    /// <summary>A longer name wraps, so that the figures stay on the page.</summary>
    private const int LongestName = 18;

    /// <summary>A page does not break within a group of up to this many rows.</summary>
    private const int RowsKeptTogether = 12;

    public static void Write(TextWriter writer, Document document)
    {
        void Block(string markup) => writer.Write($"{markup}\n\n");
        Block(Preamble);
        Block($@"\section*{{{LatexText.Escape(document.Title)}}}");
        Block($"Model: {LatexText.Escape(document.Model)}.");
        if (document.Answer is { } answer)
        {
            Block(LatexText.Escape(answer));
        }

        foreach (string warning in document.Warnings)
        {
            Block($@"\textbf{{Warning:}} {LatexText.Escape(warning)}");
        }

        foreach (Table table in document.Tables)
        {
            Write(writer, table);
            Block(string.Join('\n', table.Notes.Select(LatexText.Escape)));
        }

        Block($@"\subsection*{{{Recipe.Title}}}");
        Block(LatexText.Escape(string.Join(' ', document.Sources.Append(document.Recipe.Text))));
        writer.WriteLine(
            $$"""
            {\footnotesize
            \begin{verbatim}
            {{LatexText.Verbatim(document.Recipe.Yaml())}}
            \end{verbatim}
            }
            \end{document}
            """
        );
    }

    private static void Write(TextWriter writer, Table table)
    {
        int columns = table.Headings.Length;
        bool wraps = table.Groups.Take(1).Any(group => group.Rows.Any(row => row.Name.Length > LongestName));
        string names = wraps ? @"p{0.2\linewidth}" : "l",
            headings = $@"\toprule {string.Join(" & ", table.Headings.Select(LatexText.Escape))} \\ \midrule";
        writer.WriteLine(
            $$$"""
            {\small\setlength{\LTleft}{0pt}\setlength{\LTright}{0pt}
            \begin{longtable}{@{}{{{names}}}@{\extracolsep{\fill}\quad}{{{new string('r', columns - 1)}}}@{}}
            \caption{{{{LatexText.Escape(table.Title)}}}} \\
            {{{headings}}} \endfirsthead
            {{{headings}}} \endhead
            \bottomrule \endfoot
            """
        );

        // Having no width, a line across the table stretches no column.
        string Across(string markup) =>
            $@"\multicolumn{{{columns}}}"
            + @"{@{}l}{\rlap{\parbox[t]{\linewidth}{\raggedright "
            + markup
            + @"\strut}}}";
        foreach (var (i, (heading, rows)) in table.Groups.Index())
        {
            List<string> lines = heading is null ? [] : [Across($@"\itshape {LatexText.Escape(heading)}")];
            foreach (var (name, figures, remark) in rows)
            {
                string label = (wraps ? @"\raggedright " : "") + LatexText.Escape(name);
                lines.Add(string.Join(" & ", figures.Select(LatexText.Figure).Prepend(label)));
                if (remark.Length > 0)
                {
                    lines.Add(Across($@"\footnotesize\quad {LatexText.Escape(remark)}"));
                }
            }

            writer.Write(i > 0 ? "\\addlinespace\n" : "");
            writer.WriteLine(string.Join(rows.Length <= RowsKeptTogether ? " \\\\*\n" : " \\\\\n", lines) + @" \\");
        }

        writer.WriteLine(@"\end{longtable}}");
    }
}
