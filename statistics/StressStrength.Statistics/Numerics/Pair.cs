namespace StressStrength.Statistics.Numerics;

/// <summary>One thing for each side. Side 0 is the strength and side 1 the stress.</summary>
internal readonly record struct Pair<T>(T Strength, T Stress)
{
    public T this[int side]
    {
        [MethodImpl(AggressiveInlining)]
        get => side == 0 ? Strength : Stress;
    }

    public Pair<TResult> Select<TResult>(Func<T, TResult> map) => new(map(Strength), map(Stress));

    public bool All(Func<T, bool> test) => test(Strength) && test(Stress);

    public bool Any(Func<T, bool> test) => test(Strength) || test(Stress);

    /// <summary>The numbers of the sides that pass a test.</summary>
    public IEnumerable<int> Sides(Func<T, bool> test)
    {
        Pair<T> pair = this;
        return Enumerable.Range(0, 2).Where(side => test(pair[side]));
    }
}

internal static class Pair
{
    public static Pair<string> Names { get; } = new("strength", "stress");

    public static Pair<T> BySide<T>(Func<int, T> make) => new(make(0), make(1));
}
