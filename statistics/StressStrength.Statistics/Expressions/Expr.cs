namespace StressStrength.Statistics.Expressions;

/// <summary>
/// A formula, as a number that remembers how it was made. Formulas made in the same way are equal, which is how their
/// common terms come to be shared. This part is the graph; the others make its nodes, and simplify as they do.
/// </summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    /// <summary>A hash of all that is below, wide enough to stand for it.</summary>
    private readonly UInt128 content;

    /// <summary>A node exactly as given, with nothing simplified.</summary>
    public Expr(Op op, params Expr[] operands)
    {
        (Op, Operands, Table) = (op, operands, -1);
        foreach (Expr operand in operands)
        {
            Table = IsSum ? -1 : Math.Max(Table, operand.Table);
            Depth = Math.Max(Depth, operand.Depth + 1);
            HasVariable |= operand.HasVariable;
        }

        bool swap = op is Op.Add or Op.Multiply && Left.content > Right.content;
        content = Mix(0, (ulong)op);
        for (int i = 0; i < operands.Length; i++)
        {
            content = Mix(content, operands[swap ? 1 - i : i].content);
        }
    }

    private Expr(Op op, double number, int table, bool positive)
    {
        (Op, Operands, Number, Table, IsPositive) = (op, [], number, table, positive);
        (Index, HasVariable) = ((int)number, op == Op.Variable);
        content = Mix(
            Mix(0, (ulong)op), new((ulong)((2 * table) + (positive ? 3 : 2)), BitConverter.DoubleToUInt64Bits(number)));
    }

    public Op Op { get; }
    public Expr[] Operands { get; }

    /// <summary>The first two operands, as far as <see cref="Op"/> has any.</summary>
    public Expr Left => Operands.Length > 0 ? Operands[0] : null!;
    public Expr Right => Operands.Length > 1 ? Operands[1] : null!;

    /// <summary>A constant's value, or the number of a variable or a column.</summary>
    public double Number { get; }
    public int Index { get; }

    /// <summary>The table from whose rows it varies, or −1.</summary>
    public int Table { get; }
    public bool ByRow => Table >= 0;
    public bool IsSum => Op is Op.Sum or Op.SumOfLogs;

    /// <summary>The table in whose loop it is worked out, or −1.</summary>
    public int Loop => IsSum ? Operands.Max(operand => operand.Table) : Table;
    public bool HasVariable { get; }

    /// <summary>The longest path down to a leaf.</summary>
    public int Depth { get; }

    /// <summary>Whether it is known never to be negative.</summary>
    public bool IsPositive { get; init; }

    /// <summary>Whether it is a weight that is 0 or 1 in every row.</summary>
    public bool IsIndicator { get; private init; }

    /// <summary>An arbitrary order, which is the same in every process.</summary>
    public UInt128 Order => content;

    public static bool operator ==(Expr? a, Expr? b) => a?.content == b?.content;
    public static bool operator !=(Expr? a, Expr? b) => !(a == b);

    /// <summary>A constant with exactly these bits, even a negative one.</summary>
    public static Expr Literal(double value) => new(Op.Constant, value, -1, value >= 0);

    public static Expr Variable(int number, bool positive = false) => new(Op.Variable, number, -1, positive);

    /// <summary>A positive column is taken to hold no zero, and nothing subnormal.</summary>
    public static Expr Column(int table, int number, bool positive = false) => new(Op.Column, number, table, positive);

    public static Expr IndicatorColumn(int table, int number) =>
        new(Op.Column, number, table, false) { IsIndicator = true };

    /// <summary>Σ weight · term over their table's rows. If neither varies by row, they stand for one row.</summary>
    public static Expr Sum(Expr weight, Expr term) => Sum(weight, term, Math.Max(weight.Table, term.Table));

    /// <summary>If all the rows are alike, the sum must still say which table it is over.</summary>
    public static Expr Sum(Expr weight, Expr term, int table) =>
        table < 0 || term.IsZero ? weight * term
        : weight.ByRow || term.ByRow ? new(Op.Sum, weight, term)
        : weight * term * new Expr(Op.Sum, 1, (Column(table, 0) < double.PositiveInfinity) & 1);

    /// <summary>Of nodes that each come after their operands, the sources and all that depend on one.</summary>
    public static HashSet<Expr> Dependents(List<Expr> nodes, Func<Expr, bool> isSource)
    {
        HashSet<Expr> found = [];
        found.UnionWith(nodes.Where(node => isSource(node) || Array.Exists(node.Operands, found.Contains)));
        return found;
    }

    /// <summary>Every node not yet seen, each after its operands. It adds them to those seen.</summary>
    public static List<Expr> Nodes(IEnumerable<Expr> roots, HashSet<Expr>? seen = null)
    {
        seen ??= [];
        List<Expr> order = [];
        Stack<(Expr Node, int Next)> path = [];
        foreach (Expr root in roots.Where(seen.Add))
        {
            path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                if (top.Next == top.Node.Operands.Length)
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.Next + 1));
                if (seen.Add(top.Node.Operands[top.Next]))
                {
                    path.Push((top.Node.Operands[top.Next], 0));
                }
            }
        }

        Interruption.Point();
        return order;
    }

    /// <summary>The formulas made anew, with each node for which there is a replacement replaced.</summary>
    public static Expr[] Rewrite(IReadOnlyList<Expr> roots, Func<Expr, Expr?> replacement)
    {
        Dictionary<Expr, Expr> made = [];
        foreach (Expr node in Nodes(roots))
        {
            Expr[] operands = Array.ConvertAll(node.Operands, operand => made[operand]);
            made[node] = replacement(node) ?? (operands.SequenceEqual(node.Operands) ? node : node.Remake(operands));
        }

        return [.. roots.Select(root => made[root])];
    }

    public Expr Rewrite(Func<Expr, Expr?> replacement) => Rewrite([this], replacement)[0];

    /// <summary>The formula with each variable replaced by the value that has its number.</summary>
    public Expr With(IReadOnlyList<Expr> values) => Rewrite(node => node.Op == Op.Variable ? values[node.Index] : null);

    /// <summary>A formula of one column, at some value of it.</summary>
    public Expr At(Expr value) => Rewrite(node => node.Op == Op.Column ? value : null);

    public Expr Replace(Expr part, Expr by) => Rewrite(node => node == part ? by : null);

    public bool Uses(Expr part) => Nodes([this]).Contains(part);

    public bool Equals(Expr? other) => this == other;

    public override bool Equals(object? obj) => this == obj as Expr;

    public override int GetHashCode() => (int)content;

    public override string ToString() =>
        Op switch
        {
            Op.Constant => $"{Number}",
            Op.Variable => $"v{Index}",
            Op.Column => $"c{Table}.{Index}",
            _ => $"{Op}({string.Join<Expr>(", ", Operands)})",
        };

    private static UInt128 Mix(UInt128 sofar, UInt128 next)
    {
        ulong low = new StreamKey((ulong)sofar).With((long)next).With((long)(next >> 64)).Bits;
        return new(new StreamKey((ulong)(sofar >> 64) ^ low).With((long)(next >> 64)).Bits, low + (ulong)(sofar >> 64));
    }
}
