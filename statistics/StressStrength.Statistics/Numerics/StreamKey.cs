namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Names a family of random streams by what they are for. Nothing else enters a stream, so its numbers do not
/// depend on what else a study asks for, or on who computes it.
/// </summary>
internal readonly record struct StreamKey(ulong Bits)
{
    public StreamKey With(long number) =>
        new(RandomStream<Scalar>.Mix(Scalar.FromBits(Bits + (((ulong)number + 1) * RandomStream<Scalar>.Golden))).Bits);

    // Adding zero turns −0 into 0.
    public StreamKey With(double number) => With(BitConverter.DoubleToInt64Bits(number + 0.0));

    public StreamKey With(string purpose) => purpose.Aggregate(With(purpose.Length), (key, letter) => key.With(letter));
}
