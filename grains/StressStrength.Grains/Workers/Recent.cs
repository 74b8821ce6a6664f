namespace StressStrength.Grains.Workers;

/// <summary>
/// Keeps the values that were used last, up to a total weight. Callers that want one at the same time share the making
/// of it, and one that could not be made is not kept.
/// </summary>
internal sealed class Recent<TKey, TValue>(double capacity)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<Entry>> entries = [];

    /// <summary>The longest unused first.</summary>
    private readonly LinkedList<Entry> byUse = [];
    private double total;

    /// <summary>The maker is called under a lock, so it must return before it does anything slow.</summary>
    public Task<TValue> Get(TKey key, double weight, Func<Task<TValue>> make)
    {
        lock (entries)
        {
            Entry? entry = entries.GetValueOrDefault(key)?.Value;
            if (entry is not null)
            {
                Remove(entry);
            }

            entry = entry?.Value is { IsFaulted: false, IsCanceled: false } ? entry : new Entry(key, weight, make());
            while (total + entry.Weight > capacity && byUse.First is { } oldest)
            {
                Remove(oldest.Value);
            }

            entries[key] = byUse.AddLast(entry);
            total += entry.Weight;
            return entry.Value;
        }
    }

    private void Remove(Entry entry)
    {
        byUse.Remove(entries[entry.Key]);
        entries.Remove(entry.Key);
        total -= entry.Weight;
    }

    private sealed record Entry(TKey Key, double Weight, Task<TValue> Value);
}
