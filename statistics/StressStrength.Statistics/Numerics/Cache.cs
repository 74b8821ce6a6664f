using System.Collections.Concurrent;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Shares what is slow to derive among a process's threads. It forgets everything when full, so that a server's memory
/// does not grow with the formulas that it has seen.
/// </summary>
internal sealed class Cache<TKey, TValue> where TKey : notnull
{
    private const int Capacity = 256;

    private readonly ConcurrentDictionary<TKey, TValue> values = new();

    public TValue Get(TKey key, Func<TValue> derive)
    {
        if (values.TryGetValue(key, out TValue? known))
        {
            return known;
        }

        if (values.Count >= Capacity)
        {
            values.Clear();
        }

        return values.GetOrAdd(key, derive());
    }
}
