namespace StressStrength.Formats.Output;

/// <summary>Named rows of figures. The first headings are those of the names.</summary>
internal sealed record Table(string Title, string[] Headings, IEnumerable<RowGroup> Groups)
{
    /// <summary>Widths are judged from this many groups, so that a long table is not formatted twice.</summary>
    private const int GroupsMeasured = 200;

    /// <summary>How many names each row has.</summary>
    public int NameColumns { get; init; } = 1;

    /// <summary>For each column of figures, the headings above its own, the outermost first. Or none at all.</summary>
    public string[][] Spanners { get; init; } = [];

    /// <summary>The columns of figures before which a table that is too wide is best divided.</summary>
    public int[] Breaks { get; init; } = [];

    /// <summary>Sentences that follow the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool HasRemarks => Groups.Any(group => group.Rows.Any(row => row.Remark.Length > 0));

    public static Table Of(string title, string[] headings, IEnumerable<Row> rows) =>
        new(title, headings, [new RowGroup(null, [.. rows])]);

    /// <summary>Each row of <see cref="Spanners"/>, as its headings with the number of columns under each.</summary>
    public IEnumerable<(string Text, int Span)[]> Tiers()
    {
        for (int tier = 0; tier < Spanners.FirstOrDefault()?.Length; tier++)
        {
            List<(string Text, int Span)> cells = [];
            foreach (var (i, above) in Spanners.Index())
            {
                if (i > 0 && above.Take(tier + 1).SequenceEqual(Spanners[i - 1].Take(tier + 1)))
                {
                    cells[^1] = (above[tier], cells[^1].Span + 1);
                }
                else
                {
                    cells.Add((above[tier], 1));
                }
            }

            yield return [.. cells];
        }
    }

    /// <summary>Each column's heading after those above it, for a format in which no cell spans columns.</summary>
    public string[] FullHeadings() =>
        [.. Headings.Select(
            (own, i) => string.Join(", ", [.. Spanners.ElementAtOrDefault(i - NameColumns) ?? [], own]))];

    /// <summary>The characters in the longest text of each column.</summary>
    public int[] Widths()
    {
        int[] widths = [.. Headings.Select(heading => heading.Length)];
        foreach (Row row in Groups.Take(GroupsMeasured).SelectMany(group => group.Rows))
        {
            widths = [.. widths.Zip(row.Names.Concat(row.Figures), (width, text) => Math.Max(width, text.Length))];
        }

        foreach (var tier in Tiers())
        {
            var shares = tier.SelectMany(cell => Enumerable.Repeat(cell.Text.Length / cell.Span, cell.Span));
            widths = [.. widths[..NameColumns], .. widths[NameColumns..].Zip(shares, Math.Max)];
        }

        return widths;
    }

    /// <summary>As tables that each fit in some room, given the width of each column. All repeat the names.</summary>
    public IEnumerable<Table> Divided(int[] widths, int room)
    {
        int[] figures = widths[NameColumns..];
        room -= widths[..NameColumns].Sum();
        for (int start = 0, end; start < figures.Length; start = end)
        {
            end = start + 1;
            while (end < figures.Length && figures[start..(end + 1)].Sum() <= room)
            {
                end++;
            }

            end = end == figures.Length ? end : Breaks.Where(at => at > start && at <= end).LastOrDefault(end);
            yield return Part(start..end);
        }
    }

    /// <summary>Remarks go with the first part. Later parts leave out the rows in which they have no figure.</summary>
    private Table Part(Range columns)
    {
        bool first = columns.Start.Value == 0;
        Row[] Cut(Row[] rows) =>
            [.. rows.Select(row => new Row(row.Names, row.Figures[columns], first ? row.Remark : ""))
                .Where(row => first || row.Figures.Any(figure => figure.Length > 0))];
        return this with
        {
            Title = first ? Title : $"{Title} (continued)",
            Headings = [.. Headings[..NameColumns], .. Headings[NameColumns..][columns]],
            Spanners = Spanners is [] ? [] : Spanners[columns],
            Groups = Groups.Select(group => group with { Rows = Cut(group.Rows) })
                .Where(group => group.Rows.Length > 0),
        };
    }
}

/// <summary>Rows that belong together, such as one scenario's.</summary>
internal sealed record RowGroup(string? Heading, Row[] Rows)
{
    /// <summary>The number of the scenario whose rows they are.</summary>
    public int? Scenario { get; init; }
}

/// <summary>The names and the remark may hold users' text; the figures never do.</summary>
internal sealed record Row(string[] Names, string[] Figures, string Remark = "")
{
    public Row(string name, string[] figures, string remark = "")
        : this([name], figures, remark) { }
}
