using System.Runtime.InteropServices;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>
/// A family in which two members with the same baseline have R = u / (u + v), the multipliers' ratio.
/// </summary>
internal abstract class MultiplierFamily(
    string name,
    IReadOnlyList<Parameter> parameters,
    Support support,
    bool reversed
) : Family(name, parameters, support)
{
    /// <summary>Whether the exposure is −log F, not −log S.</summary>
    public bool Reversed { get; } = reversed;

    /// <summary>logit R is this times the strength's log multiplier less the stress's.</summary>
    public double LogitSign => Reversed ? 1 : -1;

    public abstract T LogMultiplier<T>(ReadOnlySpan<T> parameters)
        where T : IReal<T>;

    public double LogMultiplierOf(ReadOnlySpan<double> parameters) =>
        LogMultiplier(MemoryMarshal.Cast<double, Scalar>(parameters)).Value;

    /// <summary>The multiplier is the last parameter raised to this power, which may depend on the first.</summary>
    public abstract double MultiplierPower(double first);

    /// <summary>Whether that power is always 1.</summary>
    public bool MultiplierIsParameter => MultiplierPower(2) == 1;

    /// <summary>The kernel, for a model with a common baseline.</summary>
    public abstract ILaneFitter<T> LaneFitter<T>(Model model)
        where T : unmanaged, ILanes<T>;

    /// <summary>Each row's exposure and log intensity, for rows that lie across the lanes.</summary>
    public abstract void Expose<T>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<double> parameters,
        Span<T> exposures,
        Span<T> logIntensities
    )
        where T : unmanaged, ILanes<T>;
}

/// <summary>Everything that follows from a baseline's formulas.</summary>
internal sealed class MultiplierFamily<TBaseline>()
    : MultiplierFamily(TBaseline.Name, TBaseline.Parameters, TBaseline.Support, TBaseline.Reversed)
    where TBaseline : struct, IBaseline
{
    public override int Starts => TBaseline.Starts;

    public override T LogMultiplier<T>(ReadOnlySpan<T> parameters) => PointOf(parameters).LogMultiplier;

    public override double MultiplierPower(double first) => TBaseline.MultiplierPower<Scalar>(first).Value;

    [MethodImpl(AggressiveOptimization)]
    public override void Expose<T>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<double> parameters,
        Span<T> exposures,
        Span<T> logIntensities
    )
    {
        Point<T> point = Broadcast<T>(parameters);
        for (int i = 0; i < positions.Length; i++)
        {
            (exposures[i], logIntensities[i]) = TBaseline.At(positions[i], point);
        }
    }

    public override void RowLikelihoods<T>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<T> failures,
        ReadOnlySpan<T> survivors,
        ReadOnlySpan<double> parameters,
        Span<T> terms
    ) => LaneLikelihood.Rows<T, TBaseline>(positions, failures, survivors, Broadcast<T>(parameters), terms);

    public override T LogDensity<T>(T position, ReadOnlySpan<T> parameters)
    {
        var (exposure, logIntensity) = TBaseline.At(position, PointOf(parameters));
        return logIntensity - exposure;
    }

    public override (T LogCdf, T LogSurvival) LogTails<T>(T position, ReadOnlySpan<T> parameters)
    {
        T exposure = TBaseline.At(position, PointOf(parameters)).Exposure;
        return TBaseline.Reversed ? (-exposure, T.Log1mExp(exposure)) : (T.Log1mExp(exposure), -exposure);
    }

    public override Inversion<T> Inverse<T>(double[] parameters)
    {
        Point<Scalar> point = PointOf<Scalar>(MemoryMarshal.Cast<double, Scalar>(parameters));
        return hazards =>
        {
            if (TBaseline.Reversed)
            {
                QuickMath.OtherTail(hazards);
            }

            TBaseline.Invert(hazards, point);
        };
    }

    public override T LogLikelihood<T>(Sample sample, ReadOnlySpan<T> parameters)
    {
        Point<T> point = PointOf(parameters);
        T sum = 0;
        foreach (Row row in sample.Rows)
        {
            var (exposure, logIntensity) = TBaseline.At(row.Position, point);
            if (row.Failures > 0)
            {
                sum += row.Failures * (logIntensity - exposure);
            }

            if (row.Survivors > 0)
            {
                sum += row.Survivors * (TBaseline.Reversed ? T.Log1mExp(exposure) : -exposure);
            }
        }

        return sum;
    }

    public override double[] Start(int which, Spread<Scalar> spread)
    {
        var (first, second) = TBaseline.Start(which, spread);
        return Listed(first, second, Support.Stretched ? FromAxis(spread.Mean.Value) : 1);
    }

    public override double[] Between(double[] one, double[] other, Spread<Scalar> spread)
    {
        var (first, second) = TBaseline.Between<Scalar>(
            (one[0], SecondOf<double>(one)),
            (other[0], SecondOf<double>(other)),
            spread
        );
        return Listed(first, second, Math.Sqrt(one[^1]) * Math.Sqrt(other[^1]));
    }

    public override double Reach(int parameter, ReadOnlySpan<double> parameters, Spread<Scalar> spread)
    {
        var (first, second) = TBaseline.Reach(parameters[0], SecondOf(parameters), spread);
        return (parameter == 0 ? first : second).Value;
    }

    /// <summary>Takes the best multiplier for the baseline, less the survivors of a reversed family.</summary>
    public override void Settle(double[] guess, Sample sample)
    {
        Point<Scalar> point = PointOf<Scalar>(MemoryMarshal.Cast<double, Scalar>(guess));
        double total = sample.Rows.Sum(row =>
            row.Failures + (Reversed ? 0 : row.Survivors) is > 0 and var weight
                ? weight * TBaseline.At<Scalar>(row.Position, point).Exposure.Value
                : 0
        );
        double settled = guess[^1] * Math.Pow(sample.Failures / total, 1 / MultiplierPower(guess[0]));
        guess[^1] = double.IsNormal(settled) ? settled : guess[^1];
    }

    public override ILaneFitter<T> LaneFitter<T>(Model model) => new LaneFitter<T, TBaseline>(model);

    private static double[] Listed(Scalar first, Scalar second, double last) =>
        TBaseline.HasSecond ? [first.Value, second.Value, last]
        : TBaseline.HasFirst ? [first.Value, last]
        : [last];

    /// <summary>A baseline that has no second parameter ignores this.</summary>
    private static T SecondOf<T>(ReadOnlySpan<T> parameters) => parameters[TBaseline.HasSecond ? 1 : 0];

    [MethodImpl(NoInlining)]
    private static Point<T> Broadcast<T>(ReadOnlySpan<double> parameters)
        where T : unmanaged, ILanes<T>
    {
        Point<Scalar> one = PointOf(MemoryMarshal.Cast<double, Scalar>(parameters));
        return new()
        {
            First = one.First.Value,
            Second = one.Second.Value,
            LogMultiplier = one.LogMultiplier.Value,
            Multiplier = one.Multiplier.Value,
        };
    }

    [MethodImpl(NoInlining)]
    private static Point<T> PointOf<T>(ReadOnlySpan<T> parameters)
        where T : IReal<T>
    {
        T logMultiplier = TBaseline.MultiplierPower(parameters[0]) * T.Log(parameters[^1]);
        return new()
        {
            First = parameters[0],
            Second = SecondOf(parameters),
            LogMultiplier = logMultiplier,
            Multiplier = parameters[^1],
        };
    }
}
