namespace StressStrength.Statistics.Methods;

/// <summary>The posterior distribution of the target, however it was found.</summary>
internal interface IPosterior
{
    TargetValue Mean { get; }

    double StandardDeviation { get; }

    /// <summary>The Bayes estimate, or for no loss the mean, with any failure or doubt.</summary>
    (TargetValue Estimate, Reason Reason) Under(Loss? loss);

    TargetValue Mode();

    TargetValue Quantile(double probability);

    /// <summary>The shortest interval that holds this probability.</summary>
    (TargetValue Lower, TargetValue Upper) Shortest(double probability);
}
