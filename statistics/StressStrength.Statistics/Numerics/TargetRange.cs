namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The values that a target can take. Its <em>link</em> stretches them over the whole line: the logit of a probability,
/// the log of a positive number, or a real number itself. Fits report on that scale, and intervals are clipped to this.
/// </summary>
internal sealed class TargetRange
{
    private readonly double low, high;

    private TargetRange(double low, double high) => (this.low, this.high) = (low, high);

    public static TargetRange Probability { get; } = new(0, 1);
    public static TargetRange Positive { get; } = new(0, double.PositiveInfinity);
    public static TargetRange Real { get; } = new(double.NegativeInfinity, double.PositiveInfinity);
    /// <summary>What a study calls it.</summary>
    public string Name => HasHighEnd ? "probability" : HasLowEnd ? "positive" : "real";

    public bool HasLowEnd => low == 0;
    public bool HasHighEnd => high == 1;
    public TargetValue Highest => new(high, 1 - high);

    public TargetValue At(double link) =>
        HasHighEnd ? TargetValue.OfLogit(link) : TargetValue.Of(HasLowEnd ? Math.Exp(link) : link);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public TargetValues At(in Wide link)
    {
        Wide exp = Wide.Exp(HasHighEnd ? -Wide.Abs(link) : link);
        if (!HasHighEnd)
        {
            return new TargetValues(0, 1) + (HasLowEnd ? exp : link);
        }

        Wide larger = 1 / (1 + exp),
            smaller = exp * larger,
            likely = link > 0;
        return new(Wide.Select(likely, larger, smaller), Wide.Select(likely, smaller, larger));
    }

    public double LinkOf(TargetValue at) =>
        HasLowEnd ? Math.Log(at.Value) - (HasHighEnd ? Math.Log(at.Complement) : 0) : at.Value;

    /// <summary>The derivative of the value in its link.</summary>
    public double Slope(TargetValue at) => (HasLowEnd ? at.Value : 1) * (HasHighEnd ? at.Complement : 1);

    [MethodImpl(AggressiveInlining)]
    public Wide Slope(in TargetValues at) => (HasLowEnd ? at.Value : 1) * (HasHighEnd ? at.Complement : 1);

    /// <summary>The second derivative of the value in its link.</summary>
    public double SecondDerivative(TargetValue at) =>
        Slope(at) * (HasHighEnd ? at.Complement - at.Value : HasLowEnd ? 1 : 0);

    public TargetValue Clip(TargetValue at) =>
        at.Value < low ? new(low, 1 - low)
        : at.Complement < 1 - high ? Highest
        : at;

    [MethodImpl(AggressiveInlining)]
    public TargetValues Clip(in TargetValues at) =>
        new(Wide.Min(high, Wide.Max(low, at.Value)), Wide.Min(1 - low, Wide.Max(1 - high, at.Complement)));
}
