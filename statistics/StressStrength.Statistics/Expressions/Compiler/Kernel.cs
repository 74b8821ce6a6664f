namespace StressStrength.Statistics.Expressions;

/// <summary>Runs a routine on one thread's variables and tables.</summary>
internal sealed class Kernel<T>(Routine routine, Workspace<T> variables, params Table<T>[] tables)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Rows between two chances to interrupt.</summary>
    private const int Stretch = 8 * MemoryMap.Block;

    private readonly LaneBuffer<T>[] caches = new LaneBuffer<T>[tables.Length];
    private Routine.Code? code;
    private LaneBuffer<T> own;

    /// <summary>Works out all that does not move. Call it after setting those variables and columns.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Prepare()
    {
        code ??= Load();
        own.Realign();
        variables.Realign();
        if (code.Prepare is [_, ..])
        {
            Execute(code.Prepare, code.Memory.PreparedSums);
        }
    }

    /// <summary>The first run prepares, if that has not been done.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Run()
    {
        if (code is null)
        {
            Prepare();
        }

        Execute(code!.Run, code.Memory.RunSums);
    }

    [MethodImpl(AggressiveInlining)]
    public void PrepareAndRun()
    {
        Prepare();
        Run();
    }

    [MethodImpl(AggressiveInlining)]
    private static ref byte Bytes(ref T lanes) => ref Unsafe.As<T, byte>(ref lanes);

    [MethodImpl(NoInlining)]
    private Routine.Code Load()
    {
        Routine.Code compiled = routine.For(T.Count);
        if (compiled.Leaves.Any(leaf => leaf.Index >= (leaf.ByRow ? tables[leaf.Table].Columns : variables.Count)))
        {
            throw new InvalidOperationException("The routine reaches beyond its variables or its tables.");
        }

        own = new LaneBuffer<T>(compiled.Memory.Size + 1);
        foreach (var (place, value) in compiled.Constants)
        {
            own.Lanes[place] = value;
        }

        return compiled;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Execute(Routine.Pass[] passes, (int From, int To) sums)
    {
        ref T memory = ref own.First;
        for (int place = sums.From; place < sums.To; place++)
        {
            Unsafe.Add(ref memory, place) = 0;
        }

        foreach (Routine.Pass pass in passes)
        {
            if (pass.Table < 0)
            {
                Call(pass, ref memory, 0, ref memory, 0);
                continue;
            }

            Table<T> table = tables[pass.Table];
            ref T cache = ref pass.CachedColumns == 0 ? ref memory : ref CacheFor(pass);
            for (int from = 0, left = table.Rows; left > 0; from += MemoryMap.Block, left -= MemoryMap.Block)
            {
                Call(pass, ref Unsafe.Add(ref table.First, from), table.Capacity,
                    ref Unsafe.Add(ref cache, from * pass.CachedColumns), Math.Min(left, MemoryMap.Block));
                if (from % Stretch == Stretch - MemoryMap.Block)
                {
                    Interruption.Point();
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Call(Routine.Pass pass, ref T rows, int capacity, ref T cache, int count)
    {
        nint size = Unsafe.SizeOf<T>();
        foreach (StageCode stage in pass.Stages)
        {
            stage(ref Bytes(ref variables.First), ref Bytes(ref own.First), ref Bytes(ref rows), size * capacity,
                ref Bytes(ref cache), size * count);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private ref T CacheFor(Routine.Pass pass)
    {
        int length = tables[pass.Table].Capacity * pass.CachedColumns;
        ref LaneBuffer<T> cache = ref caches[pass.Table];
        cache = cache.Length > length ? cache : new LaneBuffer<T>(length + 1);
        cache.Realign();
        return ref cache.First;
    }
}
