using System.Buffers;

namespace StressStrength.Statistics.Methods;

/// <summary>A posterior from chains of draws of the target's link.</summary>
internal sealed class SampledPosterior : IPosterior
{
    /// <summary>The mode is taken as the middle of the shortest interval that holds this share of the draws.</summary>
    private const double ModalShare = 0.3;

    private readonly TargetRange range;
    private readonly double[] links;

    [MethodImpl(AggressiveOptimization)]
    public SampledPosterior(double[][] chains, TargetRange range)
    {
        (this.range, links) = (range, [.. chains.SelectMany(chain => chain)]);

        // The usual number of these would go on the heap for large objects, which is slow to collect.
        TargetValue[] values = ArrayPool<TargetValue>.Shared.Rent(links.Length);
        for (int i = 0; i < links.Length; i++)
        {
            values[i] = range.At(links[i]);
        }

        (Mean, StandardDeviation) = TargetValue.Moments(values.AsSpan(0, links.Length));
        Deviations = Array.ConvertAll(chains, chain => new double[chain.Length]);
        int next = 0;
        foreach (double[] chain in Deviations)
        {
            foreach (ref double deviation in chain.AsSpan())
            {
                deviation = values[next++] - Mean;
            }
        }

        ArrayPool<TargetValue>.Shared.Return(values);
    }

    /// <summary>Why some draws of a target have no value.</summary>
    public static Reason LackOf(Target target) =>
        target.Link is null ? Reason.OutOfRange : target.Means is [] ? Reason.OutsideRange : Reason.Diverges;

    public TargetValue Mean { get; }
    public double StandardDeviation { get; }

    /// <summary>Each chain's values of the target, less the mean.</summary>
    public double[][] Deviations { get; }

    /// <summary>
    /// The largest of n terms that have a variance is a share of their sum below 1 / √n. One that is well above that
    /// shows a tail too heavy for the draws to settle the mean.
    /// </summary>
    public (TargetValue Estimate, Reason Reason) Under(Loss? loss)
    {
        if (loss is null && range.HasHighEnd)
        {
            return (Mean, Reason.None);
        }

        TargetValue[] values = Array.ConvertAll(links, link => range.At(link));
        double sizes = loss is null ? values.Sum(value => Math.Abs(value.Value)) : 1;
        var (estimate, shares) = loss?.Over(values, Quantile(0.5))
            ?? (Mean, Array.ConvertAll(values, value => Math.Abs(value.Value) / sizes));
        return (estimate, !double.IsFinite(estimate.Value)
            ? Reason.NoSummary
            : shares.Max() > 2 / Math.Sqrt(values.Length)
            ? Reason.HeavyTail
            : Reason.None);
    }

    public TargetValue Mode()
    {
        var (lower, upper) = Shortest(ModalShare);
        return lower.Towards(upper, 0.5);
    }

    public TargetValue Quantile(double probability) => Quantiles.OfLinks(links, probability, range);

    /// <summary>Chen and Shao's (1999) estimate. Only the draws that can be an end are sorted.</summary>
    public (TargetValue Lower, TargetValue Upper) Shortest(double probability)
    {
        int span = Math.Min((int)Math.Ceiling(probability * links.Length), links.Length - 1),
            choices = links.Length - span;
        double[] lowest = Quantiles.Smallest(links, choices, sign: 1),
            highest = Quantiles.Smallest(links, choices, sign: -1);
        return Enumerable.Range(0, choices)
            .Select(i => (Lower: range.At(lowest[i]), Upper: range.At(-highest[^(i + 1)])))
            .MinBy(ends => ends.Upper - ends.Lower);
    }
}
