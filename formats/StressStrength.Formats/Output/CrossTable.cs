using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Some measures of one quantity as a journal prints them: factors down the side and across.</summary>
internal sealed class CrossTable
{
    /// <summary>A larger grid gets such tables only by asking, since they would run to dozens of pages.</summary>
    private const int MostUnasked = 1000;

    private static readonly string[][] Usual =
    [
        ["bias", "mse"],
        ["coverage", "length", "power"],
        ["versus.bias", "versus.mse"],
        ["versus.coverage", "versus.length", "versus.power"],
    ];

    private readonly Selection all;
    private readonly CrossLayout layout;
    private readonly (Line Line, string Measure)[] columns;

    /// <summary>The largest Monte Carlo error of each measure that some method has.</summary>
    private readonly OrderedDictionary<string, double> errors = [];

    private CrossTable(Selection all, CrossLayout layout, IEnumerable<string> measures)
    {
        (this.all, this.layout) = (all, layout);
        foreach (string measure in measures.Where(measure => all.Columns(measure).Length > 0))
        {
            errors[measure] = all.Columns(measure).Max(column => column.Cells.Max(cell => cell.Mcse));
        }

        columns = [.. layout.Columns.SelectMany(
            line => errors.Keys.Where(measure => Has(line.Method, measure)).Select(measure => (line, measure)))];
    }

    private MeasureGrid Grid => all.Grid;

    /// <summary>The table that the study asks for, or else the usual ones. One with no figures is left out.</summary>
    public static IEnumerable<Table> Of(MeasureGrid grid, string? target)
    {
        if (grid.Study.Table is null && grid.Count is 1 or > MostUnasked)
        {
            return [];
        }

        var layout = new CrossLayout(grid);
        string[][] sets = grid.Study.Table?.Measures is { } asked ? [[.. asked]] : Usual;
        return sets.Select(measures => new CrossTable(Selection.All(grid, target), layout, measures))
            .Where(table => table.columns.Length > 0)
            .Select(table => table.ToTable());
    }

    private Table ToTable()
    {
        // A layout that was asked for gets no further column.
        var truths = new TrueValues(all);
        bool showsTruth = Grid.Study.Table is not ({ Rows: not null } or { Columns: not null })
            && truths.FollowRows(layout);
        string[] Side(string[] factors, string truth) =>
            showsTruth ? [.. factors, truth] : factors is [] ? [""] : factors;
        string[] names = Side(layout.Names, $"true {all.Target ?? "R"}");
        Row RowOf(Line row) =>
            new(Side(row.Headings, truths[row.Offset]),
                [.. columns.Select(column => Figure(row, column.Line, column.Measure))]);

        string[][] headings = [.. columns.Select(column => HeadingsOf(column.Line, column.Measure))];
        var groups = layout.Rows
            .Where(row => errors.Keys.Any(measure => Has(row.Method, measure)))
            .GroupBy(row => layout.Names.Length > 1 ? row.Headings[0] : "")
            .Select(rows => new RowGroup(null, [.. rows.Select(RowOf)]));
        return new Table(Title(), [.. names, .. headings.Select(each => each[^1])], groups)
        {
            NameColumns = names.Length,
            Spanners = [.. headings.Select(each => each[..^1])],
            Breaks = [.. Enumerable.Range(1, columns.Length - 1).Where(i => headings[i][0] != headings[i - 1][0])],
            Notes = [.. Notes(showsTruth ? null : truths.Note()).OfType<string>(), .. MethodOptions.Notes(Grid.Study)],
        };
    }

    /// <summary>With no method named, whether any has the measure.</summary>
    private bool Has(string? method, string measure) =>
        method is null || Grid.Column(all.Target, method, measure) is not null;

    /// <summary>A lone measure is named by the title.</summary>
    private string[] HeadingsOf(Line line, string measure) =>
        errors.Count == 1 && line.Headings is [_, ..] ? line.Headings : [.. line.Headings, Meaning.Measure(measure)];

    private string Figure(Line row, Line column, string measure) =>
        Grid.Column(all.Target, (row.Method ?? column.Method)!, measure) is { } cells
            ? Figures.InColumn(cells[row.Offset + column.Offset], errors[measure])
            : "";

    private string Title()
    {
        string measures = Wording.List(errors.Keys.Select(Meaning.Measure), "and");
        bool intervals = errors.Keys.Select(MeasurePaths.NameOf)
            .Any(name => name is "coverage" or "length" or "missLow" or "missHigh" or "power");
        return $"{char.ToUpperInvariant(measures[0])}{measures[1..]} for {Meaning.Quantity(Grid.Study, all.Target)}"
            + (intervals ? $", with {Meaning.Intervals(Grid.Study, all.Target)}" : "");
    }

    private string?[] Notes(string? truth)
    {
        var (least, most) = Grid.Replications;
        string[] largest = [.. errors.Where(each => each.Value >= 0).Select(
            each => $"{Figures.Significant(each.Value, digits: 2)} for {Meaning.Measure(each.Key)}")];
        double lost = all.Columns(MeasureGrid.Failed).Max(column => column.Cells.Max(cell => cell.Value));
        return
        [
            truth,
            $"Each figure rests on {(least < most ? $"{least:N0} to " : "")}{Wording.Count(most, "replication")}"
                + (lost > 0 ? $", less those with no answer (at most {Figures.Significant(100 * lost, 3)}%)." : "."),
            largest is [] ? null : $"Monte Carlo standard errors are at most {Wording.List(largest, "and")}.",
            errors.Keys.Any(MeasurePaths.IsDifference)
                ? $"Δ is a method's measure less that of {Grid.Study.CompareTo}, on the same samples."
                : null,
            errors.Keys.Select(MeasurePaths.NameOf).Contains("power") ? Meaning.Power(Grid.Study) : null,
        ];
    }
}
