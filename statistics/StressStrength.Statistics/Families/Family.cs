using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>Replaces each cumulative hazard, −log S, by the position that has it.</summary>
internal delegate void Inversion<T>(Span<T> hazards);

/// <summary>
/// A family of distributions. Its formulas take positions on its <see cref="Support"/>'s axis, but densities are always
/// densities of x.
/// </summary>
internal abstract class Family(string name, IReadOnlyList<Parameter> parameters, Support support)
{
    public string Name { get; } = name;

    public IReadOnlyList<Parameter> Parameters { get; } = parameters;

    public Support Support { get; } = support;

    /// <summary>Whether a parameter slides it along the line.</summary>
    public bool HasLocation => Parameters.Any(parameter => parameter.IsLocation);

    /// <summary>Whether its parameters' dimensions are known, so that data can be standardised.</summary>
    public virtual bool HasUnits => true;

    /// <summary>Whether its likelihood is smooth, with no threshold and no peak on a boundary.</summary>
    public bool IsSmooth =>
        Parameters.All(parameter => parameter.Domain is not (Domain.Threshold or Domain.NonNegative));

    /// <summary>The parameter about which it is symmetric, if there is one.</summary>
    public virtual int? Centre => null;

    /// <summary>How many points a fit climbs from.</summary>
    public virtual int Starts => 1;

    public double ToAxis(double value) => Support.ToAxis(value);

    public double FromAxis(double position) => Support.FromAxis(position);

    public abstract T LogDensity<T>(T position, ReadOnlySpan<T> parameters)
        where T : IReal<T>;

    public abstract (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters)
        where T : IReal<T>;

    /// <summary>The way from cumulative hazards to positions, for one member of the family and one thread.</summary>
    public abstract Inversion<T> Inverse<T>(double[] parameters)
        where T : unmanaged, ILanes<T>;

    /// <summary>Σ failures · log f + survivors · log S.</summary>
    public virtual T LogLikelihood<T>(Sample sample, ReadOnlySpan<T> parameters)
        where T : IReal<T>
    {
        T sum = 0;
        foreach (var (position, failures, survivors) in sample.Rows)
        {
            sum += failures > 0 ? failures * LogDensity(position, parameters) : 0;
            sum += survivors > 0 ? survivors * LogTails(position, parameters).LogSurvival : 0;
        }

        return sum;
    }

    /// <summary>The terms of <see cref="LogLikelihood"/>, for rows that lie across the lanes.</summary>
    public virtual void RowLikelihoods<T>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<T> failures,
        ReadOnlySpan<T> survivors,
        ReadOnlySpan<double> parameters,
        Span<T> terms
    )
        where T : unmanaged, ILanes<T>
    {
        T[] broadcast = Lane.Broadcast<T>(parameters);
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = (failures[i] > 0) & (failures[i] * LogDensity<T>(positions[i], broadcast));
            if (T.Any(survivors[i] > 0))
            {
                terms[i] += (survivors[i] > 0) & (survivors[i] * LogTails<T>(positions[i], broadcast).LogSurvival);
            }
        }
    }

    /// <summary>A rough guess at the parameters, from where the failures lie.</summary>
    public abstract double[] Start(int which, Spread<Scalar> spread);

    /// <summary>A start found by trial, for a family that cannot guess. It keeps the values that are held.</summary>
    public virtual double[]? Search(int which, Sample sample, double?[] held) => null;

    /// <summary>A start halfway between two peaks, where a third may hide.</summary>
    public virtual double[] Between(double[] one, double[] other, Spread<Scalar> spread) =>
        [.. one.Zip(other, (a, b) => (a + b) / 2)];

    /// <summary>For a parameter that is not climbed in its log, a change large enough to step over a peak.</summary>
    public virtual double Reach(int parameter, ReadOnlySpan<double> parameters, Spread<Scalar> spread) =>
        Math.Abs(parameters[parameter]) + (4 * spread.Deviation.Value);

    /// <summary>Improves a guess, some of which has been overwritten, by changing its last parameter alone.</summary>
    public virtual void Settle(double[] guess, Sample sample) { }
}
