namespace StressStrength.Statistics.Expressions;

/// <summary>Columns of one length, with a vector of lanes in each cell.</summary>
internal sealed class Table<T>(int columns) where T : unmanaged, ILanes<T>
{
    private LaneBuffer<T> memory = new(0);

    public int Columns => columns;

    /// <summary>The rows that there is room for, and so the distance between two columns.</summary>
    public int Capacity { get; private set; }

    /// <summary>The rows in use. Those beyond keep their contents.</summary>
    public int Rows
    {
        get;
        set => field = (uint)value <= Capacity ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    public ref T First => ref memory.First;

    public Span<T> this[int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => memory.Lanes.Slice(column * Capacity, Rows);
    }

    /// <summary>Puts this many rows in use. Their contents are lost if there was no room for them.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Resize(int rows)
    {
        if (rows > Capacity)
        {
            (memory, Capacity) = (new LaneBuffer<T>(checked(columns * rows)), rows);
        }

        memory.Realign();
        Rows = rows;
    }
}
