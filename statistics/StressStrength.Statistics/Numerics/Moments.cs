namespace StressStrength.Statistics.Numerics;

/// <summary>The total weight of some values, and their mean and variance under those weights.</summary>
internal sealed record Moments(double Weight, double Mean, double Variance)
{
    public static Moments Of<T>(T[] items, Func<T, double> value, Func<T, double> weight)
    {
        Interruption.Point();
        double total = items.Sum(weight);
        double mean = items.Sum(item => weight(item) * value(item)) / total;
        return new(total, mean, items.Sum(item => weight(item) * (value(item) - mean) * (value(item) - mean)) / total);
    }

    /// <summary>The weighted sum of squared distances from a point.</summary>
    public double SquaresAbout(double point) => Weight * (Variance + ((Mean - point) * (Mean - point)));
}
