namespace StressStrength.Studies;

/// <summary>Where the factors of a simulation stand in its table. Each is a varied path, or <c>method</c>.</summary>
public sealed record TableSpec
{
    /// <summary>The factors down the side, the first slowest.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    /// <summary>Those across the top.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>What each cell holds, such as <c>[bias, mse]</c>.</summary>
    public IReadOnlyList<string>? Measures { get; init; }
}
