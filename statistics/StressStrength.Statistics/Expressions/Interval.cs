namespace StressStrength.Statistics.Expressions;

/// <summary>Bounds on the values of a formula. They hold, but need not be the tightest.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Line => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Positive => new(0, double.PositiveInfinity);

    public static Interval Unit => new(0, 1);

    /// <summary>By interval arithmetic, given those of each variable.</summary>
    public static Interval Of(Expr formula, IReadOnlyList<Interval> variables)
    {
        Dictionary<Expr, Interval> known = [];
        foreach (Expr node in Expr.Nodes([formula]))
        {
            Interval found = node.Op switch
            {
                Op.Constant => new(node.Number, node.Number),
                Op.Variable => variables[node.Index],
                _ => Apply(node.Op, known[node.Left], known[node.Operands[^1]]),
            };
            known[node] = node.IsPositive ? found with { Low = Math.Max(0, found.Low) } : found;
        }

        return known[formula];
    }

    private static Interval Apply(Op op, Interval a, Interval b)
    {
        double At(double x, double y) =>
            op == Op.Multiply && (x == 0 || y == 0) ? 0 : op.Evaluate<Scalar>(x, y, y).Value;
        double[] corners = op switch
        {
            Op.Add => [a.Low + b.Low, a.High + b.High],
            Op.Subtract => [a.Low - b.High, a.High - b.Low],
            Op.Multiply => [At(a.Low, b.Low), At(a.Low, b.High), At(a.High, b.Low), At(a.High, b.High)],
            Op.Divide when b.Low >= 0 =>
                Apply(Op.Multiply, a, new(1 / b.High, 1 / Math.Abs(b.Low))) is var (low, high) ? [low, high] : [],
            Op.Negate or Op.Sqrt or Op.Exp or Op.Expm1 or Op.Log or Op.Log1p or Op.Log1pExp or Op.Log1mExp or Op.LogPhi => [At(a.Low, 0), At(a.High, 0)],
            _ => [double.NaN],
        };
        return corners.Any(double.IsNaN)
            ? (op == Op.LogPhi ? new(double.NegativeInfinity, 0) : Line)
            : new(corners.Min(), corners.Max());
    }
}
