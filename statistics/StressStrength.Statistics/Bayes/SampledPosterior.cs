using MathNet.Numerics.Statistics;

namespace StressStrength.Statistics.Bayes;

/// <summary>A posterior from draws of R.</summary>
internal sealed class SampledPosterior(IEnumerable<double> draws) : IPosterior
{
    /// <summary>The mode is taken as the middle of the shortest interval that holds this share of the draws.</summary>
    private const double ModalShare = 0.3;

    private readonly double[] sorted = [.. draws.Order()];

    public double Mean => sorted.Mean();

    public double StandardDeviation => sorted.StandardDeviation();

    public double Mode()
    {
        var (lower, upper) = Shortest(ModalShare);
        return (lower + upper) / 2;
    }

    public double Quantile(double probability) => SortedArrayStatistics.QuantileCustom(sorted, probability, QuantileDefinition.R6);

    /// <summary>Chen and Shao's (1999) estimate.</summary>
    public (double Lower, double Upper) Shortest(double probability)
    {
        int span = Math.Min((int)Math.Ceiling(probability * sorted.Length), sorted.Length - 1);
        int best = Enumerable.Range(0, sorted.Length - span).MinBy(i => sorted[i + span] - sorted[i]);
        return (sorted[best], sorted[best + span]);
    }
}
