using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>One row or column of a cross table: its headings, and what they fix.</summary>
/// <param name="Headings">The outermost first.</param>
/// <param name="Offset">Its share of a scenario's number, which is the sum of its row's and its column's.</param>
/// <param name="Method">Its method, if the methods are on its side of the table.</param>
internal sealed record Line(string[] Headings, int Offset, string? Method);

/// <summary>Which factors go down the side of a simulation's table, and which across the top.</summary>
internal sealed class CrossLayout
{
    /// <summary>Stands for the methods where an axis is expected.</summary>
    private const int Methods = -1;

    /// <summary>With two measures under each, this many headings across the top fill a page.</summary>
    private const int MostAcross = 4;

    private readonly MeasureGrid grid;

    public CrossLayout(MeasureGrid grid)
    {
        this.grid = grid;
        TableSpec? spec = grid.Study.Table;
        List<Factor[]> down = Named(spec?.Rows), across = Named(spec?.Columns);
        List<Factor[]> rest = [.. Enumerable.Range(0, grid.Factors.Length)
            .Except(down.Concat(across).Select(each => each[0].Axis))
            .Select(axis => Factor.Describing(grid.Study, axis))];
        if (spec is not ({ Rows: not null } or { Columns: not null })
            && rest is [_, .., var last] && last[0].Levels.Length * grid.Methods.Length <= MostAcross)
        {
            across.Add(last);
            rest.Remove(last);
        }

        down.InsertRange(down is [.., [{ Axis: Methods }]] ? down.Count - 1 : down.Count, rest);
        if (!down.Concat(across).Any(each => each[0].Axis == Methods))
        {
            (down is [] ? down : across).Add([MethodFactor]);
        }

        Names = [.. down.SelectMany(each => each).Select(factor => factor.Name)];
        Rows = Cross(down, (factors, at) => factors.Select(factor => factor.Levels[at]));
        Columns = Cross(across, (factors, at) =>
            [string.Join(", ", factors.Select(each => each.Axis == Methods ? each.Levels[at] : each.Caption(at)))]);
    }

    /// <summary>The headings of the factors down the side.</summary>
    public string[] Names { get; }

    public Line[] Rows { get; }

    public Line[] Columns { get; }

    private Factor MethodFactor => new(Methods, TableCheck.Method, grid.Methods);

    /// <summary>The paths of one axis move together, and so stand together.</summary>
    private List<Factor[]> Named(IReadOnlyList<string>? names) =>
        [
            .. from name in names ?? []
            from axis in name == TableCheck.Method ? [Methods] : TableCheck.AxesOf(grid.Study, name)
            group name by axis into paths
            select paths.Key == Methods ? [MethodFactor] : Factor.Named(grid.Study, paths.Key, [.. paths]),
        ];

    /// <summary>Every combination of some axes, the first slowest.</summary>
    private Line[] Cross(List<Factor[]> axes, Func<Factor[], int, IEnumerable<string>> headings)
    {
        Line[] lines = [new([], 0, null)];
        foreach (Factor[] factors in axes)
        {
            int axis = factors[0].Axis,
                stride = grid.Factors.Skip(axis + 1).Aggregate(1, (product, each) => product * each.Levels.Length);
            lines =
            [
                .. from line in lines
                from at in Enumerable.Range(0, factors[0].Levels.Length)
                select new Line(
                    [.. line.Headings, .. headings(factors, at)],
                    line.Offset + (axis == Methods ? 0 : at * stride),
                    axis == Methods ? grid.Methods[at] : line.Method
                ),
            ];
        }

        return lines;
    }
}
