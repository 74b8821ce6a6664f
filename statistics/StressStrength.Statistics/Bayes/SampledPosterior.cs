using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Bayes;

/// <summary>A posterior from draws of logit R.</summary>
internal sealed class SampledPosterior : IPosterior
{
    /// <summary>The mode is taken as the middle of the shortest interval that holds this share of the draws.</summary>
    private const double ModalShare = 0.3;

    private readonly double[] logits;
    private readonly Chance[] sorted;

    public SampledPosterior(IEnumerable<double> draws)
    {
        logits = [.. draws.Order()];
        sorted = Array.ConvertAll(logits, Chance.OfLogit);
        (Mean, StandardDeviation) = Chance.Moments(sorted.Select(draw => (draw, 1.0)));
    }

    public Chance Mean { get; }

    public double StandardDeviation { get; }

    public Chance Mode()
    {
        var (lower, upper) = Shortest(ModalShare);
        return lower.Towards(upper, 0.5);
    }

    public Chance Quantile(double probability) => Quantiles.OfLogits(logits, probability);

    /// <summary>Chen and Shao's (1999) estimate.</summary>
    public (Chance Lower, Chance Upper) Shortest(double probability)
    {
        int span = Math.Min((int)Math.Ceiling(probability * sorted.Length), sorted.Length - 1);
        int best = Enumerable.Range(0, sorted.Length - span).MinBy(i => sorted[i + span] - sorted[i]);
        return (sorted[best], sorted[best + span]);
    }
}
