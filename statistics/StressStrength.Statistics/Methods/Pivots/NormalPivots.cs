using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// For complete normal or lognormal samples: σ = √(sum of squares / χ²), and μ = x̄ − Zσ / √n. Sides that share σ pool
/// their squares.
/// </summary>
internal sealed class NormalPivots : PivotGroup
{
    private readonly Model model;
    private readonly int[] sides;

    public NormalPivots(MethodRequest request, int[] sides)
    {
        (model, this.sides) = (request.Design.Model, sides);
        request.Require(sides.All(side => request.Design.Plans[side] is { IsComplete: true, Size: >= 2 }),
            "needs complete samples, of two values or more, for the normal and the lognormal. Use calibrated.");
        request.Require(
            sides.All(side => model.FreeIndices[side][0] is >= 0 and var mean && model.Free[mean].Sides is [_]),
            "needs each normal or lognormal sample's mean to be its own, not shared or known. Use calibrated.");
    }

    public override PivotSolver SolverFor(Trial trial)
    {
        Moments[] samples = Array.ConvertAll(
            sides, side => Moments.Of(trial.Samples[side].Rows, row => row.Position, row => row.Failures));
        double squares = samples.Sum(sample => sample.Weight * sample.Variance),
            degrees = samples.Sum(sample => sample.Weight - 1);
        int spread = model.FreeIndices[sides[0]][1];
        return (random, point) =>
        {
            double deviation =
                model.Known[sides[0]][1] ?? Math.Sqrt(squares / (2 * Gamma.Sample(random, degrees / 2, 1)));
            if (spread >= 0)
            {
                point[spread] = deviation;
            }

            for (int i = 0; i < sides.Length; i++)
            {
                point[model.FreeIndices[sides[i]][0]] =
                    Normal.Sample(random, samples[i].Mean, deviation / Math.Sqrt(samples[i].Weight));
            }

            return deviation > 0;
        };
    }
}
