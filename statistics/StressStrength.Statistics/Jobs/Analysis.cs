namespace StressStrength.Statistics.Jobs;

/// <summary>Two samples of data. Item i is resample i of every kind: its row in each one's table.</summary>
internal sealed class Analysis : SingleJob
{
    private readonly Fit fit;

    /// <summary>What resamples are drawn from. Chunks share it, so that its profile is solved once.</summary>
    private readonly DataTrial parent;

    public Analysis(Study study, Design design)
        : base(study, design)
    {
        Width = Offset(Needs.Length);
        fit = PlainFitter.Fit(design.Model, design.Samples!.Value);
        if (!fit.Estimate.Exists)
        {
            throw Refusal(fit, design.Samples.Value);
        }

        var estimates = Pair.BySide(side => Report.Parameters(this, side, fit.Peaks[0].Distributions[side].Parameters));
        if (!estimates.All(parameters => parameters.Values.All(double.IsFinite)))
        {
            throw Refusal(Fit.Refused(Reason.OutOfRange, null), design.Samples.Value);
        }

        const string Cure = " These are its estimates: narrow the parameters' ranges to where it is one.";
        FamilyReader.RequireDistribution(fit.Peaks[0].Distributions.Strength, Cure);
        FamilyReader.RequireDistribution(fit.Peaks[0].Distributions.Stress, Cure);
        parent = new DataTrial(this, []);
    }

    public override long Items => Needs.Select(need => need.Count).Append(0).Max();
    public override double Fits => 1 + ResampleFits;
    public override double SecondsPerItem => SecondsPerFit * ResampleFits / Math.Max(Items, 1);
    private int Width { get; }

    public override List<Block> Compute(long start, long count, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        double[] values = new double[count * Width];
        foreach (var (i, (kind, wanted)) in Needs.Index())
        {
            double[][] table = kind.Table((int)Math.Clamp(wanted - start, 0, count));
            kind.Fill(parent, Batch.For(Design, kind.LayoutsFor(Design)), start, table);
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
        return Report.Of(this, new DataTrial(this, resamples), fit);
    }

    private StudyException Refusal(Fit fit, Pair<Sample> samples)
    {
        string path = fit.SideAtFault is { } side ? $"{Pair.Names[side]}.data" : "model";
        if (fit.Estimate.Failure == Reason.NoFailures)
        {
            return StudyException.At(
                path, "has no failure, so no distribution can be estimated from it. It needs at least one.");
        }

        if (fit.SideAtFault is { } flat && !samples[flat].HasSpread)
        {
            return StudyException.At(path,
                "has no finite estimate: no value lies beyond its first failure, so an ever narrower distribution "
                    + "fits ever better. Add data, or make a parameter shared or known.");
        }

        string subject = fit.SideAtFault is null ? "the strength and stress data have" : $"{path} has";
        string typed = Design.Model.Families.Any(family => family.Definition.IsTyped)
            ? " A formula has none if its likelihood is highest at an end of a parameter's range, "
                + "or if two parameters act as one."
            : "";
        return new StudyException(path,
            $"{subject} no estimate under this model: {fit.Estimate.Failure.Explain()}. "
                + $"Add data, make a parameter known, or try another family.{typed}");
    }

    private int Offset(int kind) => Needs[..kind].Sum(need => need.Kind.Columns);

    private sealed class DataTrial(Analysis analysis, Dictionary<Resamples, double[][]> resamples)
        : Trial(analysis.Design, analysis.fit.Estimate)
    {
        public override Pair<Sample> Samples => analysis.Design.Samples!.Value;
        public override Pair<Distribution> Fitted => analysis.fit.Peaks[0].Distributions;
        public override StreamKey Key => analysis.Design.Key;
        public override bool IsReported => true;

        public override double[][] Table(Resamples kind) => resamples[kind];
    }
}
