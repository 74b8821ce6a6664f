using System.Runtime.InteropServices;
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

    /// <summary>The widest batch that suits the processor and the size of the samples.</summary>
    public static Batch For(Model model, long rows) =>
        rows > MostLaneRows ? new Batch<Scalar>(model)
        : Lane.WideIsNative ? new Batch<Wide>(model)
        : new Batch<Narrow>(model);

    /// <summary>Sets the distributions that the coming samples resemble.</summary>
    public abstract void StartFrom(Pair<Distribution> parent);

    /// <summary>Runs the experiments numbered from <paramref name="first"/>, one for each estimate wanted.</summary>
    public abstract void Draw(Pair<Experiment> experiments, Pair<StreamKey> keys, long first, Span<Estimate> estimates);

    /// <summary>Fits the resamples numbered from <paramref name="first"/>, one for each estimate wanted.</summary>
    public abstract void Resample(
        Pair<Resampler> resamplers,
        Pair<StreamKey> keys,
        long first,
        Span<Estimate> estimates
    );

    public abstract Pair<Sample> SamplesOf(int lane);

    /// <summary>A lane's estimates: the strength's parameters, then the stress's.</summary>
    public abstract void GetParameters(int lane, Span<double> parameters);
}

/// <summary>A batch of one width. The general fitter takes each lane that the kernel cannot.</summary>
internal sealed class Batch<T>(Model model) : Batch
    where T : unmanaged, ILanes<T>
{
    private readonly Pair<LaneSample<T>> samples = new(new(), new());
    private readonly ILaneFitter<T>? kernel = model.Families.Strength.LaneFitter<T>(model);
    private readonly T[] kernelParameters = new T[model.Places.Strength.Length + model.Places.Stress.Length];
    private readonly Fit?[] generalFits = new Fit?[T.Count];
    private bool parametersRead;

    public override int Width => T.Count;

    public override void StartFrom(Pair<Distribution> parent) => kernel?.StartFrom(parent);

    public override void Draw(Pair<Experiment> experiments, Pair<StreamKey> keys, long first, Span<Estimate> estimates)
    {
        samples.Strength.Draw(experiments.Strength, keys.Strength, first);
        samples.Stress.Draw(experiments.Stress, keys.Stress, first);
        Fit(estimates);
    }

    public override void Resample(
        Pair<Resampler> resamplers,
        Pair<StreamKey> keys,
        long first,
        Span<Estimate> estimates
    )
    {
        for (int side = 0; side < 2; side++)
        {
            samples[side].Expect(resamplers[side].Rows, resamplers[side].MayBeCensored);
            for (int lane = 0; lane < T.Count; lane++)
            {
                samples[side].Load(lane, resamplers[side].Draw(keys[side], first + lane));
            }
        }

        Fit(estimates);
    }

    public override Pair<Sample> SamplesOf(int lane) =>
        new(samples.Strength.Extract(lane), samples.Stress.Extract(lane));

    public override void GetParameters(int lane, Span<double> parameters)
    {
        if (generalFits[lane] is { } fit)
        {
            var (strength, stress) = fit.Peaks[0].Distributions;
            strength.Parameters.CopyTo(parameters);
            stress.Parameters.CopyTo(parameters[strength.Parameters.Length..]);
            return;
        }

        if (!parametersRead)
        {
            kernel!.GetParameters(kernelParameters);
            parametersRead = true;
        }

        ReadOnlySpan<double> all = MemoryMarshal.Cast<T, double>(kernelParameters);
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] = all[(i * T.Count) + lane];
        }
    }

    private void Fit(Span<Estimate> estimates)
    {
        T logit = 0,
            error = 0;
        T arrived = kernel is null ? Lane.Mask<T>(false) : kernel.Fit(samples, out logit, out error);
        parametersRead = false;
        for (int lane = 0; lane < estimates.Length; lane++)
        {
            Fit? general = Lane.IsSet(arrived, lane) ? null : GeneralFitter.Fit(model, SamplesOf(lane));
            generalFits[lane] = general;
            estimates[lane] = general?.Estimate ?? new Estimate(Lane.Of(ref logit)[lane], Lane.Of(ref error)[lane]);
        }
    }
}
