namespace StressStrength.Studies;

/// <summary>How each strength depends on the stress that it meets.</summary>
public sealed record PairsSpec
{
    /// <summary><c>gaussian</c>, <c>clayton</c>, <c>frank</c> or <c>gumbel</c>.</summary>
    public required string Copula { get; init; }

    /// <summary>Its true parameter, in a simulation or for an exact R. An analysis estimates it.</summary>
    public double? Theta { get; init; }
}
