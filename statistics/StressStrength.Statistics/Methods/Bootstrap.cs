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

    protected Bootstrap(MethodRequest request, Estimator estimator)
        : base(request)
    {
        Estimator = request.Usable(estimator);
        Design design = request.Design;
        bool planned = design.Plans.All(plan => plan is not null);
        count = ReadCount(request);
        Resampling scheme = request.Choice("resampling", planned ? Resampling.Parametric : Resampling.Units);
        kind = new(scheme,
            design.Model.Targets.Length)
        { IsConditional = scheme == Resampling.Conditional, Estimator = estimator };
        if (kind.IsFromFit)
        {
            RequirePlans(request, kind, "resampling: units");
            return;
        }

        bool units = scheme == Resampling.Units;
        request.Require(design.Plans.All(plan => plan?.IsLifeTest != false),
            "cannot resample records or ranked sets one by one. Use resampling: parametric.");
        request.Require(units || design.Layouts.All(layout => layout.IsPlain),
            "can resample failures only if they are exact, and entered at their start. Use resampling: units.");
        double Drawn(int side) =>
            units ? design.ItemsOf(side) : design.Samples?[side].Failures ?? design.Plans[side]!.Size;
        request.Require(design.Model.Sampled.All(side => Drawn(side) <= Limits.DataRows),
            $"would resample more units than the limit of {Limits.DataRows:N0}. Use logit, which suits large samples.");
    }

    public override ResampleNeed? Resamples => new(kind, count);
    protected double Tail => Design.Tail;

    public static int ReadCount(MethodRequest request) =>
        request.Count("resamples", DefaultResamples, 2, Limits.Resamples);

    /// <summary>Refuses a method that draws from a fit unless it can, and names what to use instead.</summary>
    public static void RequirePlans(MethodRequest request, Resamples kind, string instead)
    {
        Design design = request.Design;
        for (int side = 0; side < design.Plans.Count; side++)
        {
            bool field = kind.IsFieldData(design, side);
            request.Require(design.Plans[side] is not null || design.Layouts[side].Intervals == Intervals.None,
                $"cannot draw failures in intervals without their plan of inspections. Add it, or use {instead}.");
            request.Require(design.Plans[side] is not null || field,
                "cannot draw censored samples without their plan. Add it, or use resampling: conditional.");
            request.Require((field ? design.ItemsOf(side) : design.Plans[side]!.Size) <= Limits.SimulatedUnits,
                $"would draw samples past the limit of {Limits.SimulatedUnits:N0} units. Use {instead}.");
        }
    }

    public static Reason DoubtOf(int drawn, int kept, double tail) =>
        drawn - kept > TolerableLoss * drawn ? Reason.ResamplesLeftOut
        : (kept + 1) * tail < 1 - 1e-9 ? Reason.FewResamplesForLevel
        : Reason.None;

    public override Answer Apply(Trial trial)
    {
        Estimate parent = EstimateIn(trial);
        ReadOnlySpan<double> resamples = kind.Links(trial, Target, count);
        double[] statistics = ArrayPool<double>.Shared.Rent(count);
        Collect(parent, resamples, kind.Errors(trial, Target), statistics);
        int kept = Quantiles.DropMissing(statistics.AsSpan(0, resamples.Length));
        var (lower, upper) = kept < 2 ? default : Interval(parent, statistics.AsSpan(0, kept));
        ArrayPool<double>.Shared.Return(statistics);
        if (kept < 2)
        {
            return Answer.Missing(double.IsFinite(parent.Link) ? Reason.TooFewResamples : Reason.OutOfRange);
        }

        TargetValue estimate = Range.At(parent.Link);
        return new Answer(estimate, StandardError(resamples, estimate), lower, upper)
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

    /// <summary>The resamples' standard deviation, from their distances to the estimate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double StandardError(ReadOnlySpan<double> resamples, TargetValues estimate)
    {
        Wide counts = 0, sums = 0, squares = 0;
        for (int from = 0; from < resamples.Length; from += Wide.Count)
        {
            Wide links = double.NaN;
            resamples[from..Math.Min(from + Wide.Count, resamples.Length)].CopyTo(Lane.Of(ref links));
            Wide kept = links >= double.NegativeInfinity, distance = kept & (Range.At(links) - estimate);
            (counts, sums, squares) = (counts + (kept & 1), sums + distance, squares + (distance * distance));
        }

        static double Total(Wide lanes) => Lane.Of(ref lanes).ToArray().Aggregate((sum, each) => sum + each);
        var (count, total) = (Total(counts), Total(sums));
        return Math.Sqrt(Math.Max(0, Total(squares) - (total * total / count)) / (count - 1));
    }
}
