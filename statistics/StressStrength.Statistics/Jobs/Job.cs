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
        AllMethods =
            design.HasSamples
                ? [.. design.Model.Targets.SelectMany((_, target) => MethodCatalog.Read(study.Methods, design, target))]
                : [];
        Methods = Array.FindAll(AllMethods, method => method.Method.Target == 0);
        StudyException.Require(!design.HasSamples || design.Model.Targets is [_] || AllMethods.Length > Methods.Length,
            "targets", "need a method that is not peculiar to R. Add one such as mle.");
        Estimators = [.. Methods.Select(method => method.Method.Estimator).Prepend(Estimator.Mle).Distinct()];
        Study = design.HasSamples ? study with { Methods = [.. Methods.Select(method => method.Spec)] } : study;
        Needs = [.. AllMethods.Select(method => method.Method.Resamples)
            .OfType<ResampleNeed>()
            .GroupBy(need => need.Kind, (kind, needs) => new ResampleNeed(kind, needs.Max(need => need.Count)))];
    }

    /// <summary>The study with its defaults filled in.</summary>
    public Study Study { get; }
    public Design Design { get; }
    /// <summary>Those for R.</summary>
    public NamedMethod[] Methods { get; }

    /// <summary>Those, and then each further target's.</summary>
    public NamedMethod[] AllMethods { get; }

    /// <summary>The MLE, and any others that the methods use.</summary>
    public Estimator[] Estimators { get; }

    /// <summary>Each kind of resample in use, with the most that any method asks of it.</summary>
    public ResampleNeed[] Needs { get; }

    public abstract long Items { get; }

    /// <summary>Maximum-likelihood fits in the whole job.</summary>
    public abstract double Fits { get; }

    /// <summary>A guess at the time that an item takes, good to an order of magnitude.</summary>
    public abstract double SecondsPerItem { get; }

    protected double SecondsPerFit => Design.Rows * (Design.Model.CommonBaseline is null ? 1e-7 : 2e-8);

    /// <summary>The fits to one trial's resamples.</summary>
    protected double ResampleFits => Needs.Sum(need => (double)need.Count * need.Kind.Fits);

    /// <summary>Validates a study that has no <c>vary</c>.</summary>
    public static Job For(Study study)
    {
        study = Spelling.Of(study);
        if (NeedsNoModel(study))
        {
            return new Analysis(study,
                DesignReader.Read(study with { Model = new() { Family = "normal" } }) with { HasModel = false }, null);
        }
        FamilyChoice? choice = FamilyChoice.Of(study);
        Design design = DesignReader.Read(study.With(choice?.Candidates[0]));
        if (choice is not null)
        {
            string first = design.Model.Families[design.Model.FirstSampled].Name;
            study = study with
            {
                Model = study.Model! with { Family = study.Model.Candidates!.Contains(first) ? first : null },
            };
        }

        return !design.HasSamples ? new ExactReliability(study, design)
            : design.Samples is null ? new Scenario(study, design)
            : new Analysis(study, design, choice);
    }

    /// <summary>Computes some items. It can also be paused, through <see cref="Interruption"/>.</summary>
    public abstract List<Block> Compute(long start, long count, CancellationToken cancellation);

    /// <summary>How many items to have next, up to the most allowed. The job is over once it has as many.</summary>
    public virtual long Goal(IReadOnlyList<Block> blocks, long most) => most;

    /// <summary>How many replications in a block could not be fitted.</summary>
    public virtual long FailedIn(Block block) => 0;

    /// <summary>Two neighbouring blocks as one, if the time of joining them cannot change the result.</summary>
    public virtual Block? Join(Block left, Block right) => null;

    private static bool NeedsNoModel(Study study) =>
        study is { Model: null, Pairs: null, Samples: null, Methods: [_, ..] methods, Strength: { Family: null, Data: not null }, Stress: { Family: null, Data: not null } }
        && methods.All(method => method.Method.Equals(MethodCatalog.Ranks, StringComparison.OrdinalIgnoreCase));
}

/// <summary>A job that is a whole study in itself.</summary>
internal abstract class SingleJob(Study study, Design design) : Job(study, design)
{
    /// <summary>The result, from whichever items the blocks hold.</summary>
    public abstract StudyResult Conclude(IReadOnlyList<Block> blocks, CancellationToken cancellation);
}
