namespace StressStrength.Statistics.Samples;

/// <summary>
/// Turns a sample's cumulative hazards into positions, by the family's inverse. If it has none, they are read from a
/// table of cubics that is built for each distribution, and polished by one Newton step.
/// </summary>
internal sealed class LaneInverse<T> where T : unmanaged, ILanes<T>
{
    /// <summary>The table, in the log hazard. The one failure in a billion outside it is solved alone.</summary>
    private const double Lowest = -20, Step = 0.25;
    private const int Cells = 96;

    /// <summary>The most by which the table may miss a log hazard. The polish about squares it.</summary>
    private const double Tolerance = 3e-5;

    private static readonly Cache<Family, Routine> Routines = new(), Reverses = new();
    private static readonly Cache<(Support From, Support To), Routine> Carries = new();

    private readonly Table<T> table;
    private readonly Workspace<T> variables;
    private readonly Kernel<T> kernel;
    private readonly Kernel<T>? carry;
    private readonly double[]? cubics;
    private Kernel<T>? reverse;
    private double[] parameters = [];

    /// <param name="family">What is drawn from.</param>
    /// <param name="axis">Where the positions are wanted. One that is outside it is NaN.</param>
    /// <param name="table">A sample's.</param>
    public LaneInverse(Family family, Support axis, Table<T> table)
    {
        (Family, this.table, variables) = (family, table, new(family.Parameters.Count));
        kernel = new(
            Routines.Get(family, () => new Routine(() => [Formula(family)], leaf => leaf.ByRow)), variables, table);
        carry = family.Support.HasAxisOf(axis)
            ? null
            : new(Carries.Get((family.Support, axis), () => new(() => [Carry(family.Support, axis)])), variables,
                table);
        cubics = family.Formulas.Inverse is null ? new double[4 * Cells] : null;
    }

    public Family Family { get; }

    public void Set(double[] values)
    {
        parameters = values;
        for (int i = 0; i < values.Length; i++)
        {
            Lane.Of(ref variables.All[i]).Fill(values[i]);
        }

        kernel.Prepare();
        if (cubics is not null)
        {
            Tabulate(cubics);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Run()
    {
        if (cubics is null)
        {
            kernel.Run();
        }
        else
        {
            Interpolate(cubics);
            kernel.Run();
            SolveTheRest();
        }

        carry?.Run();
    }

    /// <summary>Sets each row's hazard from its position, which must be on the family's own axis.</summary>
    public void Reverse()
    {
        Expr Hazard() => -Family.Formulas.LogSurvival.At(Expr.Column(0, SampleColumn.Position));
        reverse ??= new(
            Reverses.Get(Family, () => new(() => [new(Expr.Column(0, SampleColumn.Hazard), Hazard())])), variables,
                table);
        reverse.Run();
    }

    private static Assignment Carry(Support from, Support to)
    {
        Expr position = Expr.Column(0, SampleColumn.Position), value = from.Value(position);
        return new(position, Expr.Select((value > to.Low) & (value < to.High), to.Position(value), double.NaN));
    }

    private static Assignment Formula(Family family)
    {
        Expr position = Expr.Column(0, SampleColumn.Position),
            hazard = Expr.Column(0, SampleColumn.Hazard, positive: true);
        if (family.Formulas.Inverse is not { } inverse)
        {
            // A mask's bits are a NaN.
            Expr[] logHazard = NumericInverse.LogHazard(family);
            Expr miss = logHazard[0] - Expr.Log(hazard);
            return new(position, (position - (miss / logHazard[1])) | ~(Expr.Abs(miss) < Tolerance));
        }

        var (lowest, highest) = (family.Support.Lowest, family.Support.Farthest);
        Expr found = inverse.At(hazard);
        found = double.IsFinite(lowest) ? Expr.Select(found > lowest, found, lowest) : found;
        return new(position, double.IsFinite(highest) ? Expr.Min(highest, found) : found);
    }

    /// <summary>Hermite's cubic in each cell.</summary>
    private void Tabulate(double[] into)
    {
        double[] positions =
            [.. Enumerable.Range(0, Cells + 1).Select(node => Scalar.Exp(Lowest + (node * Step)).Value)];
        Family.Invert(parameters, positions);
        double[] slopes = Array.ConvertAll(Family.NumericInverse.Slopes(parameters, positions), slope => Step / slope);
        for (int cell = 0; cell < Cells; cell++)
        {
            double rise = positions[cell + 1] - positions[cell];
            var (near, far) = (slopes[cell], slopes[cell + 1]);
            (into[4 * cell], into[(4 * cell) + 1]) = (positions[cell], near);
            (into[(4 * cell) + 2], into[(4 * cell) + 3]) = ((3 * rise) - (2 * near) - far, near + far - (2 * rise));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Interpolate(double[] from)
    {
        Span<T> hazards = table[SampleColumn.Hazard],
            positions = table[SampleColumn.Position];
        for (int i = 0; i < positions.Length; i++)
        {
            T place = (QuickMath.LogOfNormal(hazards[i]) - Lowest) * (1 / Step);
            positions[i] = T.Min(Cells - 1e-9, T.Max(0, place));
        }

        foreach (ref double place in Lane.Numbers(positions))
        {
            int cell = double.ConvertToIntegerNative<int>(place);
            double within = place - cell;
            ReadOnlySpan<double> cubic = from.AsSpan(4 * cell, 4);
            place = cubic[0] + (within * (cubic[1] + (within * (cubic[2] + (within * cubic[3])))));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SolveTheRest()
    {
        Span<T> positions = table[SampleColumn.Position];
        for (int i = 0; i < positions.Length; i++)
        {
            T missed = ~(T.Abs(positions[i]) < double.PositiveInfinity);
            for (int lane = 0; T.Any(missed) && lane < T.Count; lane++)
            {
                if (Lane.IsSet(missed, lane))
                {
                    double hazard = Lane.Get(table[SampleColumn.Hazard][i], lane);
                    Lane.Of(ref positions[i])[lane] = new Distribution(Family, parameters).AtHazard(hazard);
                }
            }
        }
    }
}
