namespace StressStrength.Statistics.Numerics;

/// <summary>
/// One thing for each side. Side 0 is the strength and side 1 the stress; any further samples follow.
/// </summary>
internal readonly record struct PerSide<T>(T Strength, T Stress)
{
    public int Count => 2 + (Further?.Length ?? 0);

    public T[] Values => [Strength, Stress, .. Further ?? []];

    /// <summary>Null if there are none. Any that is asked for then has its type's default.</summary>
    public T[]? Further { private get; init; }

    public T this[int side]
    {
        [MethodImpl(AggressiveInlining)]
        get => side == 0 ? Strength : side == 1 ? Stress : Further is null ? default! : Further[side - 2];
    }

    public PerSide<TResult> Select<TResult>(Func<T, TResult> map) =>
        new(map(Strength), map(Stress)) { Further = Further?.Select(map).ToArray() };

    public PerSide<TResult> Select<TResult>(Func<T, int, TResult> map) =>
        new(map(Strength, 0), map(Stress, 1)) { Further = Further?.Select((each, i) => map(each, 2 + i)).ToArray() };

    public bool All(Func<T, bool> test) => test(Strength) && test(Stress) && Further?.All(test) != false;

    public bool Any(Func<T, bool> test) => !All(each => !test(each));

    /// <summary>The numbers of the sides that pass a test.</summary>
    public IEnumerable<int> Sides(Func<T, bool> test) =>
        Values.Index().Where(each => test(each.Item)).Select(each => each.Index);

    public bool Equals(PerSide<T> other) => Values.SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(Strength, Stress, Count);

    public override string ToString() => string.Join(", ", Values);
}

internal static class PerSide
{
    public static PerSide<string> Names { get; } = new("strength", "stress");

    /// <summary>For the strength and the stress alone.</summary>
    public static PerSide<T> Both<T>(Func<int, T> make) => new(make(0), make(1));

    public static PerSide<T> From<T>(IReadOnlyList<T> all) =>
        new(all[0], all[1]) { Further = all.Count > 2 ? [.. all.Skip(2)] : null };
}
