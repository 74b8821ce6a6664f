using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Bayes;

/// <summary>
/// The posterior density of any model's free parameters, in coordinates that suit a random walk. A parameter that may
/// be 0 keeps its own scale, on which the ridge between two of them is straight, and is raised to its prior's shape
/// where that would otherwise be a spike. The others are stretched over the whole line.
/// </summary>
internal sealed class JointPosterior(Priors priors, Pair<Sample> samples)
{
    private readonly Model model = priors.Model;
    private readonly Pair<PackedSample> packed = samples.Select(sample => new PackedSample(sample));
    private readonly PriorAxis[] axes = [.. priors.ByPlace.Select((_, place) => new PriorAxis(priors, place, samples))];
    private readonly bool[] multipliers =
    [
        .. priors.Model.Free.Select(
            (free, place) =>
                priors.Model.Families[free.Sides[0]] is MultiplierFamily
                && priors.Model.Places[free.Sides[0]][^1] == place
        ),
    ];

    /// <summary>Why there is no posterior, if that is plain before any draw.</summary>
    public Reason Obstacle =>
        axes.Any(axis => axis.IsEmpty) ? Reason.OutsideSupport
        : Enumerable.Range(0, axes.Length).Any(HasInfiniteMassAtZero) ? Reason.ImproperPosterior
        : Reason.None;

    /// <summary>
    /// Whether a prior piles mass on a boundary. A chain may then never find its way from one face to the other.
    /// </summary>
    public bool HasSpike => Enumerable.Range(0, axes.Length).Any(place => MayBeZero(place) && Exponent(place) < 1);

    /// <summary>The coordinates of the fit, or of a point near it that the priors allow.</summary>
    public double[] Start(Pair<Distribution> fitted)
    {
        double[] point =
        [
            .. model
                .FreeValues(fitted)
                .Select(
                    (value, place) =>
                        multipliers[place] ? Math.Log(value)
                        : MayBeZero(place)
                            ? (
                                value > axes[place].Low && value < axes[place].High
                                    ? Math.Pow(value, Exponent(place))
                                    : axes[place].At(-3).Value
                            )
                        : axes[place].CoordinateOf(value)
                ),
        ];
        var sides = Distributions(point, out _);
        foreach (int place in Enumerable.Range(0, point.Length).Where(place => multipliers[place]))
        {
            int side = model.Free[place].Sides[0];
            double w = priors.UsersLogMultiplier(side, sides[side].Parameters);
            double low = Math.Log(axes[place].Low),
                high = Math.Log(axes[place].High),
                margin = Math.Min(0.1, (high - low) / 2);
            point[place] +=
                (Math.Clamp(w, low + margin, Math.Max(low + margin, high - margin)) - w) / Power(sides[side]);
        }

        return point;
    }

    public double LogDensity(double[] point)
    {
        var sides = Distributions(point, out double sum);
        for (int place = 0; place < point.Length; place++)
        {
            // A shared scale stands for two multipliers, and takes a prior that is flat in its log.
            if (
                multipliers[place]
                && model.Free[place].Sides is [int side, ..] owners
                && (owners.Length == 1 || model.Families[side] is MultiplierFamily { MultiplierIsParameter: true })
            )
            {
                sum +=
                    priors.ByPlace[place].LogDensityOfLog(priors.UsersLogMultiplier(side, sides[side].Parameters))
                    + Math.Log(Math.Abs(Power(sides[side])));
            }
        }

        return sum > double.NegativeInfinity
            ? sum + packed.Strength.LogLikelihood(sides.Strength) + packed.Stress.LogLikelihood(sides.Stress)
            : sum;
    }

    /// <summary>
    /// The distributions at a point, and the log prior density there of all coordinates but the multipliers'.
    /// </summary>
    public Pair<Distribution> Distributions(double[] point, out double logPrior)
    {
        double[] values = new double[point.Length];
        logPrior = 0;
        for (int place = 0; place < point.Length; place++)
        {
            if (multipliers[place])
            {
                values[place] = Math.Exp(point[place]);
            }
            else if (MayBeZero(place))
            {
                Prior prior = axes[place].Prior;
                double value = values[place] = Math.Pow(point[place], 1 / Exponent(place));
                logPrior +=
                    point[place] > 0 && value >= prior.Low && value <= prior.High
                        ? prior.LogDensity(value, prior.Shape > 1 ? Math.Log(value) : 0)
                        : double.NegativeInfinity;
            }
            else
            {
                (values[place], double log, double logJacobian) = axes[place].At(point[place]);
                logPrior += log + logJacobian;
            }
        }

        return model.At(values);
    }

    private static double Power(Distribution side) =>
        ((MultiplierFamily)side.Family).MultiplierPower(side.Parameters[0]);

    private bool MayBeZero(int place) => model.Free[place].Parameter.Domain == Domain.NonNegative;

    private double Exponent(int place) => Math.Min(1, axes[place].Prior.Shape);

    /// <summary>
    /// Integrating out a flat threshold leaves rate^((failures − 1) / 2), which a lone failure lets a 1 / rate prior
    /// beat. A normal's mean does the same to its sd.
    /// </summary>
    private bool HasInfiniteMassAtZero(int place)
    {
        int[] sides = model.Free[place].Sides;
        return model.Free[place].Parameter.Domain == Domain.Positive
            && axes[place].Prior.Shape == 0
            && sides.All(side =>
                model.Places[side][0] is >= 0 and var first
                && double.IsInfinity(axes[first].Low)
                && model.Free[first].Sides.Length == 1
                && samples[side].Failures == 1
            );
    }
}
