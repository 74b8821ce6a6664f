using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;
using StressStrength.Studies;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// An estimator or interval. It is made once for a design, holds no state, and is applied to many trials.
/// </summary>
internal abstract class Method
{
    public virtual bool HasInterval => true;

    public virtual bool NeedsFit => true;

    /// <summary>The resamples that a trial must carry for this method.</summary>
    public virtual (Resampling Scheme, int Count)? Resamples => null;

    /// <summary>
    /// Roughly how many fits' worth of time it takes beyond those, for sizing the first chunk of work.
    /// </summary>
    public virtual double Cost => 0;

    /// <summary>If it <see cref="NeedsFit"/>, this is called only for a trial that has one.</summary>
    public abstract Answer Apply(Trial trial);
}

/// <summary>What a method says of one pair of samples. A figure that it does not give is NaN.</summary>
internal readonly record struct Answer(Chance Estimate, double StandardError, Chance Lower, Chance Upper)
{
    public Reason Failure { get; init; }

    /// <summary>Why the answer, which still counts, deserves a warning.</summary>
    public Reason Doubt { get; init; }

    /// <summary>The method's own further figures, in an analysis.</summary>
    public MethodResult? Details { get; init; }

    public static Answer Missing(Reason reason) =>
        new(Chance.None, double.NaN, Chance.None, Chance.None) { Failure = reason };
}

/// <summary>A method under the name that a study gave it.</summary>
internal sealed record NamedMethod(MethodSpec Spec, Method Method, bool OneSided)
{
    public string Name => Spec.Name!;

    /// <summary>
    /// The method's answer, clipped to [0, 1], or why there is none. Never a NaN passed off as an answer.
    /// </summary>
    public Answer Apply(Trial trial)
    {
        Answer answer =
            trial.Estimate.Exists || !Method.NeedsFit ? Method.Apply(trial) : Answer.Missing(trial.Estimate.Failure);
        if (answer.Failure != Reason.None)
        {
            return answer;
        }

        answer = answer with
        {
            Lower = answer.Lower.Clipped(),
            Upper = OneSided && Method.HasInterval ? new(1, 0) : answer.Upper.Clipped(),
        };
        return double.IsFinite(answer.Estimate.Value) && (!Method.HasInterval || answer.Upper - answer.Lower >= 0)
            ? answer
            : Answer.Missing(Reason.OutOfRange);
    }
}
