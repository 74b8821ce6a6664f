namespace StressStrength.Statistics.Jobs;

/// <summary>R and the targets of given distributions: a job with no items.</summary>
internal sealed class ExactReliability(Study study, Design design) : SingleJob(study, design)
{
    private readonly IReadOnlyDictionary<string, TargetResult>? targets = Report.ByTarget(
        design.Model,
            target =>
                new TargetResult { Range = design.Model.Targets[target].Range.Name, True = design.TrueValue(target).Value });
    public override long Items => 0;
    public override double Fits => 0;
    public override double SecondsPerItem => 0;

    public override List<Block> Compute(long start, long count, CancellationToken cancellation) => [];

    public override StudyResult Conclude(IReadOnlyList<Block> blocks, CancellationToken cancellation)
    {
        var r = Design.TrueValue(0);
        return new StudyResult
        {
            Study = Study,
            Reliability = r.Value,
            FailureProbability = r.Complement,
            Targets = targets,
            Warnings = [.. DistributionCheck.LostDigits(Design.Truth!.Value, r)],
        };
    }
}
