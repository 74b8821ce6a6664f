namespace StressStrength.Statistics.Bayes;

/// <summary>The posterior distribution of R, however it was found.</summary>
internal interface IPosterior
{
    double Mean { get; }

    double StandardDeviation { get; }

    double Mode();

    double Quantile(double probability);

    /// <summary>The shortest interval that holds this probability.</summary>
    (double Lower, double Upper) Shortest(double probability);
}
