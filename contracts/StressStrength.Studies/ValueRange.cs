using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>The numbers between two ends, which may be infinite.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
[JsonConverter(typeof(ValueRangeConverter))]
public sealed record ValueRange(double Low, double High)
{
    /// <summary>The numbers above 0.</summary>
    public static ValueRange Positive { get; } = new(0, double.PositiveInfinity);

    /// <summary>All numbers.</summary>
    public static ValueRange Real { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>
    /// Whether a parameter can be estimated at each finite end where its formula is still a distribution. In a study,
    /// <c>[low, high]</c> is closed.
    /// </summary>
    public bool IsClosed { get; init; }

    /// <summary>The parameter at which a support begins, in place of <see cref="Low"/>.</summary>
    public string? LowParameter { get; init; }

    /// <summary>The parameter at which a support ends, in place of <see cref="High"/>.</summary>
    public string? HighParameter { get; init; }
}
