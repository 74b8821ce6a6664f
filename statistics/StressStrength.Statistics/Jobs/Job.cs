using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;
using StressStrength.Statistics.Validation;
using StressStrength.Studies;

namespace StressStrength.Statistics.Jobs;

/// <summary>What was computed for the items from <paramref name="Start"/> on.</summary>
internal sealed record Block(long Start, long Count, double[] Values)
{
    public long End => Start + Count;
}

/// <summary>
/// Numbered items that can be computed in any order, anywhere: a scenario's replications, or an analysis's resamples.
/// A job holds no state that computing changes, so threads can share one.
/// </summary>
internal abstract class Job
{
    protected Job(Study study, Design design)
    {
        Design = design;
        Methods = design.HasSamples ? MethodCatalog.Read(study.Methods, design) : [];
        Study = design.HasSamples ? study with { Methods = [.. Methods.Select(method => method.Spec)] } : study;
        Schemes =
        [
            .. Methods
                .Select(method => method.Method.Resamples)
                .OfType<(Resampling Scheme, int Count)>()
                .GroupBy(need => need.Scheme, (scheme, needs) => (scheme, needs.Max(need => need.Count))),
        ];
    }

    /// <summary>The study with its defaults filled in.</summary>
    public Study Study { get; }

    public Design Design { get; }

    public NamedMethod[] Methods { get; }

    /// <summary>Each way of resampling in use, with the most resamples that any method asks of it.</summary>
    public (Resampling Scheme, int Count)[] Schemes { get; }

    public abstract long Items { get; }

    /// <summary>Maximum-likelihood fits in the whole job.</summary>
    public abstract double Fits { get; }

    /// <summary>A guess at the time that an item takes, good to an order of magnitude.</summary>
    public abstract double SecondsPerItem { get; }

    protected double SecondsPerFit =>
        Design.Rows
        * (
            Design.Model.CommonBaseline is not null ? 2e-8
            : Design.Model.HasKernel ? 5e-7
            : 1e-5
        );

    /// <summary>The fits to one trial's resamples. A constrained one is fitted twice at each knot.</summary>
    protected double ResampleFits =>
        Schemes.Sum(need =>
            need.Count * (need.Scheme == Resampling.Constrained ? 2.0 * Calibrated.Knots(Design).Length : 1)
        );

    /// <summary>Validates a study that has no <c>vary</c>.</summary>
    public static Job For(Study study)
    {
        Design design = DesignReader.Read(study);
        return !design.HasSamples ? new ExactReliability(study, design)
            : design.Samples is null ? new Scenario(study, design)
            : new Analysis(study, design);
    }

    public abstract List<Block> Compute(long start, long count, CancellationToken cancellation);

    /// <summary>
    /// How many items to have next, given the blocks so far and the most allowed. The job is over once it has that
    /// many.
    /// </summary>
    public virtual long Goal(IReadOnlyList<Block> blocks, long most) => most;

    /// <summary>How many replications in a block could not be fitted.</summary>
    public virtual long FailedIn(Block block) => 0;

    /// <summary>
    /// Two neighbouring blocks as one, if joining them now gives what joining them at any other time would.
    /// </summary>
    public virtual Block? Join(Block left, Block right) => null;
}

/// <summary>A job that is a whole study in itself.</summary>
internal abstract class SingleJob(Study study, Design design) : Job(study, design)
{
    /// <summary>The result, from whichever items the blocks hold.</summary>
    public abstract StudyResult Conclude(IReadOnlyList<Block> blocks, CancellationToken cancellation);
}
