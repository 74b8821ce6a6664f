namespace StressStrength.Statistics.Jobs;

/// <summary>Samples of data. Item i is resample i of every kind: its row in each one's table.</summary>
internal sealed class Analysis : SingleJob
{
    private readonly Dictionary<Estimator, Fit> fits;

    /// <summary>What resamples are drawn from. Chunks share it, so that its profile is solved once.</summary>
    private readonly DataTrial parent;

    private readonly FamilyChoice? choice;

    /// <summary>A result may be asked for again and again while resamples come in.</summary>
    private readonly Lazy<PerSide<FitTest?>> tests;

    public Analysis(Study study, Design design, FamilyChoice? choice)
        : base(study, design)
    {
        Width = Offset(Needs.Length);
        PerSide<Sample> samples = design.Samples!.Value;
        fits = Estimators.ToDictionary(each => each, each =>
            design.HasModel ? Checked(each.Fit(design.Model, samples)) : Fit.Refused(Reason.NotIdentified, null));
        if (!Mle.Estimate.Exists
            && Methods.All(method => method.Method.NeedsFit && method.Method.Estimator == Estimator.Mle))
        {
            throw Refusals.Of(Mle, design.Model, samples);
        }

        (parent, this.choice) = (new DataTrial(this, []), choice);
        tests = new(() => GoodnessOfFit.Of(parent), LazyThreadSafetyMode.PublicationOnly);
    }

    public override long Items =>
        Needs.Where(need => fits[need.Kind.Estimator].Estimate.Exists).Select(need => need.Count).Append(0).Max();
    public override double Fits => Estimators.Length + ResampleFits;
    public override double SecondsPerItem => SecondsPerFit * ResampleFits / Math.Max(Items, 1);
    private int Width { get; }

    private Fit Mle => fits[Estimator.Mle];

    public override List<Block> Compute(long start, long count, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        double[] values = new double[count * Width];
        foreach (var (i, (kind, wanted)) in Needs.Index().Where(_ => count > 0))
        {
            double[][] table = kind.Table((int)Math.Clamp(wanted - start, 0, count));
            kind.Fill(parent, kind.BatchFor(Design), start, table);
            foreach (var (column, figures) in table.Index())
            {
                for (int item = 0, place = Offset(i) + column; item < figures.Length; item++, place += Width)
                {
                    values[place] = figures[item];
                }
            }
        }

        return [new Block(start, count, values)];
    }

    public override StudyResult Conclude(IReadOnlyList<Block> blocks, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        double[] Column(int place, int wanted) => [.. blocks.SelectMany(
            block => Enumerable.Range(0, (int)Math.Clamp(wanted - block.Start, 0, block.Count)),
            (block, item) => block.Values[(item * Width) + place])];
        double[][] Table(ResampleNeed need, int i) =>
            [.. Enumerable.Range(Offset(i), need.Kind.Columns).Select(place => Column(place, need.Count))];
        var resamples = Needs.Select((need, i) => (need.Kind, Table(need, i))).ToDictionary();
        StudyResult result = Report.Of(this, new DataTrial(this, resamples), Mle, tests.Value);
        return choice is null ? result : result with
        {
            Fit = result.Fit!
                with
            { Candidates = choice.Candidates, Unfitted = choice.Unfitted is [] ? null : choice.Unfitted },
            Warnings = [.. choice.Warnings, .. result.Warnings],
        };
    }

    private Fit Checked(Fit found)
    {
        const string Cure = " These are its estimates: narrow the parameters' ranges to where it is one.";
        if (found.Peaks is not [{ Distributions: var fitted }, ..])
        {
            return found;
        }

        if (!fitted.Select((each, side) => Report.Parameters(this, side, each.Parameters))
            .All(parameters => found.Estimate.AtLimit || parameters.Values.All(double.IsFinite)))
        {
            return Fit.Refused(Reason.OutOfRange, null);
        }

        Array.ForEach(fitted.Values, each => FamilyReader.RequireDistribution(each, Cure));
        return found;
    }

    private int Offset(int kind) => Needs[..kind].Sum(need => need.Kind.Columns);

    private sealed class DataTrial(Analysis analysis, Dictionary<Resamples, double[][]> resamples)
        : Trial(analysis.Design)
    {
        public override PerSide<Sample> Samples => analysis.Design.Samples!.Value;
        public override StreamKey Key => analysis.Design.Key;
        public override bool IsReported => true;

        public override Estimate EstimateOf(Estimator estimator, int target) =>
            analysis.fits[estimator].EstimateOf(target);

        public override Parent FittedBy(Estimator estimator) => analysis.fits[estimator].Peaks[0].Parent;

        public override double[][] Table(Resamples kind) => resamples[kind];
    }
}
