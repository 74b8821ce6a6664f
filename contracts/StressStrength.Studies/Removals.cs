using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>Where the spare units of a progressive test leave: a count for each failure, or a named pattern.</summary>
[JsonConverter(typeof(RemovalsConverter))]
public sealed record Removals
{
    /// <summary>Withdraws <c>counts[i]</c> groups at failure i + 1.</summary>
    public Removals(IReadOnlyList<int> counts) => Counts = counts;

    /// <summary>Withdraws groups by a pattern such as <c>first</c> or <c>even</c>.</summary>
    public Removals(string pattern) => Pattern = pattern;

    /// <summary>The counts, unless a pattern is named.</summary>
    public IReadOnlyList<int>? Counts { get; }

    /// <summary>The pattern, unless counts are given.</summary>
    public string? Pattern { get; }
}
