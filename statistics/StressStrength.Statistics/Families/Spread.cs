namespace StressStrength.Statistics.Families;

/// <summary>Where some samples lie on their axis, roughly: enough to choose starting values and step lengths.</summary>
internal readonly record struct Spread(Expr FirstFailure, Expr Mean, Expr Deviation, Expr Last)
{
    /// <summary>What a family's starts and step scales call the four.</summary>
    public static IReadOnlyList<string> Names { get; } = ["first", "centre", "spread", "last"];

    public Expr[] Parts => [FirstFailure, Mean, Deviation, Last];

    /// <summary>A family's start or step scale, for these samples and parameters.</summary>
    public Expr Apply(Expr hint, IEnumerable<Expr> parameters) => hint.With([.. parameters, .. Parts]);
}
