using System.Buffers;

namespace StressStrength.Statistics.Methods;

/// <summary>An interval from the quantiles of a statistic over those resamples that have an estimate.</summary>
internal abstract class Bootstrap : Method
{
    /// <summary>With this many, the 2.5% and 97.5% points fall on resamples exactly.</summary>
    private const int DefaultResamples = 1999;

    /// <summary>Leaving out more than this share of the resamples draws a warning.</summary>
    private const double TolerableLoss = 0.01;

    private readonly BootstrapResamples kind;
    private readonly int count;

    protected Bootstrap(MethodRequest request)
        : base(request)
    {
        Design design = request.Design;
        bool planned = design.Plans.All(plan => plan is not null);
        count = ReadCount(request);
        Resampling scheme = request.Choice("resampling", planned ? Resampling.Parametric : Resampling.Units);
        kind = new BootstrapResamples(scheme);
        if (scheme == Resampling.Parametric)
        {
            RequirePlans(request, "resampling: units");
        }
        else
        {
            bool units = scheme == Resampling.Units;
            double Items(int side) =>
                design.Samples?[side] is { } sample
                    ? sample.Failures + (units ? sample.Survivors : 0)
                    : (double)design.Plans[side]!.Units * (units ? design.Plans[side]!.GroupSize : 1);
            request.Require(Pair.BySide(Items).All(items => items <= Limits.DataRows),
                $"would resample more units than the limit of {Limits.DataRows:N0}. "
                    + "Use logit, which suits large samples.");
        }
    }

    public override ResampleNeed? Resamples => new(kind, count);
    protected double Tail => Design.Tail;

    public static int ReadCount(MethodRequest request) =>
        request.Count("resamples", DefaultResamples, 2, Limits.Resamples);

    /// <summary>Refuses a method that draws from a fit unless it can, and names what to use instead.</summary>
    public static void RequirePlans(MethodRequest request, string instead)
    {
        Pair<Plan?> plans = request.Design.Plans;
        request.Require(plans.All(plan => plan is not null),
            $"cannot draw censored samples without their plan. Add it, or use {instead}.");
        request.Require(plans.All(plan => plan!.Units <= Limits.SimulatedUnits),
            $"would draw samples past the limit of {Limits.SimulatedUnits:N0} units. Use {instead}.");
    }

    public static Reason DoubtOf(int drawn, int kept, double tail) =>
        drawn - kept > TolerableLoss * drawn ? Reason.ResamplesLeftOut
        : (kept + 1) * tail < 1 - 1e-9 ? Reason.FewResamplesForLevel
        : Reason.None;

    public override Answer Apply(Trial trial)
    {
        ReadOnlySpan<double> resamples = kind.Links(trial, count);
        double[] statistics = ArrayPool<double>.Shared.Rent(count);
        Collect(trial.Estimate, resamples, kind.Errors(trial), statistics);
        int kept = Quantiles.DropMissing(statistics.AsSpan(0, resamples.Length));
        var (lower, upper) = kept < 2 ? default : Interval(trial.Estimate, statistics.AsSpan(0, kept));
        ArrayPool<double>.Shared.Return(statistics);
        if (kept < 2)
        {
            return Answer.Missing(double.IsFinite(trial.Estimate.Link) ? Reason.TooFewResamples : Reason.OutOfRange);
        }

        double error = trial.IsReported ? StandardError(resamples) : double.NaN;
        return new Answer(Range.At(trial.Estimate.Link), error, lower, upper)
        {
            Doubt = DoubtOf(resamples.Length, kept, Tail),
            Details = trial.IsReported ? Describe(resamples, resamples.Length - kept) : null,
        };
    }

    /// <summary>Writes the statistic of each resample; NaN if it has none.</summary>
    protected abstract void Collect(
        Estimate parent, ReadOnlySpan<double> links, ReadOnlySpan<double> errors, Span<double> statistics);

    protected abstract (TargetValue, TargetValue) Interval(Estimate parent, ReadOnlySpan<double> statistics);

    private MethodResult Describe(ReadOnlySpan<double> resamples, int failed)
    {
        double[] links = [.. resamples.ToArray().Where(link => !double.IsNaN(link)).Order()];
        return new MethodResult
        {
            FailedResamples = failed,
            LogitPercentiles = Percentiles.OfLink(share => Quantiles.OfLinks(links, share, Range), Range),
        };
    }

    private double StandardError(ReadOnlySpan<double> resamples)
    {
        TargetValue[] kept = [.. resamples.ToArray().Where(link => !double.IsNaN(link)).Select(link => Range.At(link))];
        return TargetValue.Moments(kept).Deviation * Math.Sqrt(kept.Length / (kept.Length - 1.0));
    }
}
