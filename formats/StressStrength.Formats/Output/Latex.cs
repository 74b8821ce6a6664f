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
            LatexTable.Write(writer, table);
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
}
