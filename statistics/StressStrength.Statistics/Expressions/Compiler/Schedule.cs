namespace StressStrength.Statistics.Expressions;

/// <summary>A variable or a column, and the formula that it is to be set to.</summary>
internal readonly record struct Assignment(Expr Target, Expr Value)
{
    public static IEnumerable<Assignment> Each(IEnumerable<Expr> targets, IEnumerable<Expr> values) =>
        targets.Zip(values, (target, value) => new Assignment(target, value));
}

/// <summary>What one emitted method does: straight code, or one loop over a block of a table's rows.</summary>
internal sealed record Stage(int Table, List<Expr> Nodes)
{
    public List<Assignment> Assignments { get; } = [];

    /// <summary>What it takes from variables, columns, constants and earlier stages.</summary>
    public IEnumerable<Expr> Inputs =>
        Nodes.SelectMany(node => node.Operands).Concat(Assignments.Select(each => each.Value)).Except(Nodes);
}

/// <summary>
/// Cuts formulas into stages. What does not move between runs is prepared once, what does not vary by row stays out of
/// the loops, and each loop has one layer of exps and logs, so that the processor can keep several rows in flight.
/// </summary>
internal sealed class Schedule
{
    /// <summary>
    /// Primitive operations in a stage. The JIT makes good use of registers up to a few hundred, and stops optimising
    /// at a few thousand.
    /// </summary>
    private const int LongestLine = 400, LongestLoop = 120;

    /// <summary>What an exp or a log counts for, and a sum, which holds a register throughout its loop.</summary>
    private const int FunctionCost = 18, SumCost = 9;

    /// <param name="assignments">In the operations of <see cref="Lowering.ToElementary"/>.</param>
    /// <param name="moves">Whether a variable or a column can change between runs with no new preparation.</param>
    public Schedule(IReadOnlyList<Assignment> assignments, Func<Expr, bool> moves)
    {
        List<Expr> nodes = Expr.Nodes(assignments.Select(each => each.Value));
        HashSet<Expr> moving = Expr.Dependents(nodes, node => node.Op is Op.Variable or Op.Column && moves(node));

        // Plain arithmetic on a row costs less to do again than to fetch.
        static bool IsWorthKeeping(Expr node) => node.ByRow ? IsFunction(node) || node.Op == Op.Divide : node.Depth > 0;
        Prepared = [.. nodes.Where(IsWorthKeeping).Except(moving)];
        Run = Cut(assignments.Select(each => each.Value), [.. Prepared], assignments);
        Prepared.IntersectWith(Run.SelectMany(stage => stage.Inputs));
        Prepare = Cut(nodes.Where(Prepared.Contains), [], []);
    }

    public List<Stage> Prepare { get; }
    public List<Stage> Run { get; }

    /// <summary>What <see cref="Prepare"/> leaves for <see cref="Run"/>.</summary>
    public HashSet<Expr> Prepared { get; }

    private static bool IsFunction(Expr node) =>
        node.Op is Op.Exp or Op.Expm1 or Op.Log or Op.Sqrt || node.Op.IsIncomplete();

    /// <summary>Straight code, then each table's loops, then the straight code that needs their sums.</summary>
    private static List<Stage> Cut(IEnumerable<Expr> roots, HashSet<Expr> done, IReadOnlyList<Assignment> assignments)
    {
        List<Expr> nodes = Expr.Nodes(roots, [.. done]);
        HashSet<Expr> summed = Expr.Dependents(nodes, node => node.IsSum);
        if (nodes.Exists(node => node.ByRow && summed.Contains(node)))
        {
            throw new NotSupportedException("A row cannot depend on a sum of the same run.");
        }

        List<Stage> stages = [];
        Add(stages, -1, nodes.Where(node => !node.ByRow && !summed.Contains(node)), done);
        foreach (var table in nodes.Where(node => node.Loop >= 0).GroupBy(node => node.Loop))
        {
            Dictionary<Expr, int> layers = [];
            foreach (Expr node in table)
            {
                int below = node.Operands.Select(operand => layers.GetValueOrDefault(operand)).Append(0).Max();
                layers[node] = below + (IsFunction(node) ? 1 : 0);
            }

            foreach (var layer in table.Where(IsFunction).GroupBy(node => layers[node]).OrderBy(layer => layer.Key))
            {
                Add(stages, table.Key, layer, done);
            }

            // Sums with a common factor go together, so that it soon gives up its register. With no sums, what is left
            // goes in the last loop.
            Expr[] sums = [.. table.Where(node => node.IsSum).OrderBy(sum => (sum.Left.Depth, sum.Left.Order))];
            Add(stages, table.Key, [.. sums, .. table], done, extend: sums is []);
            Assign(stages, table.Key, assignments);
        }

        Add(stages, -1, nodes, done, extend: true);
        Assign(stages, -1, assignments);
        return stages;
    }

    private static void Add(
        List<Stage> stages, int table, IEnumerable<Expr> roots, HashSet<Expr> done, bool extend = false)
    {
        static int Cost(Expr node) =>
            IsFunction(node) ? FunctionCost
            : node.IsSum ? SumCost * (node.Op == Op.Sum ? 1 : node.Operands.Length)
            : 1;
        int longest = table < 0 ? LongestLine : LongestLoop;
        int length = extend && stages is [.., var last] && last.Table == table ? last.Nodes.Sum(Cost) : longest;
        foreach (Expr node in Expr.Nodes(roots, done).Where(node => node.Operands is [_, ..]))
        {
            if (length >= longest)
            {
                stages.Add(new Stage(table, []));
                length = 0;
            }

            stages[^1].Nodes.Add(node);
            length += Cost(node);
        }
    }

    /// <summary>Targets are set last, so that every formula sees the values from before the run.</summary>
    private static void Assign(List<Stage> stages, int table, IReadOnlyList<Assignment> assignments)
    {
        foreach (Assignment assignment in assignments.Where(each => each.Target.Table == table))
        {
            if (stages is not [.., var last] || last.Table != table)
            {
                stages.Add(new Stage(table, []));
            }

            stages[^1].Assignments.Add(assignment);
        }
    }
}
