using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Runs a tape on lanes, a column of rows at a time, so that choosing a step costs little beside taking it. What depends
/// on the parameters alone is worked out once.
/// </summary>
internal sealed class TapeColumns<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Few enough for the columns of a long tape to stay close to the processor.</summary>
    public const int MostRows = 16;

    private readonly Tape tape;
    private LaneBuffer<T> memory;
    private int rows;

    public TapeColumns(Tape tape)
    {
        this.tape = tape;
        memory.Reserve(tape.Steps.Length * MostRows);
    }

    /// <summary>One formula's values, as of the last <see cref="Run"/>.</summary>
    public ReadOnlySpan<T> this[int formula] => Column(tape.Results[formula])[..rows];

    [MethodImpl(AggressiveOptimization)]
    public void SetParameters(ReadOnlySpan<T> parameters)
    {
        for (int i = 0; i < tape.Steps.Length; i++)
        {
            ref readonly Step step = ref tape.Steps[i];
            if (!step.ByRow)
            {
                Span<T> column = Column(i);
                Take(step, column[..1]);
                T value = step.Op == Op.Variable ? parameters[(int)step.Number - 1] : column[0];
                foreach (ref T row in column)
                {
                    row = value;
                }
            }
        }
    }

    /// <summary>Takes as many of the positions as fit, and returns how many that is.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Run(ReadOnlySpan<T> positions)
    {
        rows = Math.Min(positions.Length, MostRows);
        for (int i = 0; i < tape.Steps.Length; i++)
        {
            ref readonly Step step = ref tape.Steps[i];
            if (step is { ByRow: true, Op: Op.Variable })
            {
                positions[..rows].CopyTo(Column(i));
            }
            else if (step.ByRow)
            {
                Take(step, Column(i)[..rows]);
            }
        }

        return rows;
    }

    [MethodImpl(AggressiveInlining)]
    private Span<T> Column(int step) => memory.First((step + 1) * MostRows)[(step * MostRows)..];

    [MethodImpl(AggressiveOptimization)]
    private void Take(in Step step, Span<T> into)
    {
        ReadOnlySpan<T> a = Column(Math.Max(step.Left, 0))[..into.Length], b = Column(Math.Max(step.Right, 0))[..into.Length];
        switch (step.Op)
        {
            case Op.Constant: into[0] = step.Number; break;
            case Op.Add: Each<Sum>(a, b, into); break;
            case Op.Subtract: Each<Difference>(a, b, into); break;
            case Op.Multiply: Each<Product>(a, b, into); break;
            case Op.Divide: Each<Quotient>(a, b, into); break;
            case Op.Negate: Each<Negative>(a, b, into); break;
            case Op.Exp: Each<Exponential>(a, b, into); break;
            case Op.Log: Each<Logarithm>(a, b, into); break;
            case Op.Log1mExp: Each<OtherTail>(a, b, into); break;
            case Op.Apply:
                for (int i = 0; i < into.Length; i++)
                {
                    into[i] = step.Function.Value(a[i]);
                }

                break;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Each<TOperation>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> into)
        where TOperation : struct, IOperation
    {
        for (int i = 0; i < into.Length; i++)
        {
            into[i] = TOperation.Of(a[i], b[i]);
        }
    }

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
