using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Fitting;

/// <summary>
/// A model's log-likelihood and logit R, with exact derivatives, in coordinates that a climb cannot leave: the log of
/// a positive parameter, the log of a threshold's distance below the first failure, and otherwise the parameter.
/// </summary>
internal sealed class Likelihood(Model model, Pair<Sample> samples)
{
    /// <summary>In a logarithm, a longer step is rarely right.</summary>
    private const double LongestLogStep = 4;

    private readonly Spread<Scalar>[] spreads =
    [
        .. model.Free.Select(free => Spread.Of([.. free.Sides.Select(side => samples[side])])),
    ];

    public Model Model => model;

    public Pair<Sample> Samples => samples;

    /// <summary>A climber for any function of these coordinates.</summary>
    public Ascent Climber(Func<double[], Quadratic> objective, double tolerance = 1e-14) =>
        new(
            objective,
            [.. model.Free.Select(free => free.Parameter.Domain == Domain.NonNegative)],
            LongestSteps,
            tolerance
        );

    /// <summary>The coordinates of these values of the free parameters.</summary>
    public double[] PointOf(double[] values) =>
        [
            .. values.Select(
                (value, place) =>
                    model.Free[place].Parameter.Domain switch
                    {
                        Domain.Positive => Math.Log(value),
                        Domain.Threshold => Math.Log(spreads[place].FirstFailure.Value - value),
                        Domain.Bounded => model.Free[place].Parameter.Range.ToAxis(value),
                        _ => value,
                    }
            ),
        ];

    public Pair<Distribution> DistributionsAt(double[] point) =>
        model.At([.. point.Select((coordinate, place) => ParameterAt(place, coordinate).Value)]);

    public double[] Between(double[] one, double[] other)
    {
        var (ones, others) = (DistributionsAt(one), DistributionsAt(other));
        return PointOf(
            model.FreeValues(
                Pair.BySide(side =>
                    samples[side].IsEmpty
                        ? ones[side]
                        : ones[side] with
                        {
                            Parameters = ones[side]
                                .Family.Between(
                                    ones[side].Parameters,
                                    others[side].Parameters,
                                    spreads[model.Places[side].FirstOrDefault(place => place >= 0)]
                                ),
                        }
                )
            )
        );
    }

    /// <summary>The log-likelihood of the given sides.</summary>
    public Quadratic At(double[] point, params ReadOnlySpan<int> sides)
    {
        var sum = new Quadratic(point.Length);
        foreach (int side in sides)
        {
            sum.Add(model.Families[side].LogLikelihood<Jet>(samples[side], Jets(point, side)), model.Places[side]);
        }

        return sum;
    }

    public Quadratic LogitAt(double[] point)
    {
        var jets = Pair.BySide(side => Jets(point, side));
        if (model.CommonBaseline is not { } family)
        {
            return Overlap.Logit(model.Families with { Strength = model.Resistance }, jets, model.Places, point.Length);
        }

        var logit = new Quadratic(point.Length);
        logit.Add(family.LogitSign * family.LogMultiplier<Jet>(jets.Strength), model.Places.Strength);
        logit.Add(-family.LogitSign * family.LogMultiplier<Jet>(jets.Stress), model.Places.Stress);
        Jet whole = model.LogitOf(Jet.Variable(logit.Value, 0));
        var mapped = new Quadratic(point.Length);
        mapped.AddFunctionOf(logit, whole.Value, whole.Slope(0), whole.Bend(0, 0));
        return mapped;
    }

    private double[] LongestSteps(double[] point)
    {
        var sides = DistributionsAt(point);
        return
        [
            .. model.Free.Select(
                (free, place) =>
                    free is { Parameter.Domain: Domain.NonNegative or Domain.Real, Sides: [int side, ..] }
                        ? 0.6
                            * sides[side]
                                .Family.Reach(
                                    Array.IndexOf(model.Places[side], place),
                                    sides[side].Parameters,
                                    spreads[place]
                                )
                        : LongestLogStep
            ),
        ];
    }

    private Jet[] Jets(double[] point, int side) =>
        [
            .. model
                .Places[side]
                .Select(
                    (place, i) =>
                        model.Known[side][i] is { } known ? known : ParameterAt(place, Jet.Variable(point[place], i))
                ),
        ];

    private Jet ParameterAt(int place, Jet coordinate) =>
        model.Free[place].Parameter.Domain switch
        {
            Domain.Positive => Jet.Exp(coordinate),
            Domain.Threshold => spreads[place].FirstFailure.Value - Jet.Exp(coordinate),
            Domain.Bounded => model.Free[place].Parameter.Range.Value(coordinate),
            _ => coordinate,
        };
}
