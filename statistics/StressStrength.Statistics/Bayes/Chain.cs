using MathNet.Numerics.LinearAlgebra;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Bayes;

/// <summary>
/// Metropolis within Gibbs: each sweep takes one random-walk step along each of a set of directions. The burn-in turns
/// the directions to the posterior's correlations and tunes the steps; after it both are fixed, so the chain is Markov.
/// </summary>
internal sealed class Chain(Func<double[], double> logDensity, double[] start, StreamKey key, int number)
{
    /// <summary>The best acceptance rate for a step in one dimension.</summary>
    private const double Acceptance = 0.42;

    private const int Stages = 5;

    /// <summary>
    /// The first stage samples the posterior raised to this power, to scatter the chains' starting points.
    /// </summary>
    private const double Scatter = 0.5;

    private readonly Scalar[] uniforms = new Scalar[2 * start.Length];
    private readonly double[] lengths = [.. start.Select(_ => 0.5)];
    private double[][] directions = Matrix<double>.Build.DenseIdentity(start.Length).ToColumnArrays();
    private RandomStream<Scalar> random = new(key, number);
    private double[] point = start;
    private double height = logDensity(start);

    public void BurnIn(int sweeps)
    {
        for (int stage = 0; stage < Stages; stage++)
        {
            double[][] visited =
            [
                .. Enumerable
                    .Range(0, (sweeps + stage) / Stages)
                    .Select(sweep => Sweep(stage == 0 ? Scatter : 1, gain: 2 / Math.Sqrt(sweep + 4))),
            ];
            if (stage < Stages - 1 && visited.Length > 5 * point.Length)
            {
                Align(visited);
            }
        }
    }

    public double[] Next() => Sweep(power: 1, gain: 0);

    private double[] Sweep(double power, double gain)
    {
        random.FillUniform(uniforms);
        for (int i = 0; i < directions.Length; i++)
        {
            double length = lengths[i] * ((2 * uniforms[2 * i].Value) - 1);
            double[] proposal = [.. point];
            for (int j = 0; j < proposal.Length; j++)
            {
                proposal[j] += length * directions[i][j];
            }

            double there = logDensity(proposal);
            bool accepted = double.IsFinite(there) && Math.Log(uniforms[(2 * i) + 1].Value) < power * (there - height);
            (point, height) = accepted ? (proposal, there) : (point, height);
            lengths[i] *= gain == 0 ? 1 : Math.Exp(gain * ((accepted ? 1 : 0) - Acceptance));
        }

        return point;
    }

    /// <summary>
    /// Takes the Cholesky columns of the visited points' covariance, along which a normal posterior is independent.
    /// </summary>
    private void Align(double[][] visited)
    {
        // A little extra on the diagonal keeps a covariance from few distinct points positive definite.
        const double Ridge = 1e-3;
        double[] means = [.. point.Select((_, j) => visited.Average(each => each[j]))];
        var covariance = Matrix<double>.Build.Dense(point.Length, point.Length, (j, k) =>
            visited.Average(each => (each[j] - means[j]) * (each[k] - means[k])) * (j == k ? 1 + Ridge : 1)
        );
        if (covariance.Diagonal().ForAll(double.IsNormal))
        {
            directions = covariance.Cholesky().Factor.ToColumnArrays();
            Array.Fill(lengths, 3.5);
        }
    }
}
