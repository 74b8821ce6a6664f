namespace StressStrength.Formats.Output;

/// <summary>A part of a simulation: one quantity, some methods, and some positions on each axis.</summary>
internal sealed record Selection(MeasureGrid Grid, string? Target, string[] Methods, int[][] Positions)
{
    /// <summary>The factors that still have more than one level.</summary>
    public Factor[] Varied => [.. Grid.Factors.Where(factor => Positions[factor.Axis].Length > 1)];

    public static Selection All(MeasureGrid grid, string? target) =>
        new(grid, target, grid.Methods,
            [.. grid.Factors.Select(factor => Enumerable.Range(0, factor.Levels.Length).ToArray())]);

    /// <summary>Their numbers, in order.</summary>
    public int[] Scenarios()
    {
        int[] numbers = [0];
        foreach (Factor factor in Grid.Factors)
        {
            numbers = [.. numbers.SelectMany(
                number => Positions[factor.Axis].Select(position => (number * factor.Levels.Length) + position))];
        }

        return numbers;
    }

    /// <summary>The same, with only some positions on one axis.</summary>
    public Selection At(int axis, params int[] positions) =>
        this with { Positions = [.. Positions.Select((own, i) => i == axis ? positions : own)] };

    /// <summary>Each method that has a measure, with its figures in all the grid's scenarios.</summary>
    public (string Method, Cell[] Cells)[] Columns(string measure) =>
        [
            .. from method in Methods
            let cells = Grid.Column(Target, method, measure)
            where cells is not null
            select (method, cells),
        ];
}
