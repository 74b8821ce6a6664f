using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>One row of a sample.</summary>
/// <param name="Value">The load or time.</param>
/// <param name="Failures">How many units failed at this value.</param>
/// <param name="Survivors">How many units were still whole when last seen, at this value.</param>
[JsonConverter(typeof(ObservationConverter))]
public readonly record struct Observation(double Value, int Failures = 1, int Survivors = 0);
