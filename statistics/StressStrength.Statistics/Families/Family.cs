using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>
/// A family of distributions. Its formulas take values on its own <em>axis</em>: log x for a family that is simplest
/// there, else x. Densities are always densities of x.
/// </summary>
internal abstract class Family(string name, IReadOnlyList<Parameter> parameters, bool logAxis)
{
    public string Name { get; } = name;

    public IReadOnlyList<Parameter> Parameters { get; } = parameters;

    public bool LogAxis { get; } = logAxis;

    /// <summary>Whether a parameter slides it along the line. If none does, its support is x &gt; 0.</summary>
    public bool HasLocation => Parameters.Any(parameter => parameter.Domain == Domain.Threshold);

    /// <summary>How many points a fit climbs from.</summary>
    public abstract int Starts { get; }

    public double ToAxis(double value)
    {
        double supported = HasLocation ? value : Math.Max(value, 0);
        return LogAxis ? Math.Log(supported) : supported;
    }

    public double FromAxis(double position) => LogAxis ? Math.Exp(position) : position;

    public abstract T LogDensity<T>(T position, ReadOnlySpan<T> parameters)
        where T : unmanaged, IReal<T>;

    public abstract (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters)
        where T : unmanaged, IReal<T>;

    /// <summary>Replaces each cumulative hazard, −log S, by the position that has it.</summary>
    public abstract void Invert<T>(Span<T> hazards, ReadOnlySpan<double> parameters)
        where T : unmanaged, ILanes<T>;

    /// <summary>Σ failures · log f + survivors · log S.</summary>
    public abstract T LogLikelihood<T>(Sample sample, ReadOnlySpan<T> parameters)
        where T : unmanaged, IReal<T>;

    /// <summary>The terms of <see cref="LogLikelihood"/>, for rows that lie across the lanes.</summary>
    public abstract void RowLikelihoods<T>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<T> failures,
        ReadOnlySpan<T> survivors,
        ReadOnlySpan<double> parameters,
        Span<T> terms
    )
        where T : unmanaged, ILanes<T>;

    /// <summary>A rough guess at the parameters, from where the failures lie.</summary>
    public abstract double[] Start(int which, Spread<Scalar> spread);

    /// <summary>A start halfway between two peaks, where a third may hide.</summary>
    public abstract double[] Between(double[] one, double[] other, Spread<Scalar> spread);

    /// <summary>For a parameter that may be 0, a change large enough to step over a peak.</summary>
    public abstract double Reach(int parameter, ReadOnlySpan<double> parameters, Spread<Scalar> spread);

    /// <summary>Improves a guess, some of which has been overwritten, by changing its last parameter alone.</summary>
    public abstract void Settle(double[] guess, Sample sample);

    /// <summary>A fitter for many samples at once, if there is one for this model.</summary>
    public abstract ILaneFitter<T>? LaneFitter<T>(Model model)
        where T : unmanaged, ILanes<T>;
}
