namespace StressStrength.Statistics.Families;

/// <summary>A family with its parameters. Positions are on the family's axis.</summary>
internal sealed record Distribution(Family Family, double[] Parameters)
{
    /// <summary>The family's, with any end that is a parameter.</summary>
    public Support Support =>
        Family.Support with
        {
            Low = Family.Threshold is { } low ? Parameters[low] : Family.Support.Low,
            High = Family.Ceiling is { } high ? Parameters[high] : Family.Support.High,
        };

    /// <summary>A search for a quantile stops where a typed formula overflows, and would pile nodes up there.</summary>
    public bool HasSoundQuantiles =>
        !Family.SearchesTypedFormula || (Body() is var (low, high) && !double.IsNaN(low + high));

    public double LogDensity(double position) => Log(Term.Density, position);

    public double LogCdf(double position) => Log(Term.Cdf, position);

    public double LogSurvival(double position) => Log(Term.Survival, position);

    public double Log(Term term, double position) => Family.Log(term).At(Parameters, position);

    public double[] Logs(Term term, ReadOnlySpan<double> positions)
    {
        double[] logs = new double[positions.Length];
        Family.Log(term).Map(Parameters, positions, logs);
        return logs;
    }

    /// <summary>The position at which −log S has this value.</summary>
    public double AtHazard(double hazard)
    {
        Family.Invert(Parameters, new Span<double>(ref hazard));
        return hazard;
    }

    /// <summary>
    /// The positions that leave out about a millionth at each end, or NaN where the formulas fail before that.
    /// </summary>
    public (double Low, double High) Body()
    {
        const double LogShare = -14;
        double low = AtHazard(Math.Exp(LogShare)), high = AtHazard(-LogShare);
        bool IsSound(double position, double log) =>
            Math.Abs(log - LogShare) < 1 || (Math.Abs(position) == Family.Support.Farthest && double.IsFinite(log));
        return (IsSound(low, LogCdf(low)) ? low : double.NaN, IsSound(high, LogSurvival(high)) ? high : double.NaN);
    }

    /// <summary>The value, not the position, below which this share lies.</summary>
    public double Quantile(double probability) => Family.FromAxis(AtHazard(-Math.Log(1 - probability)));
}
