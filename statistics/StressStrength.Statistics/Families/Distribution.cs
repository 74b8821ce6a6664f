namespace StressStrength.Statistics.Families;

/// <summary>A family with its parameters. Positions are on the family's axis.</summary>
internal sealed record Distribution(Family Family, double[] Parameters)
{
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

    /// <summary>The value, not the position, below which this share lies.</summary>
    public double Quantile(double probability) => Family.FromAxis(AtHazard(-Math.Log(1 - probability)));
}
