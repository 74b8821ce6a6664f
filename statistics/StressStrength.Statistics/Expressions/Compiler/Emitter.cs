using System.Reflection.Emit;

namespace StressStrength.Statistics.Expressions;

/// <summary>A stage as machine code. Lengths are in bytes, and tables start at the block's first row.</summary>
internal delegate void StageCode(
    ref byte variables, ref byte own, ref byte table, nint stride, ref byte cache, nint length);

/// <summary>
/// Writes one stage as IL, with a local for each operation and a call to nothing but intrinsics. Only the kinds of
/// operation in <see cref="Op"/> can be written, so a user's formula never runs as code of its own.
/// </summary>
internal sealed class Emitter
{
    // The method's arguments. It is bound to a first that it ignores, which spares each call a shuffle.
    private const short Variables = 1, Own = 2, Table = 3, Stride = 4, Cache = 5, Length = 6;

    private readonly MemoryMap memory;
    private readonly InstructionSet instructions;
    private readonly ILGenerator il;
    private readonly HashSet<Expr> inputs;
    private readonly Dictionary<Expr, LocalBuilder> locals = [];
    private readonly LocalBuilder offset;
    private readonly int size;

    /// <summary>For each sum, the locals that it carries from row to row, and their next values.</summary>
    private readonly Dictionary<Expr, List<Assignment>> carried = [];

    private Emitter(Stage stage, MemoryMap memory, InstructionSet instructions, ILGenerator il)
    {
        (this.memory, this.instructions, this.il, inputs) = (memory, instructions, il, [.. stage.Inputs]);
        (offset, size) = (il.DeclareLocal(typeof(nint)), instructions.Lanes * sizeof(double));
    }

    public static StageCode Emit(Stage stage, MemoryMap memory, InstructionSet instructions)
    {
        Interruption.Point();
        Type address = typeof(byte).MakeByRefType();
        Type[] arguments = [typeof(object), address, address, address, typeof(nint), address, typeof(nint)];
        var method = new DynamicMethod($"Table{stage.Table}Nodes{stage.Nodes.Count}", null, arguments)
        {
            InitLocals = false,
        };
        new Emitter(stage, memory, instructions, method.GetILGenerator()).Write(stage);
        return method.CreateDelegate<StageCode>(instructions);
    }

    private static Traced AddRow(Expr sum, Traced total) =>
        sum.Left.IsOne ? Traced.Of(Op.Add, total, new(sum.Right)) : Traced.Fma(new(sum.Left), new(sum.Right), total);

    private void Write(Stage stage)
    {
        // The rest are summed in memory. On the stack, one would be five times slower whenever it straddled a page.
        List<Assignment> totals = [];
        foreach (Expr sum in stage.Nodes.Where(node => node.IsSum).OrderBy(sum => sum.Op == Op.Sum))
        {
            inputs.Add(sum);
            if (sum.Op == Op.SumOfLogs || locals.Count < instructions.SpareRegisters)
            {
                totals.Add(new(sum, Accumulate(sum).Node));
            }
        }

        if (stage.Table >= 0 && totals is [])
        {
            Preload(stage);
        }

        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Stloc, offset);
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        stage.Nodes.ForEach(Compute);
        Set(stage.Assignments);
        if (stage.Table >= 0)
        {
            Repeat(top);
        }

