using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Newton's method in lanes for any smooth families and any sharing, on the tapes of <see cref="Derivatives"/>. It
/// climbs from the parent, in coordinates that fill the whole line.
/// </summary>
internal sealed class TapeFitter<T> : ILaneFitter<T>
    where T : unmanaged, ILanes<T>
{
    private const int MaxSteps = 40;

    /// <summary>In a logarithm or a logit, a longer step is rarely right.</summary>
    private const double LongestStep = 1.5;

    /// <summary>The length of the last step, in standard errors. It is taken too, which squares the error.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>On a slope that only flattens out, the gain vanishes but the step stays longer than this.</summary>
    private const double SettledStep = 1e-2;

    private readonly Model model;
    private readonly TapeLikelihood<T> likelihood;
    private readonly LaneQuadratic<T> height,
        logit;
    private readonly T[] point,
        step,
        direction;
    private readonly LaneOverlap<T>?[] overlaps = new LaneOverlap<T>?[2];
    private double[] parentValues = [];
    private T[] start = [];

    public TapeFitter(Model model)
    {
        int size = model.Free.Count;
        (this.model, height, logit) = (model, new(size), new(size));
        (likelihood, point, step, direction) = (new(model, height), new T[size], new T[size], new T[size]);
    }

    public void StartFrom(Pair<Distribution> parent)
    {
        double[] values = model.FreeValues(parent);
        start = Lane.Broadcast<T>([.. model.Free.Zip(values, (free, value) => free.Parameter.Range.ToAxis(value))]);
        if (!values.AsSpan().SequenceEqual(parentValues))
        {
            parentValues = values;
            Array.Clear(overlaps);
        }
    }

    public void StartFromLast() => point.CopyTo(start, 0);

    [MethodImpl(AggressiveOptimization)]
    public T Fit(Pair<LaneSample<T>> samples, out T estimate, out T logitError)
    {
        T climbing = Begin(samples),
            arrived = Lane.Mask<T>(false),
            highest = double.NegativeInfinity;
        for (int steps = 0; steps < MaxSteps; steps++)
        {
            likelihood.Evaluate(samples, point);
            T fell = climbing & ~(height.Value >= highest - 1e-9),
                isPeak = height.Factorise();
            highest = T.Select(fell, highest, height.Value);
            height.Solve(height.Gradient, direction);
            T length = Length(),
                ended = climbing & ~fell & (height.Along(direction) < Tolerance * Tolerance) & (length < SettledStep);
            T fraction = T.Min(1, LongestStep / length);
            arrived |= ended & isPeak;
            climbing &= ~ended;
            for (int i = 0; i < point.Length; i++)
            {
                // After a fall, half of the last step is taken back.
                step[i] = T.Select(fell, 0.5 * step[i], fraction * direction[i]);
                point[i] += climbing & T.Select(fell, -step[i], step[i]);
            }

            if (!T.Any(climbing))
            {
                break;
            }
        }

        // A lane stays where it ended until all have, so the last factors are its own. Its last step is taken now.
        for (int i = 0; i < point.Length; i++)
        {
            point[i] += arrived & direction[i];
        }

        arrived = Overlap(bends: false).Logit(likelihood.Sides(point), arrived, logit);
        height.Solve(logit.Gradient, direction);
        (estimate, logitError) = (logit.Value, T.Sqrt(logit.Along(direction)));
        return arrived & (logitError > 1e-6);
    }

    /// <summary>Newton's method on the Lagrangian, which a penalty across the constraint makes bend down.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T FitHeld(Pair<LaneSample<T>> samples, double held, out T slope)
    {
        T climbing = Begin(samples),
            arrived = Lane.Mask<T>(false);
        T penalty = 4 * (samples.Strength.FailureCount + samples.Stress.FailureCount);
        slope = 0;
        for (int steps = 0; steps < MaxSteps && T.Any(climbing); steps++)
        {
            likelihood.Evaluate(samples, point);
            climbing = Overlap(bends: true).Logit(likelihood.Sides(point), climbing, logit);
            for (int i = 0; i < point.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    height[i, j] -= T.Fma(slope, logit[i, j], penalty * logit.Gradient[i] * logit.Gradient[j]);
                }
            }

            T isPeak = height.Factorise(),
                miss = logit.Value - held;
            height.Solve(height.Gradient, direction);
            height.Solve(logit.Gradient, step);
            T multiplier = (logit.Along(direction) + miss) / logit.Along(step);
            for (int i = 0; i < point.Length; i++)
            {
                direction[i] -= multiplier * step[i];
            }

            T length = Length(),
                fraction = T.Min(1, 0.5 * LongestStep / length);
            T gain = T.Fma(multiplier, miss, height.Along(direction));
            for (int i = 0; i < point.Length; i++)
            {
                point[i] += climbing & (fraction * direction[i]);
            }

            slope = T.Select(climbing, slope + (fraction * (multiplier - (penalty * miss) - slope)), slope);
            T ended = climbing & (gain < 100 * Tolerance * Tolerance) & (length < SettledStep);
            (arrived, climbing) = (arrived | (ended & isPeak), climbing & ~ended);
        }

        return arrived;
    }

    public T Height(Pair<LaneSample<T>> samples)
    {
        likelihood.Evaluate(samples, point);
        return height.Value;
    }

    public void GetParameters(Span<T> parameters)
    {
        Pair<T[]> coordinates = likelihood.Sides(point);
        for (int side = 0, place = 0; side < 2; side++)
        {
            for (int i = 0; i < coordinates[side].Length; i++)
            {
                parameters[place++] = model.Known[side][i] is { } known
                    ? known
                    : model.Families[side].Parameters[i].Range.Value(coordinates[side][i]);
            }
        }
    }

    /// <summary>Goes to the start, and returns the lanes whose samples can have an estimate.</summary>
    private T Begin(Pair<LaneSample<T>> samples)
    {
        start.CopyTo(point, 0);
        Array.Clear(step);
        return (Lane.Mask<T>(model.IsGiven.Strength) | (samples.Strength.FailureCount > 0))
            & (Lane.Mask<T>(model.IsGiven.Stress) | (samples.Stress.FailureCount > 0));
    }

    /// <summary>The longest move of a stretched coordinate. The others have units, and so no natural length.</summary>
    private T Length()
    {
        T length = 0;
        for (int i = 0; i < direction.Length; i++)
        {
            length = model.Free[i].Parameter.Range.Stretched ? T.Max(length, T.Abs(direction[i])) : length;
        }

        return length;
    }

    private LaneOverlap<T> Overlap(bool bends) => overlaps[bends ? 1 : 0] ??= new(model, model.At(parentValues), bends);
}
