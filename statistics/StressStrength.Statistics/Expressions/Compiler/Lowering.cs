namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Rewrites formulas in what a processor does well. The first step leaves exp, log and square roots whole, since loops
/// are split between them. The second takes those apart too, so that nothing depends on what the JIT will inline.
/// </summary>
internal static class Lowering
{
    /// <summary>A product of a block's factors is trusted within this and its reciprocal.</summary>
    private const double LargestProduct = 1e290;

    /// <summary>Expands special functions, shares reciprocals, fuses products, and sums logs as products.</summary>
    public static Expr[] ToElementary(IReadOnlyList<Expr> formulas)
    {
        Dictionary<Expr, Traced> lowered = [];
        foreach (Expr node in Expr.Nodes(formulas))
        {
            Traced[] operands = Array.ConvertAll(node.Operands, operand => lowered[operand]);
            Traced made = node.Op switch
            {
                Op.Constant or Op.Variable or Op.Column => new(node),
                Op.Sum => Sum(node.Left, node.Right, lowered),
                Op.Divide => operands[0] * (node.Right.Value is { } divisor ? 1 / divisor : 1 / operands[1]),
                Op.Add => Add(operands[0], operands[1]) ?? Add(operands[1], operands[0]) ?? operands[0] + operands[1],
                Op.Subtract => Subtract(operands[0], operands[1]),
                _ when node.Op.IsIncomplete() => Traced.Of(node.Op, operands[0], operands[1], operands[^1]),
                _ => node.Op.Apply(operands[0], operands[Math.Min(1, operands.Length - 1)], operands[^1]),
            };
            lowered[node] =
                node.IsPositive && made.Node is { Operands: [_, ..] } known
                    ? new(new Expr(known.Op, known.Operands) { IsPositive = true })
                    : made;
        }

        return [.. formulas.Select(formula => lowered[formula].Node)];
    }

    /// <summary>
    /// An exp or a log in primitive operations; null for any other node. A positive column holds only normal numbers,
    /// so its log needs no guard, and the root of a multiple of it can take the short way too.
    /// </summary>
    public static Expr? ToPrimitive(Expr node)
    {
        var x = new Traced(node.Left);
        bool isNegative = node.Left is { Op: Op.Negate, Left: { Op: Op.Abs } or { IsPositive: true } };
        return node switch
        {
            { Op: Op.Exp } => QuickMath.Exp(x, isNegative).Node,
            { Op: Op.Expm1 } => QuickMath.Expm1(x, isNegative).Node,
            { Op: Op.Log, Left: { Op: Op.Column, IsPositive: true } } => QuickMath.LogOfNormal(x).Node,
            { Op: Op.Log, ByRow: true } => QuickMath.LogOfPositive(x).Node,
            { Op: Op.Log } => QuickMath.Log(x).Node,
            { Op: Op.Sqrt, Left: { Op: Op.Multiply, Left: { Op: Op.Column, IsPositive: true } } } => QuickMath.Sqrt(x)
                .Node,
            _ => null,
        };
    }

    /// <summary>
    /// The log of a block's product, or NaN if that has left the doubles. Given the product less 1 as well, it keeps
    /// its digits where every factor is close to 1.
    /// </summary>
    public static Traced LogOfProduct(Traced product, Traced? excess)
    {
        Traced log = QuickMath.LogOfNormal(product);
        if (excess is { } exact)
        {
            log += (product > 0.5) & (product < 2) & ((exact - (product - 1)) / product);
        }

        // A mask's bits are a NaN.
        return log | ~((product > 1 / LargestProduct) & (product < LargestProduct));
    }

    private static Traced? Add(Traced product, Traced addend) =>
        product.Node is { Op: Op.Multiply } node && (node.ByRow || !addend.Node.ByRow)
            ? Traced.Fma(new(node.Left), new(node.Right), addend)
            : null;

    /// <summary>The sign goes, if it can, to an operand that does not vary by row, where it costs nothing.</summary>
    private static Traced Subtract(Traced left, Traced right)
    {
        if (right.Node is not { Op: Op.Multiply } node || (left.Node.ByRow && !node.ByRow))
        {
            return Add(left, -right) ?? left - right;
        }

        var (signed, other) = node.Right.ByRow ? (node.Left, node.Right) : (node.Right, node.Left);
        return Traced.Fma(-new Traced(signed), new(other), left);
    }

    private static Traced Sum(Expr weight, Expr term, Dictionary<Expr, Traced> lowered)
    {
        Traced w = lowered[weight];
        if ((weight.IsOne || weight.IsIndicator) && term.Op is Op.Log or Op.Log1p or Op.Log1mExp or Op.Log1pExp)
        {
            Traced Kept(Traced value, double otherwise) =>
                weight.IsOne ? value : Traced.Select(w > 0, value, otherwise);
            Traced Logs(Traced factor, Traced excess) => Traced.Of(Op.SumOfLogs, Kept(factor, 1), Kept(excess, 0));
            Traced x = lowered[term.Left],
                odds = Traced.Exp(-Traced.Abs(x));
            return term.Op switch
            {
                Op.Log => Traced.Of(Op.SumOfLogs, Kept(term.Left.IsPositive ? x : Traced.Max(0, x), 1)),
                Op.Log1p => Logs(term.Left.IsPositive ? 1 + x : Traced.Max(0, 1 + x), x),
                Op.Log1mExp => Logs(-Traced.Expm1(-x), -Traced.Exp(-x)),
                _ => Traced.Of(Op.Sum, w, Traced.Max(0, x)) + Logs(1 + odds, odds),
            };
        }

        // The last multiplication fuses with the addition, and the weight goes to the factor that other sums share.
        return term.Op == Op.Multiply && (weight.IsOne || !term.Right.HasVariable)
            ? SumOfProducts(w * lowered[term.Left], lowered[term.Right])
            : SumOfProducts(w, lowered[term]);
    }

    private static Traced SumOfProducts(Traced left, Traced right) =>
        left.IsNegated ? -SumOfProducts(-left, right)
        : right.IsNegated ? -SumOfProducts(left, -right)
        : Traced.Of(Op.Sum, left, right);
}
