namespace StressStrength.Statistics.Jobs;

/// <summary>R of two given distributions: a job with no items.</summary>
internal sealed class ExactReliability(Study study, Design design) : SingleJob(study, design)
{
    public override long Items => 0;
    public override double Fits => 0;
    public override double SecondsPerItem => 0;

    public override List<Block> Compute(long start, long count, CancellationToken cancellation) => [];

    public override StudyResult Conclude(IReadOnlyList<Block> blocks, CancellationToken cancellation)
    {
        var r = TargetValue.OfLogit(Overlap.Logit(Design.Truth!.Value, Design.Model.System));
        return new StudyResult
        {
            Study = Study,
            Reliability = r.Value,
            FailureProbability = r.Complement,
            Warnings = [.. DistributionCheck.LostDigits(Design.Truth.Value, r)],
        };
    }
}