        Set(totals);
        il.Emit(OpCodes.Ret);
    }

    /// <summary>
    /// An instruction can take only its last operand from memory. So a loop with registers to spare keeps in them the
    /// constants that stand elsewhere, which makes an exp about a sixth quicker.
    /// </summary>
    private void Preload(Stage stage)
    {
        IEnumerable<Expr> wanted = Expr.Nodes(
                stage.Nodes.Select(node => Lowering.ToPrimitive(node) ?? node),
                [.. inputs])
            .Where(node => node.Op is Op.Fma or Op.Min or Op.Max)
            .Select(node => node.Op == Op.Fma ? node.Right : node.Left)
            .Where(operand => !operand.ByRow);
        foreach (Expr constant in wanted.Distinct().Take(instructions.SpareRegisters - 1))
        {
            Push(constant);
            Keep(constant);
        }
    }

    /// <summary>Sets up the locals that a sum carries from row to row, and returns its total after the loop.</summary>
    private Traced Accumulate(Expr sum)
    {
        var (a, b) = (new Traced(sum.Left), new Traced(sum.Right));
        Traced Carry(Expr start, Func<Traced, Traced> next)
        {
            // No variable has a negative number, so this stands for the local alone.
            var local = new Traced(Expr.Variable(-1 - locals.Count));
            Push(start);
            Keep(local.Node);
            carried[sum].Add(new(local.Node, next(local).Node));
            return local;
        }

        carried[sum] = [];
        if (sum.Op == Op.Sum)
        {
            return Carry(sum, total => AddRow(sum, total));
        }

        Traced product = Carry(1, sofar => Traced.Of(Op.Multiply, sofar, a));
        Traced? excess = sum.Operands is [_] ? null : Carry(0, sofar => Traced.Fma(sofar, a, b));
        return new Traced(sum) + Lowering.LogOfProduct(product, excess);
    }

    private void Compute(Expr node)
    {
        if (!node.IsSum)
        {
            Define(node);
            Set(memory.IsKept(node) ? [new(node, node)] : []);
            return;
        }

        if (!carried.TryGetValue(node, out List<Assignment>? updates))
        {
            Set([new(node, AddRow(node, new(node)).Node)]);
        }

        foreach (var (local, next) in updates ?? [])
        {
            instructions.Operate(il, next, Push);
            il.Emit(OpCodes.Stloc, locals[local]);
        }
    }

    /// <summary>Stores each value at its target's address, having first read all that they need.</summary>
    private void Set(List<Assignment> assignments)
    {
        foreach (Expr value in assignments.Select(each => each.Value))
        {
            Define(value);
            if (!locals.ContainsKey(value))
            {
                Push(value);
                Keep(value);
            }
        }

        foreach (var (target, value) in assignments)
        {
            Address(target);
            Push(value);
            instructions.Store(il);
        }
    }

    private void Define(Expr node)
    {
        if (node.Operands is [] || locals.ContainsKey(node) || inputs.Contains(node))
        {
            return;
        }

        if (Lowering.ToPrimitive(node) is { } primitive)
        {
            Define(primitive);
            locals[node] = locals[primitive];
            return;
        }

        Array.ForEach(node.Operands, Define);
        instructions.Operate(il, node, Push);
        Keep(node);
    }

    private void Keep(Expr node)
    {
        locals[node] = il.DeclareLocal(instructions.Type);
        il.Emit(OpCodes.Stloc, locals[node]);
    }

    private void Push(Expr node)
    {
        if (locals.TryGetValue(node, out LocalBuilder? local))
        {
            il.Emit(OpCodes.Ldloc, local);
            return;
        }

        Address(
            node.Operands is [] || inputs.Contains(node)
                ? node
                : throw new InvalidOperationException($"{node.Op} is used before it is worked out."));
        instructions.Load(il);
    }

    private void Address(Expr node)
    {
        List<Expr> cached = memory.CacheOf(node.Table);
        var (start, place, spacing) =
            node.Op == Op.Variable ? (Variables, node.Index, 0)
            : node.Op == Op.Column ? (Table, 0, 1)
            : cached.Contains(node) ? (Cache, cached.IndexOf(node), cached.Count)
            : (Own, memory.OwnPlace(node), node.ByRow ? 1 : 0);
        il.Emit(OpCodes.Ldarg, start);
        if (node.Op == Op.Column && node.Index > 0)
        {
            il.Emit(OpCodes.Ldarg, Stride);
            AddMultiple(node.Index);
        }

        if (spacing > 0)
        {
            il.Emit(OpCodes.Ldloc, offset);
            AddMultiple(spacing);
        }

        il.Emit(OpCodes.Ldc_I4, place * size);
        il.Emit(OpCodes.Add);
    }

    private void AddMultiple(int times)
    {
        il.Emit(OpCodes.Ldc_I4, times);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
    }

    private void Repeat(Label top)
    {
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Ldc_I4, size);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, offset);
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Ldarg, Length);
        il.Emit(OpCodes.Blt, top);
    }
}
