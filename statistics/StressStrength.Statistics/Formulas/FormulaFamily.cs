using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Formulas;

/// <summary>A family that a study defines. Everything follows from one tail, as a formula in the position.</summary>
internal sealed class FormulaFamily : Family
{
    private readonly Tape tails,
        density,
        logHazard;

    /// <param name="name">What the study calls it.</param>
    /// <param name="parameters">Variables 1 and up.</param>
    /// <param name="support">Its axis is variable 0.</param>
    /// <param name="cdf">The cdf; or one less the survival function, which simplifies away.</param>
    public FormulaFamily(string name, IReadOnlyList<Parameter> parameters, Support support, Expr cdf)
        : base(name, parameters, support)
    {
        Expr logCdf = cdf is { Op: Op.Subtract, Left.Value: 1 } ? Expr.Log1mExp(-Expr.Log(cdf.Right)) : Expr.Log(cdf);
        Expr logSurvival = Expr.Log1mExp(-logCdf);
        var slope = new Differentiator(0);

        // One of the two tails was worked out from the other, and the density is best taken from that other.
        Expr onAxis =
            logCdf.Op == Op.Log1mExp
                ? logSurvival + Expr.Log(-slope.Of(logSurvival))
                : logCdf + Expr.Log(slope.Of(logCdf));
        Expr hazard = Expr.Log(-logSurvival);
        (Cdf, tails, logHazard) = (new(cdf), new(logCdf, logSurvival), new(hazard, slope.Of(hazard)));
        density = new(onAxis - support.LogJacobian(Expr.Variable(0)));
    }

    /// <summary>The cdf as it was written, which may stray outside [0, 1].</summary>
    public Tape Cdf { get; }

    /// <summary>The position as a formula in the cumulative hazard, if the study gives a quantile.</summary>
    public Tape? Quantile { get; init; }

    /// <summary>The start that the study gives, where it gives one.</summary>
    public required double?[] GivenStart { get; init; }

    public override bool HasUnits => false;

    public override int Starts => 2;

    public override T LogDensity<T>(T position, ReadOnlySpan<T> parameters) => density.At(position, parameters).First;

    public override (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters) =>
        tails.At(position, parameters);

    public override Inversion<T> Inverse<T>(double[] parameters)
    {
        if (Quantile is null)
        {
            return new NumericInverse<T>(logHazard, parameters, Support.Farthest).Invert;
        }

        var columns = new TapeColumns<T>(Quantile);
        columns.SetParameters(Lane.Broadcast<T>(parameters));
        return hazards =>
        {
            for (int rows; !hazards.IsEmpty; hazards = hazards[rows..])
            {
                rows = columns.Run(hazards);
                for (int i = 0; i < rows; i++)
                {
                    hazards[i] = T.Min(Support.Farthest, T.Max(-Support.Farthest, columns[0][i]));
                }
            }
        };
    }

    /// <summary>Values that are unlikely to be special to a formula, as equal ones or 1 might be.</summary>
    public override double[] Start(int which, Spread<Scalar> spread) =>
        [
            .. Parameters.Select(
                (parameter, i) => GivenStart[i] ?? Math.Round(parameter.Range.FromAxis(0.2 + (0.1 * i)), 10)
            ),
        ];

    public override double[]? Search(int which, Sample sample, double?[] held) =>
        StartSearch.Find(
            this,
            sample,
            which == 0 ? held : [.. held.Zip(GivenStart, (known, given) => known ?? given)],
            runnerUp: which == 1 && GivenStart.All(given => given is null)
        );
}
