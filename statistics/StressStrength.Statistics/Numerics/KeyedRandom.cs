namespace StressStrength.Statistics.Numerics;

/// <summary>One keyed stream, for a library's samplers to draw from.</summary>
internal sealed class KeyedRandom(StreamKey key) : Random
{
    private RandomStream<Scalar> stream = new(key, 0);

    public override double NextDouble() => Sample();

    protected override double Sample() => stream.Next().Value;
}
