using System.Buffers;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Formulas;

/// <summary>One operation, on the results of earlier ones.</summary>
/// <param name="Op">What it does.</param>
/// <param name="Left">The step that gives its first operand.</param>
/// <param name="Right">The step that gives its second.</param>
/// <param name="Number">A constant's value, or a variable's number.</param>
/// <param name="Function">What <see cref="Op.Apply"/> applies.</param>
/// <param name="ByRow">Whether it depends on variable 0.</param>
internal readonly record struct Step(Op Op, int Left, int Right, double Number, Special Function, bool ByRow);

/// <summary>
/// Formulas as a list of steps, none of them twice. Variable 0 is a row's position, and the parameters follow it.
/// </summary>
internal sealed class Tape
{
    public Tape(params IEnumerable<Expr> formulas)
    {
        var visited = new Dictionary<Expr, int>();
        var places = new Dictionary<Step, int>();
        var steps = new List<Step>();
        Results = [.. formulas.Select(Record)];
        Steps = [.. steps];

        int Record(Expr? node)
        {
            if (node is null || visited.TryGetValue(node, out int place))
            {
                return node is null ? -1 : visited[node];
            }

            int left = Record(node.Left),
                right = Record(node.Right);
            (left, right) = node.Op is Op.Add or Op.Multiply && left > right ? (right, left) : (left, right);
            bool byRow =
                node is { Op: Op.Variable, Number: 0 }
                || (left >= 0 && steps[left].ByRow)
                || (right >= 0 && steps[right].ByRow);
            var step = new Step(node.Op, left, right, node.Number, node.Function, byRow);
            if (!places.TryGetValue(step, out place))
            {
                places[step] = place = steps.Count;
                steps.Add(step);
            }

            return visited[node] = place;
        }
    }

    public Step[] Steps { get; }

    /// <summary>The step that gives each formula.</summary>
    public int[] Results { get; }

    public bool Uses(int variable) => Array.Exists(Steps, step => step.Op == Op.Variable && step.Number == variable);

    /// <summary>The first formula and the last, at one position.</summary>
    public (T First, T Last) At<T>(T position, ReadOnlySpan<T> parameters)
        where T : IReal<T>
    {
        T[] values = ArrayPool<T>.Shared.Rent(Steps.Length);
        for (int i = 0; i < Steps.Length; i++)
        {
            var (op, left, right, number, function, _) = Steps[i];
            values[i] = op switch
            {
                Op.Constant => number,
                Op.Variable => number == 0 ? position : parameters[(int)number - 1],
                Op.Add => values[left] + values[right],
                Op.Subtract => values[left] - values[right],
                Op.Multiply => values[left] * values[right],
                Op.Divide => values[left] / values[right],
                Op.Negate => -values[left],
                Op.Exp => T.Exp(values[left]),
                Op.Log => T.Log(values[left]),
                Op.Log1mExp => T.Log1mExp(values[left]),
                _ => T.Apply(function, values[left]),
            };
        }

        (T, T) results = (values[Results[0]], values[Results[^1]]);
        ArrayPool<T>.Shared.Return(values, clearArray: !typeof(T).IsValueType);
        return results;
    }
}
