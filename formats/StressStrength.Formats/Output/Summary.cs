using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A result as text for a terminal.</summary>
internal static class Summary
{
    public static void Write(TextWriter writer, StudyResult result)
    {
        var document = Document.Of(result);
        writer.WriteLine(Wording.Printable($"{document.Title}: {document.Model}"));
        foreach (Table table in document.Tables)
        {
            Write(writer, table);
        }

        // These come last, where the eye is when the command ends.
        if (document.Answer is { } answer)
        {
            Paragraph(writer, answer);
        }

        foreach (string warning in document.Warnings)
        {
            Paragraph(writer, $"Warning: {warning}");
        }
    }

    /// <summary>The rows of both samples.</summary>
    public static void WriteSamples(TextWriter writer, Study study)
    {
        (string Name, SideSpec Spec)[] sides = [("strength", study.Strength!), ("stress", study.Stress!)];
        foreach (var (name, side) in sides.Where(side => side.Spec.Data is not null))
        {
            var table = new TextTable(0, name, "failures", "survivors");
            foreach (Observation row in side.Data!)
            {
                table.Add([Figures.Observed(row), $"{row.Failures}", $"{row.Survivors}"],
                    row.Block is null ? "" : $"block {row.Block}");
            }

            table.WriteTo(writer);
            writer.WriteLine();
        }
    }

    private static void Write(TextWriter writer, Table table)
    {
        Paragraph(writer, table.Title);
        foreach (var (heading, rows) in table.Groups)
        {
            writer.WriteLine();
            if (heading is not null)
            {
                writer.WriteLine(Wording.Printable(heading));
            }

            var columns = new TextTable(1, [.. table.Headings.Select(Wording.Printable)]);
            foreach (var (name, figures, remark) in rows)
            {
                columns.Add([name, .. figures], Wording.Printable(remark));
            }

            columns.WriteTo(writer);
        }

        if (table.Notes.Count > 0)
        {
            writer.WriteLine();
        }

        foreach (string note in table.Notes)
        {
            writer.WriteLine($"  {Wording.Printable(note)}");
        }
    }

    private static void Paragraph(TextWriter writer, string text)
    {
        writer.WriteLine();
        writer.WriteLine(Wording.Printable(text));
    }
}
