using MathNet.Numerics.LinearAlgebra;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// Metropolis within Gibbs, with a chain in each lane. A sweep takes one random-walk step along each of a set of
/// directions. The burn-in turns the directions to the posterior's correlations and tunes the steps; after it both are
/// fixed, so the chain is Markov.
/// </summary>
internal sealed class Chain<T> where T : unmanaged, ILanes<T>
{
    /// <summary>The best acceptance rate for a step in one dimension.</summary>
    private const double Acceptance = 0.42;

    /// <summary>The half-width of a uniform step with that rate, in a normal posterior's standard deviations.</summary>
    private const double AlignedLength = 3.5;

    private const int Stages = 5;

    /// <summary>The first stage samples the posterior to this power, to scatter the chains' starting points.</summary>
    private const double Scatter = 0.5;

    private readonly PosteriorRoutines routines;
    private readonly PosteriorRoutines.Group group;
    private readonly Workspace<T> workspace;
    private readonly Kernel<T> step;
    private readonly ChainVariables[] walked;
    private readonly T[] lengths, uniforms;
    private readonly T[,] directions;
    private RandomStream<T> random;

    public Chain(
        PosteriorRoutines routines, int group, Workspace<T> workspace, Table<T>[] tables, RandomStream<T> random)
    {
        (this.routines, this.group, this.workspace, this.random) = (
            routines, routines.Groups[group], workspace, random);
        step = new Kernel<T>(this.group.Step, workspace, tables);
        walked = Array.ConvertAll(this.group.Walked, index => routines.Parameters[index]);
        (lengths, uniforms, directions) = (
            new T[walked.Length], new T[2 * walked.Length], new T[walked.Length, walked.Length]);
        for (int i = 0; i < walked.Length; i++)
        {
            (lengths[i], directions[i, i]) = (0.5, 1);
        }
    }

    /// <summary>Puts each chain on its own start, or the next that is allowed. Returns whether all have one.</summary>
    public bool Begin(List<double[]> starts, int firstChain)
    {
        workspace[group.LogDensity] = double.NegativeInfinity;
        (workspace[routines.Uniform], workspace[routines.Power]) = (0.5, 1);
        Array.ForEach(walked, each => workspace[each.Move] = 0);
        step.Prepare();
        T placed = 0;
        for (int attempt = 0; attempt < starts.Count; attempt++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                foreach (int index in Lane.IsSet(placed, lane) ? [] : group.Walked)
                {
                    Lane.Of(ref workspace[routines.Parameters[index].Coordinate])[lane] = starts[
                        (firstChain + lane + attempt) % starts.Count][index];
                }
            }

            step.Run();
            placed = workspace[group.LogDensity] > double.NegativeInfinity;
        }

        return !T.Any(~placed & Lane.First<T>(Sampler.Chains - firstChain));
    }

    [MethodImpl(AggressiveOptimization)]
    public void BurnIn(int sweeps)
    {
        for (int stage = 0; stage < Stages; stage++)
        {
            int count = (sweeps + stage) / Stages;
            T[] origin = Array.ConvertAll(walked, each => workspace[each.Coordinate]),
                sums = new T[walked.Length];
            var products = new T[walked.Length, walked.Length];
            for (int sweep = 0; sweep < count; sweep++)
            {
                Sweep(stage == 0 ? Scatter : 1, gain: 2 / Math.Sqrt(sweep + 4));
                for (int i = 0; i < walked.Length; i++)
                {
                    T away = workspace[walked[i].Coordinate] - origin[i];
                    sums[i] += away;
                    for (int j = 0; j < walked.Length; j++)
                    {
                        products[i, j] += away * (workspace[walked[j].Coordinate] - origin[j]);
                    }
                }
            }

            for (int lane = 0;
                lane < T.Count && walked is [_, ..] && stage < Stages - 1 && count > 5 * walked.Length;
                lane++)
            {
                Align(lane, sums, products, count);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Sweep(double power = 1, double gain = 0)
    {
        Interruption.Point();
        workspace[routines.Power] = power;
        random.FillUniform(uniforms);
        for (int i = 0; i < walked.Length; i++)
        {
            T length = lengths[i] * T.Fma(uniforms[2 * i], 2, -1);
            workspace[routines.Uniform] = uniforms[(2 * i) + 1];
            for (int j = 0; j < walked.Length; j++)
            {
                workspace[walked[j].Move] = length * directions[i, j];
            }

            step.Run();
            if (gain > 0)
            {
                lengths[i] *= T.Exp(gain * ((workspace[routines.Accepted] & 1) - Acceptance));
            }
        }
    }

    /// <summary>Turns to the Cholesky columns of the covariance, along which a normal is independent.</summary>
    private void Align(int lane, T[] sums, T[,] products, int count)
    {
        // A little extra on the diagonal keeps a covariance from few distinct points positive definite.
        const double Ridge = 1e-3;
        double Mean(T sum) => Lane.Get(sum, lane) / count;
        var covariance = Matrix<double>.Build.Dense(walked.Length, walked.Length, (j, k) =>
            (Mean(products[j, k]) - (Mean(sums[j]) * Mean(sums[k]))) * (j == k ? 1 + Ridge : 1));

        // A chain that has stood still since its first step has a variance that is only rounding.
        if (!Enumerable.Range(0, walked.Length)
                .All(j => double.IsNormal(covariance[j, j]) && covariance[j, j] > 1e-9 * Mean(products[j, j])))
        {
            return;
        }

        Matrix<double> factor = covariance.Cholesky().Factor;
        for (int i = 0; i < walked.Length; i++)
        {
            Lane.Of(ref lengths[i])[lane] = AlignedLength;
            for (int j = 0; j < walked.Length; j++)
            {
                Lane.Of(ref directions[i, j])[lane] = factor[j, i];
            }
        }
    }
}
