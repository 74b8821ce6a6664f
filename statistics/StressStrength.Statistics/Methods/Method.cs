namespace StressStrength.Statistics.Methods;

/// <summary>
/// An estimator or interval for one of a design's targets. It holds no state, and serves many trials.
/// </summary>
internal abstract class Method(MethodRequest request)
{
    public Design Design { get; } = request.Design;
    public int Target { get; } = request.Target;

    public TargetRange Range { get; } = request.Design.Model.Targets[request.Target].Range;

    /// <summary>Whose fit it uses, if it <see cref="NeedsFit"/>.</summary>
    public Estimator Estimator { get; protected init; } = Estimator.Mle;
    public virtual bool HasInterval => true;
    /// <summary>A lower bound's interval has no length unless the target has an upper end.</summary>
    public bool HasLength => HasInterval && (Range.HasHighEnd || !Design.OneSided);

    public virtual bool NeedsFit => true;

    /// <summary>The resamples that a trial must carry for this method.</summary>
    public virtual ResampleNeed? Resamples => null;

    /// <summary>Roughly how many fits' worth of time it takes beyond those, for sizing the first chunk.</summary>
    public virtual double Cost => 0;

    /// <summary>If it <see cref="NeedsFit"/>, this is called only for a trial that has one.</summary>
    public abstract Answer Apply(Trial trial);

    public Estimate EstimateIn(Trial trial) => trial.EstimateOf(Estimator, Target);

    /// <summary>For a method that steps out by the standard error, where that is 0.</summary>
    protected Answer WithNoError() => Answer.Missing(Target == 0 ? Reason.OutOfRange : Reason.NoStandardError);

    /// <summary>The estimate with its delta-method standard error, and an interval between two links.</summary>
    protected Answer Between(Estimate estimate, double lower, double upper)
    {
        TargetValue value = Range.At(estimate.Link);
        return new Answer(value, Range.Slope(value) * estimate.LinkError, Range.At(lower), Range.At(upper));
    }
}

/// <summary>What a method says of one pair of samples. A figure that it does not give is NaN.</summary>
internal readonly record struct Answer(TargetValue Estimate, double StandardError, TargetValue Lower, TargetValue Upper)
{
    public Reason Failure { get; init; }

    /// <summary>Why the answer, which still counts, deserves a warning.</summary>
    public Reason Doubt { get; init; }

    /// <summary>Whether it rests on a fit at a limit, which is a doubt beside any other.</summary>
    public bool AtLimit { get; init; }

    /// <summary>The method's own further figures, in an analysis.</summary>
    public MethodResult? Details { get; init; }

    public static Answer Point(TargetValue estimate) => new(estimate, double.NaN, TargetValue.None, TargetValue.None);

    public static Answer Missing(Reason reason) =>
        new(TargetValue.None, double.NaN, TargetValue.None, TargetValue.None) { Failure = reason };
}

/// <summary>A method under the name that a study gave it.</summary>
internal sealed record NamedMethod(MethodSpec Spec, Method Method)
{
    public string Name => Spec.Name!;

    /// <summary>The answer, clipped to the target's range, or why there is none. A NaN is never an answer.</summary>
    public Answer Apply(Trial trial)
    {
        Estimate fitted = Method.NeedsFit ? Method.EstimateIn(trial) : default;
        Answer answer = fitted.Exists ? Method.Apply(trial) : Answer.Missing(fitted.Failure);
        if (answer.Failure != Reason.None)
        {
            return answer;
        }

        answer = answer with
        {
            AtLimit = fitted.AtLimit,
            Lower = Method.Range.Clip(answer.Lower),
            Upper =
                Method.Design.OneSided && Method.HasInterval ? Method.Range.Highest : Method.Range.Clip(answer.Upper),
        };
        return double.IsFinite(answer.Estimate.Value) && (!Method.HasInterval || answer.Upper - answer.Lower >= 0)
            ? answer
            : Answer.Missing(Reason.OutOfRange);
    }
}
