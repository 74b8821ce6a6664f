using System.Buffers;

namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Formulas as a list of steps, none of them twice, to be interpreted to full precision. It is ready at once, which
/// suits one fit; a <see cref="Routine"/> suits many. Rows go across the lanes, and are added in their own order.
/// </summary>
internal sealed class Tape
{
    /// <summary>Rows between two chances to interrupt.</summary>
    private const int Stretch = 256;

    private readonly int size;
    private readonly int[] results;
    private readonly Step[] before, after;
    private readonly Step[][] byRow;

    public Tape(params IReadOnlyList<Expr> formulas)
    {
        List<Expr> nodes = Expr.Nodes(formulas);
        var places = nodes.Index().ToDictionary(each => each.Item, each => each.Index);
        HashSet<Expr> summed = Expr.Dependents(nodes, node => node.IsSum);
        int Operand(Expr node, int which) => which < node.Operands.Length ? places[node.Operands[which]] : 0;
        Step[] Steps(Func<Expr, bool> wanted) => [.. nodes.Where(wanted)
            .Select(node => new Step(
                node.Op, places[node], Operand(node, 0), Operand(node, 1), Operand(node, 2), node.Number))];
        before = Steps(node => node.Loop < 0 && !summed.Contains(node));
        after = Steps(node => node.Loop < 0 && summed.Contains(node));
        int tables = nodes.Max(node => node.Loop) + 1;
        byRow = [.. Enumerable.Range(0, tables).Select(table => Steps(node => node.Loop == table))];
        (size, results) = (nodes.Count, [.. formulas.Select(formula => places[formula])]);
    }

    /// <summary>The first formula, with every column at one value.</summary>
    public double At(ReadOnlySpan<double> variables, double column = 0)
    {
        Span<double> values = stackalloc double[results.Length];
        Map(variables, [column], values);
        return values[0];
    }

    /// <summary>Formulas in which no column is left unsummed. A table is a list of columns.</summary>
    public double[] Evaluate(ReadOnlySpan<double> variables, params ReadOnlySpan<double[][]> tables) =>
        Lane.WideIsNative ? Evaluate<Wide>(variables, tables) : Evaluate<Narrow>(variables, tables);

    /// <summary>Formulas of one column at each row: all the first one's values, then all the second's.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Map(ReadOnlySpan<double> variables, ReadOnlySpan<double> column, Span<double> into)
    {
        Narrow[] values = Begin<Narrow>(variables);
        for (int from = 0; from < column.Length; from += Narrow.Count)
        {
            Pass(from);
            foreach (Step step in byRow is [var steps] ? steps : [])
            {
                values[step.Into] =
                    step.Op == Op.Column
                        ? Load<Narrow>(column, from)
                        : step.Op.Evaluate(values[step.A], values[step.B], values[step.C]);
            }

            for (int i = 0; i < results.Length; i++)
            {
                Lane.Store(values[results[i]], into.Slice((i * column.Length) + from, column.Length - from));
            }
        }

        ArrayPool<Narrow>.Shared.Return(values);
    }

    private double[] Evaluate<T>(ReadOnlySpan<double> variables, ReadOnlySpan<double[][]> tables)
        where T : unmanaged, ILanes<T>
    {
        T[] values = Begin<T>(variables);
        for (int table = 0; table < byRow.Length; table++)
        {
            Sum(byRow[table], tables[table], values);
        }

        foreach (Step step in after)
        {
            values[step.Into] = step.Op.Evaluate(values[step.A], values[step.B], values[step.C]);
        }

        double[] found = Array.ConvertAll(results, result => Lane.Get(values[result], 0));
        ArrayPool<T>.Shared.Return(values);
        return found;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Sum<T>(Step[] steps, double[][] columns, T[] values) where T : unmanaged, ILanes<T>
    {
        foreach (Step step in steps)
        {
            values[step.Into] = 0;
        }

        for (int from = 0, rows = columns[0].Length; from < rows; from += T.Count)
        {
            Pass(from);
            foreach (Step step in steps)
            {
                // Most steps are products and sums, which cost less than a call.
                values[step.Into] = step.Op switch
                {
                    Op.Multiply => values[step.A] * values[step.B],
                    Op.Add => values[step.A] + values[step.B],
                    Op.Column => Load<T>(columns[(int)step.Number], from),
                    Op.Sum => AddLanes(values[step.Into], values[step.A] * values[step.B], rows - from),
                    _ => step.Op.Evaluate(values[step.A], values[step.B], values[step.C]),
                };
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double AddLanes<T>(T total, T terms, int most) where T : unmanaged, ILanes<T>
    {
        double sum = Lane.Get(total, 0);
        foreach (double term in Lane.Of(ref terms)[..Math.Min(most, T.Count)])
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>Lanes past the end repeat the last row.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Load<T>(ReadOnlySpan<double> column, int from) where T : unmanaged, ILanes<T>
    {
        T lanes = column[^1];
        column[from..Math.Min(from + T.Count, column.Length)].CopyTo(Lane.Of(ref lanes));
        return lanes;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Pass(int row)
    {
        if (row % Stretch == 0)
        {
            Interruption.Point();
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private T[] Begin<T>(ReadOnlySpan<double> variables) where T : unmanaged, ILanes<T>
    {
        T[] values = ArrayPool<T>.Shared.Rent(size);
        foreach (Step step in before)
        {
            values[step.Into] = step.Op switch
            {
                Op.Constant => step.Number,
                Op.Variable => variables[(int)step.Number],
                _ => step.Op.Evaluate(values[step.A], values[step.B], values[step.C]),
            };
        }

        return values;
    }

    private readonly record struct Step(Op Op, int Into, int A, int B, int C, double Number);
}
