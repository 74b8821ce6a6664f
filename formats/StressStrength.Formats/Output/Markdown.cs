using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A result as GitHub's Markdown.</summary>
internal static partial class Markdown
{
    public static void Write(TextWriter writer, Document document)
    {
        void Block(string markup) => writer.Write($"{markup}\n\n");
        Block($"# {Escape(document.Title)}");
        Block($"Model: {Escape(document.Model)}.");
        if (document.Answer is { } answer)
        {
            Block($"**{Escape(answer)}**");
        }

        foreach (string warning in document.Warnings)
        {
            Block($"> **Warning:** {Escape(warning)}");
        }

        foreach (Table table in document.Tables)
        {
            Block($"## {Escape(table.Title)}");
            WriteRows(writer, table);
            foreach (string note in table.Notes)
            {
                Block(Escape(note));
            }
        }

        Block($"## {Recipe.Title}");
        foreach (string source in document.Sources)
        {
            Block(Escape(source));
        }
        Block(Escape(document.Recipe.Text));

        // Indented, because text in the study could close a fence.
        writer.WriteLine($"    {document.Recipe.Yaml().ReplaceLineEndings("\n    ")}");
    }

    public static string Escape(string text) => Markup().Replace(Wording.Printable(text), @"\$0");

    /// <summary>A row cannot span columns, so each group that has a heading is a table of its own.</summary>
    private static void WriteRows(TextWriter writer, Table table)
    {
        void Line(IEnumerable<string> cells) => writer.WriteLine($"| {string.Join(" | ", cells)} |");
        bool remarks = table.HasRemarks;
        string[] Last(string cell) => remarks ? [cell] : [];
        foreach (var (i, (heading, rows)) in table.Groups.Index())
        {
            if (heading is not null)
            {
                writer.Write($"{(i > 0 ? "\n" : "")}### {Escape(heading)}\n\n");
            }

            if (heading is not null || i == 0)
            {
                Line([.. table.FullHeadings().Select(Escape), .. Last("remarks")]);
                Line([.. table.Headings.Select((_, at) => at < table.NameColumns ? ":--" : "--:"), .. Last(":--")]);
            }

            foreach (var (names, figures, remark) in rows)
            {
                Line([.. names.Select(Escape), .. figures, .. Last(Escape(remark))]);
            }
        }

        writer.WriteLine();
    }

    /// <summary>What has a meaning within a line. Users' text never starts one, and "a &lt; b" opens no tag.</summary>
    [GeneratedRegex(@"[\\`*_\[\]|~$&#@^]|<(?! )|:(?=\S)")]
    private static partial Regex Markup();
}
