namespace StressStrength.Statistics.Methods;


/// <summary>A prior's numbers, as variables.</summary>
internal sealed record PriorVariables(Expr Shape, Expr Rate, Expr Low, Expr High)
{
    public static PriorVariables In(Variables variables) =>
        new(variables.Next(), variables.Next(), variables.Next(), variables.Next());

    /// <summary>Takes log(x − Low) as well as x, since the log survives where the difference underflows.</summary>
    public Expr LogDensity(Expr x, Expr logExcess) => ((Shape - 1) * logExcess) - ((Rate > 0) & (Rate * (x - Low)));
}

/// <summary>
/// Stretches the range that a prior and the data leave a parameter over the whole line: by a log if it has one end,
/// and by a logit if it has two.
/// </summary>
internal sealed class PriorAxis
{
    private static readonly Cache<Ends, Tape> Tapes = new();

    private readonly Tape tape;

    public PriorAxis(Priors priors, int index, PerSide<Sample> samples)
        : this(priors.ByIndex[index], priors.Model.Free[index], samples) { }

    public PriorAxis(Prior prior, FreeParameter free, PerSide<Sample> samples)
    {
        Prior = prior;
        Low = free.Parameter.Domain == Domain.Ceiling
            ? Math.Max(Prior.Low, free.Sides.Max(side => samples[side].Rows[^1].Position))
            : Prior.Low;
        High =
            free.Parameter.Domain == Domain.Threshold
                ? Math.Min(
                    Prior.High, free.Sides.Min(
                        side => samples[side].Failures > 0 ? samples[side].FirstFailure : double.PositiveInfinity))
                : Prior.High;
        tape = Tapes.Get(Ends, () =>
        {
            var variables = new Variables();
            var (value, logPrior, logJacobian) = Formulas(Ends, variables.Next(), PriorVariables.In(variables));
            return new Tape(value, logPrior, logJacobian);
        });
    }

    public Prior Prior { get; }
    public double Low { get; }
    public double High { get; }
    /// <summary>Which ends are finite.</summary>
    public Ends Ends => new(double.IsFinite(Low), double.IsFinite(High));

    /// <summary>Whether the prior allows only ends of the support that the data rule out.</summary>
    public bool IsEmpty => !(Low < High);

    /// <summary>The parameter at a coordinate, its log prior density, and the log of its slope there.</summary>
    public static (Expr Value, Expr LogPrior, Expr LogJacobian) Formulas(Ends ends, Expr z, PriorVariables prior)
    {
        if (!ends.Low)
        {
            return ends.High ? (prior.High - Expr.Exp(z), 0, z) : (z, 0, 0);
        }

        if (!ends.High)
        {
            return (prior.Low + Expr.Exp(z), prior.LogDensity(prior.Low + Expr.Exp(z), z), z);
        }

        Expr width = prior.High - prior.Low,
            logExcess = Expr.Log(width) - Expr.Log1pExp(-z),
            value = Expr.Select(z < 0, prior.Low + (width * Expr.Apply(Op.Logistic, z)),
                prior.High - (width * Expr.Apply(Op.Logistic, -z)));
        return (value, prior.LogDensity(value, logExcess), logExcess - Expr.Log1pExp(z));
    }

    public (double Value, double LogPrior, double LogJacobian) At(double z)
    {
        Span<double> found = stackalloc double[3];
        tape.Map([z, Prior.Shape, Prior.Rate, Low, High], [0], found);
        return (found[0], found[1], found[2]);
    }

    /// <summary>The coordinate of a value, or 0 for one that is not strictly inside the range.</summary>
    public double CoordinateOf(double value) =>
        !(value > Low && value < High) ? 0
        : double.IsInfinity(Low) ? (double.IsInfinity(High) ? value : Math.Log(High - value))
        : double.IsInfinity(High) ? Math.Log(value - Low)
        : Math.Log((value - Low) / (High - value));
}
