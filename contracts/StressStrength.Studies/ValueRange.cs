using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>The numbers strictly between two ends, which may be infinite.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
[JsonConverter(typeof(ValueRangeConverter))]
public sealed record ValueRange(double Low, double High)
{
    /// <summary>The numbers above 0.</summary>
    public static ValueRange Positive { get; } = new(0, double.PositiveInfinity);

    /// <summary>All numbers.</summary>
    public static ValueRange Real { get; } = new(double.NegativeInfinity, double.PositiveInfinity);
}
