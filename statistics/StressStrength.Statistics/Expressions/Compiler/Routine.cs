namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Assignments to be carried out in every lane, very many times. It is derived and compiled when first run at a width,
/// and threads share the code; each runs it through a <see cref="Kernel{T}"/> of its own.
/// </summary>
/// <param name="derive">Gives the assignments, which all happen at once.</param>
/// <param name="moves">Which variables and columns may change with no new preparation; by default, all.</param>
internal sealed class Routine(Func<IEnumerable<Assignment>> derive, Func<Expr, bool>? moves = null)
{
    private readonly Code?[] byLanes = new Code?[Lane.MaxCount + 1];

    /// <summary>Two threads may both compile it. One that held a lock might be paused, and stop the other.</summary>
    public Code For(int lanes) => byLanes[lanes] ??= Compile(lanes);

    private Code Compile(int lanes)
    {
        Assignment[] given = [.. derive()];
        Expr[] targets = [.. given.Select(each => each.Target)];
        Expr[] values = Lowering.ToElementary([.. given.Select(each => each.Value)]);
        var schedule = new Schedule([.. Assignment.Each(targets, values)], moves ?? (_ => true));
        var (memory, instructions) = (new MemoryMap(schedule), new InstructionSet(lanes));
        Pass[] Emit(List<Stage> stages)
        {
            List<Pass> passes = [];
            foreach (Stage stage in stages)
            {
                if (passes is not [.., var last] || last.Table != stage.Table)
                {
                    passes.Add(new Pass(stage.Table, [], memory.CacheOf(stage.Table).Count));
                }

                StageCode code = Emitter.Emit(stage, memory, instructions);
                passes[^1] = passes[^1] with { Stages = [.. passes[^1].Stages, code] };
            }

            return [.. passes];
        }

        Expr[] leaves = [.. Expr.Nodes([.. values, .. targets]).Where(node => node.Op is Op.Variable or Op.Column)];
        return new Code(Emit(schedule.Prepare), Emit(schedule.Run), memory, leaves);
    }

    /// <summary>A routine at one width.</summary>
    /// <param name="Prepare">What to run when the leaves that do not move have been set.</param>
    /// <param name="Run">What to run each time.</param>
    /// <param name="Memory">What a kernel must keep for it.</param>
    /// <param name="Leaves">The variables and columns that it touches, with no check of its own.</param>
    public sealed record Code(Pass[] Prepare, Pass[] Run, MemoryMap Memory, Expr[] Leaves)
    {
        public (int Place, double Value)[] Constants { get; } = [.. Memory.Constants];
    }

    /// <summary>Stages that run in turn: once, or for each block of a table's rows.</summary>
    public sealed record Pass(int Table, StageCode[] Stages, int CachedColumns);
}
