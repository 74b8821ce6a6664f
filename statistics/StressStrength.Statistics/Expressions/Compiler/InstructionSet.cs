using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace StressStrength.Statistics.Expressions;

/// <summary>The intrinsic for each primitive operation, at one width. One lane is worked as two alike.</summary>
internal sealed class InstructionSet
{
    private readonly Type functions;
    private readonly Dictionary<Op, MethodInfo> methods;
    private readonly MethodInfo toBits, fromBits, incomplete;

    public InstructionSet(int lanes)
    {
        (functions, Type open) =
            lanes == Vector<double>.Count ? (typeof(Vector), typeof(Vector<>))
            : lanes == Vector512<double>.Count ? (typeof(Vector512), typeof(Vector512<>))
            : (typeof(Vector128), typeof(Vector128<>));
        (Lanes, Type) = (lanes, open.MakeGenericType(typeof(double)));
        Type bits = open.MakeGenericType(typeof(ulong));
        MethodInfo Binary(string name) => Type.GetMethod(name, [Type, Type])!;
        methods = new()
        {
            [Op.Add] = Binary("op_Addition"),
            [Op.Subtract] = Binary("op_Subtraction"),
            [Op.Multiply] = Binary("op_Multiply"),
            [Op.Divide] = Binary("op_Division"),
            [Op.And] = Binary("op_BitwiseAnd"),
            [Op.Or] = Binary("op_BitwiseOr"),
            [Op.Negate] = Type.GetMethod("op_UnaryNegation")!,
            [Op.Not] = Type.GetMethod("op_OnesComplement")!,
            [Op.Less] = Generic(nameof(Vector.LessThan)),
            [Op.LessOrEqual] = Generic(nameof(Vector.LessThanOrEqual)),
            [Op.Select] = Generic(nameof(Vector.ConditionalSelect)),
            [Op.Abs] = Generic(nameof(Vector.Abs)),
            [Op.Min] = Generic(nameof(Vector.MinNative)),
            [Op.Max] = Generic(nameof(Vector.MaxNative)),
            [Op.Sqrt] = Generic(functions == typeof(Vector) ? nameof(Vector.SquareRoot) : nameof(Vector128.Sqrt)),
            [Op.Fma] = functions.GetMethod(nameof(Vector.FusedMultiplyAdd), [Type, Type, Type])!,
            [Op.AddBits] = bits.GetMethod("op_Addition")!,
            [Op.ShiftLeft] = bits.GetMethod("op_LeftShift")!,
            [Op.ShiftRight] = bits.GetMethod("op_UnsignedRightShift")!,
        };
        incomplete = typeof(IncompleteFunctions).GetMethod(
            nameof(IncompleteFunctions.Call), [Type, Type, Type, typeof(Op)])!;
        toBits = Generic(nameof(Vector.As), typeof(double), typeof(ulong));
        fromBits = Generic(nameof(Vector.As), typeof(ulong), typeof(double));
    }

    public int Lanes { get; }
    public Type Type { get; }

    /// <summary>The registers that a loop can spare for sums or constants, of AVX-512's 32 or AVX2's 16.</summary>
    public int SpareRegisters => Lanes == Lane.MaxCount ? 24 : 10;

    /// <summary>Emits a node's operation, given the way to put an operand on the stack.</summary>
    public void Operate(ILGenerator il, Expr node, Action<Expr> push)
    {
        bool onBits = node.Op is Op.AddBits or Op.ShiftLeft or Op.ShiftRight;
        foreach (var (i, operand) in node.Operands.Index())
        {
            if (i == 1 && node.Op is Op.ShiftLeft or Op.ShiftRight)
            {
                il.Emit(OpCodes.Ldc_I4, operand.Index);
                continue;
            }

            push(operand);
            if (onBits)
            {
                il.Emit(OpCodes.Call, toBits);
            }
        }

        if (node.Op.IsIncomplete())
        {
            il.Emit(OpCodes.Ldc_I4, (int)node.Op);
        }

        il.Emit(OpCodes.Call, node.Op.IsIncomplete() ? incomplete : methods[node.Op]);
        if (onBits)
        {
            il.Emit(OpCodes.Call, fromBits);
        }
    }

    /// <summary>Replaces the address on the stack by the vector there.</summary>
    public void Load(ILGenerator il)
    {
        if (Lanes > 1)
        {
            il.Emit(OpCodes.Ldobj, Type);
            return;
        }

        il.Emit(OpCodes.Ldind_R8);
        il.Emit(OpCodes.Call, functions.GetMethod(nameof(Vector128.Create), 0, [typeof(double)])!);
    }

    /// <summary>Takes an address and a vector from the stack.</summary>
    public void Store(ILGenerator il)
    {
        if (Lanes > 1)
        {
            il.Emit(OpCodes.Stobj, Type);
            return;
        }

        il.Emit(OpCodes.Call, Generic(nameof(Vector128.ToScalar)));
        il.Emit(OpCodes.Stind_R8);
    }

    private MethodInfo Generic(string name, params Type[] arguments) =>
        functions.GetMember(name)
            .OfType<MethodInfo>()
            .Single(method => method.IsGenericMethodDefinition)
            .MakeGenericMethod(arguments is [] ? [typeof(double)] : arguments);
}
