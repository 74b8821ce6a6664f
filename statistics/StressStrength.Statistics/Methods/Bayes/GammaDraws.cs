namespace StressStrength.Statistics.Methods;

/// <summary>
/// A Markov chain of log gamma draws in each lane, by Marsaglia and Tsang's (2000) method, for any shape. A
/// lane that rejects, as one in twenty does at most, keeps its last value. That leaves the distribution as it is, and
/// keeps the lanes in step.
/// </summary>
internal sealed class GammaDraws<T> where T : unmanaged, ILanes<T>
{
    private static readonly Routine Propose = new(() => [new(Expr.Column(0, 0), Proposal())], leaf => leaf.ByRow);

    private readonly Table<T> table = new(2);
    private readonly Kernel<T> kernel;
    /// <summary>A draw with a shape below 1 is one with a shape higher by 1, times a uniform to this power.</summary>
    private readonly double boost;

    private RandomStream<T> random;
    private T last;
    private int used;

    public GammaDraws(double shape, RandomStream<T> random)
    {
        (boost, shape) = shape < 1 ? (1 / shape, shape + 1) : (0, shape);
        var variables = new Workspace<T>(1);
        variables.All[0] = shape - (1.0 / 3);
        (this.random, last, kernel) = (random, T.Log(shape), new(Propose, variables, table));
        table.Resize(MemoryMap.Block);
    }

    [MethodImpl(AggressiveOptimization)]
    public T NextLog()
    {
        if (used % table.Rows == 0)
        {
            random.FillUniform(table[0]);
            random.FillUniform(table[1]);
            kernel.Run();
        }

        T proposal = table[0][used++ % table.Rows];
        last = T.Select(proposal < double.PositiveInfinity, proposal, last);
        return boost > 0 ? last + (boost * T.Log(random.Next())) : last;
    }

    /// <summary>From two uniforms; NaN if it is rejected, since a mask's bits are a NaN.</summary>
    private static Expr Proposal()
    {
        Expr d = Expr.Variable(0),
            normal = Expr.Apply(Op.InverseLogPhi, Expr.Log(Expr.Column(0, 0, positive: true))),
            root = 1 + (normal / Expr.Apply(Op.Sqrt, 9 * d)),
            logCube = 3 * Expr.Apply(Op.Log, root);
        Expr accepted =
            Expr.Log(Expr.Column(0, 1, positive: true))
            < (0.5 * normal * normal) + (d * (1 - (root * root * root) + logCube));
        return (Expr.Log(d) + logCube) | ~accepted;
    }
}
