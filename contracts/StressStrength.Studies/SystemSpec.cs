namespace StressStrength.Studies;

/// <summary>Independent strengths under one common stress. R is then the chance that enough of them hold.</summary>
public sealed record SystemSpec
{
    /// <summary>How many must hold.</summary>
    public required int Needed { get; init; }

    /// <summary>How many there are.</summary>
    public required int Components { get; init; }
}
