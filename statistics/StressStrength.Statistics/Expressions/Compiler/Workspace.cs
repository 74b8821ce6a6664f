namespace StressStrength.Statistics.Expressions;

/// <summary>Hands out the numbers of variables, so that routines which share a workspace do not collide.</summary>
internal sealed class Variables(int taken = 0)
{
    public int Count { get; private set; } = taken;

    public Expr Next(bool positive = false) => Expr.Variable(Count++, positive);

    public Expr[] Several(int count) => [.. Enumerable.Range(0, count).Select(_ => Next())];
}

/// <summary>The value of each variable in each lane. Kernels that share one pass their results through it.</summary>
internal sealed class Workspace<T>(int count) where T : unmanaged, ILanes<T>
{
    private LaneBuffer<T> memory = new(count);

    public int Count => memory.Length;

    public Span<T> All
    {
        [MethodImpl(AggressiveInlining)]
        get => memory.Lanes;
    }

    public ref T First => ref memory.First;

    public ref T this[Expr variable]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref memory.Lanes[variable.Index];
    }

    [MethodImpl(AggressiveInlining)]
    public void Realign() => memory.Realign();
}
