using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>One row of a sample.</summary>
/// <param name="Value">The load or time; with <see cref="From"/>, that by which the failures had happened.</param>
/// <param name="Failures">How many units failed at this value.</param>
/// <param name="Survivors">How many units were still whole when last seen, at this value.</param>
[JsonConverter(typeof(ObservationConverter))]
public readonly record struct Observation(double Value, int Failures = 1, int Survivors = 0)
{
    /// <summary>Few rows have any of these, and a sample may have a million.</summary>
    private Rarities? Rare { get; init; }

    /// <summary>
    /// The failures happened after this, and by <see cref="Value"/>. It is negative infinity if nothing is known of how
    /// early they were, and null if they were at that very value.
    /// </summary>
    public double? From
    {
        get => Rare?.From;
        init => Rare = Rarities.Of(value, Entry, Block);
    }

    /// <summary>The age at which its units were first seen, whole, if that was not their start.</summary>
    public double? Entry
    {
        get => Rare?.Entry;
        init => Rare = Rarities.Of(From, value, Block);
    }

    /// <summary>Which of a plan's copies or blocks it is from, counted from 1.</summary>
    public int? Block
    {
        get => Rare?.Block;
        init => Rare = Rarities.Of(From, Entry, value);
    }

    private sealed record Rarities(double? From, double? Entry, int? Block)
    {
        public static Rarities? Of(double? from, double? entry, int? block) =>
            (from ?? entry ?? block) is null ? null : new(from, entry, block);
    }
}
