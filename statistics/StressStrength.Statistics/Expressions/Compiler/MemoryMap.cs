namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Where the values that pass between a schedule's stages are kept, counted in vectors. A kernel's own memory has the
/// sums, single values, a block of rows for each value that varies by row, and the constants. What is prepared for
/// every row has a cache beside its table, with a row's values together.
/// </summary>
internal sealed class MemoryMap
{
    /// <summary>
    /// Rows that go through all of a table's loops together. They stay close to the processor, and a product of so many
    /// ordinary factors stays within the doubles.
    /// </summary>
    public const int Block = 32;

    private readonly Dictionary<Expr, int> own = [];
    private readonly Dictionary<int, List<Expr>> caches = [];

    public MemoryMap(Schedule schedule)
    {
        PreparedSums = AddSums(schedule.Prepare);
        RunSums = AddSums(schedule.Run);
        foreach (Expr input in schedule.Prepare.Concat(schedule.Run).SelectMany(stage => stage.Inputs))
        {
            if (input.ByRow && schedule.Prepared.Contains(input))
            {
                caches[input.Table] = [.. CacheOf(input.Table).Union([input])];
            }
            else if (input.Operands is [_, ..])
            {
                OwnPlace(input);
            }
        }
    }

    /// <summary>What must be zero before each part begins.</summary>
    public (int From, int To) PreparedSums { get; }

    public (int From, int To) RunSums { get; }

    public int Size { get; private set; }

    public IEnumerable<(int Place, double Value)> Constants =>
        own.Where(entry => entry.Key.Op == Op.Constant).Select(entry => (entry.Value, entry.Key.Number));

    public List<Expr> CacheOf(int table) => caches.GetValueOrDefault(table, []);

    public bool IsKept(Expr node) => own.ContainsKey(node) || CacheOf(node.Table).Contains(node);

    public int OwnPlace(Expr node)
    {
        if (own.TryAdd(node, Size))
        {
            Size += node.ByRow ? Block : 1;
        }

        return own[node];
    }

    private (int From, int To) AddSums(List<Stage> stages)
    {
        int from = Size;
        foreach (Expr sum in stages.SelectMany(stage => stage.Nodes).Where(node => node.IsSum))
        {
            OwnPlace(sum);
        }

        return (from, Size);
    }
}
