using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Runs a tape on lanes, a column of rows at a time, so that choosing a step costs little beside taking it. What
/// depends on the parameters alone is worked out once.
/// </summary>
internal sealed class TapeColumns<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Few enough for the columns of a long tape to stay close to the processor.</summary>
    public const int MostRows = 32;

    private readonly int[] results;
    private readonly Instruction[] once,
        byRow;
    private readonly int position;
    private LaneBuffer<T> memory;
    private int rows;

    /// <summary>
    /// A column serves again once nothing needs it, which keeps the columns few and close to the processor.
    /// </summary>
    public TapeColumns(Tape tape)
    {
        Step[] steps = tape.Steps;
        int[] lastUse = new int[steps.Length],
            offsets = new int[steps.Length];
        foreach (var (i, step) in steps.Index())
        {
            lastUse[Math.Max(step.Left, 0)] = lastUse[Math.Max(step.Right, 0)] = i;
        }

        Array.ForEach(tape.Results, result => lastUse[result] = steps.Length);
        var free = new Stack<int>();
        var instructions = new List<Instruction>();
        int size = 0;
        foreach (var (i, step) in steps.Index())
        {
            int[] operands = [.. new[] { step.Left, step.Right }.Where(operand => operand >= 0).Distinct()];
            foreach (
                int spent in operands.Where(operand =>
                    lastUse[operand] == i && steps[operand] is { ByRow: true, Op: not Op.Variable }
                )
            )
            {
                free.Push(offsets[spent]);
            }

            int length = step.ByRow || lastUse[i] == steps.Length ? MostRows : 1;
            offsets[i] =
                step is { ByRow: true, Op: not Op.Variable } && free.TryPop(out int reused)
                    ? reused
                    : (size += length) - length;
            Operand Of(int operand) => operand < 0 ? default : new(offsets[operand], steps[operand].ByRow ? 1 : 0);
            instructions.Add(new Instruction(step, Of(step.Left), Of(step.Right), offsets[i], length));
        }

        results = Array.ConvertAll(tape.Results, result => offsets[result]);
        position = instructions.Find(each => each.Step is { ByRow: true, Op: Op.Variable })?.Into ?? size;
        once = [.. instructions.Where(each => !each.Step.ByRow)];
        byRow = [.. instructions.Where(each => each.Step is { ByRow: true, Op: not Op.Variable })];
        memory.Reserve(Size = size + (2 * MostRows));
    }

    private int Size { get; }

    /// <summary>One formula's values, as of the last <see cref="Run"/>.</summary>
    public ReadOnlySpan<T> this[int formula]
    {
        [MethodImpl(AggressiveInlining)]
        get => memory.First(Size).Slice(results[formula], rows);
    }

    [MethodImpl(AggressiveOptimization)]
    public void SetParameters(ReadOnlySpan<T> parameters)
    {
        Span<T> all = memory.First(Size);
        foreach (Instruction each in once)
        {
            all[each.Into] = each.Step.Op == Op.Variable ? parameters[(int)each.Step.Number - 1] : each.Step.Number;
            Take(each, all, 1);
            for (int row = 1; row < each.Length; row++)
            {
                all[each.Into + row] = all[each.Into];
            }
        }
    }

    /// <summary>Takes as many of the positions as fit, and returns how many that is.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Run(ReadOnlySpan<T> positions)
    {
        Span<T> all = memory.First(Size);
        rows = Math.Min(positions.Length, MostRows);
        positions[..rows].CopyTo(all[position..]);
        foreach (Instruction each in byRow)
        {
            Take(each, all, rows);
        }

        return rows;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Take(Instruction each, Span<T> all, int count)
    {
        switch (each.Step.Op)
        {
            case Op.Add:
                Each<Sum>(each, all, count);
                break;
            case Op.Subtract:
                Each<Difference>(each, all, count);
                break;
            case Op.Multiply:
                Each<Product>(each, all, count);
                break;
            case Op.Divide:
                Each<Quotient>(each, all, count);
                break;
            case Op.Negate:
                Each<Negative>(each, all, count);
                break;
            case Op.Exp:
                Each<Exponential>(each, all, count);
                break;
            case Op.Log:
                Each<Logarithm>(each, all, count);
                break;
            case Op.Log1mExp:
                Each<OtherTail>(each, all, count);
                break;
            case Op.Apply:
                Apply(each, all, count);
                break;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Apply(Instruction each, Span<T> all, int count)
    {
        for (int i = 0; i < count; i++)
        {
            all[each.Into + i] = each.Step.Function.Value(all[each.Left.Offset + i]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Each<TOperation>(Instruction each, Span<T> all, int count)
        where TOperation : struct, IOperation
    {
        var ((left, leftStride), (right, rightStride)) = (each.Left, each.Right);
        foreach (ref T result in all.Slice(each.Into, count))
        {
            result = TOperation.Of(all[left], all[right]);
            (left, right) = (left + leftStride, right + rightStride);
        }
    }

    /// <summary>Where an operand is; its stride is 0 if all rows share it.</summary>
    private readonly record struct Operand(int Offset, int Stride);

    private sealed record Instruction(Step Step, Operand Left, Operand Right, int Into, int Length);

    private interface IOperation
    {
        static abstract T Of(T a, T b);
    }

    private readonly struct Sum : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => a + b;
    }

    private readonly struct Difference : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => a - b;
    }

    private readonly struct Product : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => a * b;
    }

    private readonly struct Quotient : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => a / b;
    }

    private readonly struct Negative : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => -a;
    }

    private readonly struct Exponential : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => T.Exp(a);
    }

    private readonly struct Logarithm : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => T.Log(a);
    }

    private readonly struct OtherTail : IOperation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Of(T a, T b) => T.Log1mExp(a);
    }
}
