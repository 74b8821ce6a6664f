using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Bayes;

/// <summary>The posterior distribution of R, however it was found.</summary>
internal interface IPosterior
{
    Chance Mean { get; }

    double StandardDeviation { get; }

    Chance Mode();

    Chance Quantile(double probability);

    /// <summary>The shortest interval that holds this probability.</summary>
    (Chance Lower, Chance Upper) Shortest(double probability);
}
