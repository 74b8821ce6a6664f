using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>Draws and fits several numbered pairs of samples at once. The results do not depend on how many.</summary>
internal abstract class Batch
{
    /// <summary>Beyond this many rows, a sample in every lane would take hundreds of megabytes.</summary>
    private const int MostLaneRows = 200_000;

    public abstract int Width { get; }

    /// <summary>Whether every lane of the last fit has an estimate.</summary>
    public bool AllFitted { get; protected set; }

    /// <summary>The widest batch that suits the processor and the size of the samples.</summary>
    public static Batch For(Model model, long rows) =>
        rows > MostLaneRows ? new Batch<Scalar>(model)
        : Lane.WideIsNative ? new Batch<Wide>(model)
        : new Batch<Narrow>(model);

    /// <summary>Sets the distributions that the coming samples resemble.</summary>
    public abstract void StartFrom(Pair<Distribution> parent);

    /// <summary>Runs the experiments numbered from <paramref name="first"/>.</summary>
    public abstract void Draw(Pair<Experiment> experiments, Pair<StreamKey> keys, long first);

    /// <summary>Takes the resamples numbered from <paramref name="first"/>.</summary>
    public abstract void Resample(Pair<Resampler> resamplers, Pair<StreamKey> keys, long first);

    /// <summary>Gives logit R and its error in as many lanes as there is room for; NaN where there is none.</summary>
    public abstract void Fit(Span<double> logits, Span<double> errors);

    /// <summary>
    /// In place of a fit: each lane's likelihood root at a logit R, signed as that less its estimate.
    /// </summary>
    public abstract void FindRoots(double held, Span<double> roots);

    public abstract Estimate EstimateOf(int lane);

    public abstract Pair<Sample> SamplesOf(int lane);

    public abstract Pair<Distribution> DistributionsOf(int lane);

    /// <summary>Writes each lane's estimates, the strength's and then the stress's, into a range of columns.</summary>
    public abstract void GetParameters(double[][] columns, int from, int count);
}

/// <summary>A batch of one width. The general fitter takes each lane that the kernel cannot.</summary>
internal sealed class Batch<T>(Model model) : Batch
    where T : unmanaged, ILanes<T>
{
    private readonly Pair<LaneSample<T>> samples = new(new(), new());
    private readonly ILaneFitter<T>? kernel = model.Kernel<T>();
    private readonly T[] parameters = new T[model.Places.Strength.Length + model.Places.Stress.Length];
    private readonly Fit?[] generalFits = new Fit?[T.Count];
    private T logit,
        error;
    private bool anyGeneral,
        parametersRead;

    public override int Width => T.Count;

    public override void StartFrom(Pair<Distribution> parent) => kernel?.StartFrom(parent);

    [MethodImpl(AggressiveOptimization)]
    public override void Draw(Pair<Experiment> experiments, Pair<StreamKey> keys, long first)
    {
        // Seeding is a long chain of multiplications, so the two are begun together.
        RandomStream<T> strength = new(keys.Strength, first),
            stress = new(keys.Stress, first);
        samples.Strength.Draw(experiments.Strength, ref strength);
        samples.Stress.Draw(experiments.Stress, ref stress);
    }

    public override void Resample(Pair<Resampler> resamplers, Pair<StreamKey> keys, long first)
    {
        for (int side = 0; side < 2; side++)
        {
            samples[side].Expect(resamplers[side].Rows, resamplers[side].MayBeCensored);
            for (int lane = 0; lane < T.Count; lane++)
            {
                samples[side].Load(lane, resamplers[side].Draw(keys[side], first + lane));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fit(Span<double> logits, Span<double> errors)
    {
        T arrived = kernel is null ? Lane.Mask<T>(false) : kernel.Fit(samples, out logit, out error);
        (AllFitted, parametersRead) = (true, false);
        if (anyGeneral || T.Any(~arrived))
        {
            FitTheRest(arrived, Math.Min(logits.Length, T.Count));
        }

        Lane.Store(logit, logits);
        Lane.Store(error, errors);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void FindRoots(double held, Span<double> roots)
    {
        T arrived = Lane.Mask<T>(false),
            root = 0;
        if (kernel is not null)
        {
            arrived = kernel.Fit(samples, out logit, out error);
            T peak = kernel.Height(samples);
            arrived &= kernel.FitHeld(samples, held, out _);
            root = T.Sqrt(T.Max(0, 2 * (peak - kernel.Height(samples))));
            (root, arrived) = (T.Select(logit > held, -root, root), arrived & (root >= 0));
        }

        Lane.Store(root, roots);
        for (int lane = 0; T.Any(~arrived) && lane < Math.Min(roots.Length, T.Count); lane++)
        {
            roots[lane] = Lane.IsSet(arrived, lane) ? roots[lane] : GeneralRoot(SamplesOf(lane), held);
        }
    }

    public override Estimate EstimateOf(int lane) =>
        generalFits[lane]?.Estimate ?? new Estimate(Lane.Of(ref logit)[lane], Lane.Of(ref error)[lane]);

    public override Pair<Sample> SamplesOf(int lane) =>
        new(samples.Strength.Extract(lane), samples.Stress.Extract(lane));

    public override Pair<Distribution> DistributionsOf(int lane) => model.Distributions<T>(ReadParameters(), lane);

    [MethodImpl(AggressiveOptimization)]
    public override void GetParameters(double[][] columns, int from, int count)
    {
        T[] all = ReadParameters();
        for (int i = 0; i < all.Length; i++)
        {
            Lane.Store(all[i], columns[i].AsSpan(from, count));
        }
    }

    private double GeneralRoot(Pair<Sample> pair, double held) =>
        GeneralFitter.Fit(model, pair) is { Estimate.LogitError: > 0 } fit
            ? new ProfileLikelihood(new Likelihood(model, pair), fit.Peaks[0].Distributions, fit.Estimate).RootAt(held)
            : double.NaN;

    private void FitTheRest(T arrived, int lanes)
    {
        Array.Clear(generalFits);
        anyGeneral = T.Any(~arrived);
        for (int lane = 0; lane < lanes; lane++)
        {
            if (!Lane.IsSet(arrived, lane))
            {
                Estimate estimate = (generalFits[lane] = GeneralFitter.Fit(model, SamplesOf(lane))).Estimate;
                (Lane.Of(ref logit)[lane], Lane.Of(ref error)[lane], _) = estimate;
                AllFitted &= estimate.Exists;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private T[] ReadParameters()
    {
        if (!parametersRead)
        {
            kernel?.GetParameters(parameters);
            for (int lane = 0; anyGeneral && lane < T.Count; lane++)
            {
                double[] found = generalFits[lane] switch
                {
                    null => [],
                    { Peaks: [{ Distributions: var (strength, stress) }, ..] } =>
                    [
                        .. strength.Parameters,
                        .. stress.Parameters,
                    ],
                    _ => new double[parameters.Length],
                };
                for (int i = 0; i < found.Length; i++)
                {
                    Lane.Of(ref parameters[i])[lane] = found[i];
                }
            }
        }

        parametersRead = true;
        return parameters;
    }
}
