namespace StressStrength.Statistics.Methods;

/// <summary>
/// One sample's exposures at many values of a family's parameters. Its rows lie across the lanes, which only fill in
/// columns; those are then added in order, so that the width cannot change a sum.
/// </summary>
internal sealed class Exposures
{
    private const int Position = 0, Exposure = 1, LogIntensity = 2;

    private static readonly Cache<Family, Routine> Routines = new();

    private readonly Row[] rows;
    private readonly Table<Narrow> table = new(LogIntensity + 1);
    private readonly Workspace<Narrow> variables;
    private readonly Kernel<Narrow> kernel;

    public Exposures(Family family, Row[] rows)
    {
        (this.rows, variables) = (rows, new(family.Parameters.Count + 2));
        table.Resize((rows.Length + Narrow.Count - 1) / Narrow.Count);
        Span<double> positions = Lane.Numbers(table[Position]);
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = rows[Math.Min(i, rows.Length - 1)].Position;
        }

        kernel = new(
            Routines.Get(family, () => new Routine(() => Formulas(family), leaf => !leaf.ByRow)), variables, table);
    }

    /// <summary>Each row's, at the last parameters. So are the rest.</summary>
    public ReadOnlySpan<double> ByRow => Lane.Numbers(table[Exposure]);

    /// <summary>Σ failures · log intensity, the intensity being the size of the exposure's slope in x.</summary>
    public double LogIntensities { get; private set; }

    /// <summary><see cref="Multiplier.Log"/> and <see cref="Multiplier.Power"/>.</summary>
    public (double Log, double Power) Multiplier => (Lane.Get(variables.All[^2], 0), Lane.Get(variables.All[^1], 0));

    [MethodImpl(AggressiveOptimization)]
    public void MoveTo(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            variables.All[i] = parameters[i];
        }

        kernel.Run();
        ReadOnlySpan<double> logs = Lane.Numbers(table[LogIntensity]);
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            sum += rows[i].Failures > 0 ? rows[i].Failures * logs[i] : 0;
        }

        LogIntensities = sum;
    }

    private static Assignment[] Formulas(Family family)
    {
        var (multiplier, count) = (family.Multiplier!, family.Parameters.Count);
        Expr exposure = -family.Formulas[multiplier.Reversed ? Term.Cdf : Term.Survival];
        return
        [
            new(Expr.Column(0, Exposure), exposure),
            new(Expr.Column(0, LogIntensity), Algebra.Cancel(family.Formulas.LogDensity + exposure)),
            new(Expr.Variable(count), multiplier.Log),
            new(Expr.Variable(count + 1), multiplier.Power),
        ];
    }
}
