using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A result as text for a terminal.</summary>
internal static class Summary
{
    /// <summary>Columns beyond this many characters go in a block of their own, so that no row wraps.</summary>
    private const int Width = 120;

    public static void Write(TextWriter writer, StudyResult result)
    {
        var document = result.Scenarios is null
            ? Document.Of(result)
            : new Document(result, [.. SimulationTable.Of(result)], null);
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

    /// <summary>The rows of every sample.</summary>
    public static void WriteSamples(TextWriter writer, Study study)
    {
        foreach (var (name, _, side) in study.Sides().Where(side => side.Spec.Data is not null))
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
        foreach (RowGroup group in table.Groups)
        {
            writer.WriteLine();
            if (group.Heading is not null)
            {
                writer.WriteLine(Wording.Printable(group.Heading));
            }

            Table own = table with { Groups = [group] };
            foreach (Table part in own.Divided([.. own.Widths().Select(width => width + 2)], Width))
            {
                var columns = new TextTable(part.NameColumns, [.. part.Headings.Select(Wording.Printable)]);
                foreach (var (names, figures, remark) in part.Groups.SelectMany(each => each.Rows))
                {
                    columns.Add([.. names, .. figures], Wording.Printable(remark));
                }

                columns.WriteTo(writer);
            }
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
