namespace StressStrength.Statistics.Models;

/// <summary>What a fit maximises. The last two take their weights from each row's marks.</summary>
internal enum Criterion
{
    Likelihood,

    /// <summary>−Σ first · (F − second)².</summary>
    SquaredGaps,

    /// <summary>Σ first · log F + second · log S.</summary>
    WeightedLogs,
}
