namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>amle</c>: the closed form that results from linearising the Weibull's likelihood equations about the expected
/// order statistics (Asgharzadeh, Kazemi and Kundu), with the Wald interval at that point.
/// </summary>
internal sealed class Amle : Method
{
    private readonly Wald wald;

    public Amle(MethodRequest request)
        : base(request)
    {
        Design design = request.Design;
        request.Require(
            design.Model is { CommonBaseline: not null, Scale: not null, BaselineKnown: false }
                && design.Model.Families.Strength == FamilyCatalog.Weibull,
            "is for two weibull samples with shared: [shape]. Use mle.");
        bool SinglyCensored(int side) =>
            design.Plans[side] is { } plan
                ? plan is LifeTest { IsSinglyCensored: true } or JointTest
                : design.Samples!.Value[side].Rows is var rows
                    && rows.All(row => row.IsPlain && (row.Survivors == 0 || row.Position == rows[^1].Position));
        request.Require(PerSide.Both(SinglyCensored).All(holds => holds),
            "needs exact failures from one test, in which every survivor lasts until the stop. Use mle.");
        wald = new Wald(request);
    }

    public override double Cost => 10;

    public override Answer Apply(Trial trial)
    {
        // The letters are those of docs/methods.md.
        var sums = trial.Samples.Select(Linearise);
        double failures = trial.Samples.Strength.Failures + trial.Samples.Stress.Failures;
        double d = sums.Strength.D + sums.Stress.D,
            e = sums.Strength.E + sums.Stress.E;
        double shape = 2 * failures / (Math.Sqrt((d * d) + (4 * failures * e)) - d);
        var logScales = sums.Select(side => side.A + (side.B / shape));

        // The observed information in the shape and the log multipliers, where it is positive at every point.
        double Exposure(Row row, int side) => row.Items * Math.Exp(shape * (row.Position - logScales[side]));
        var (x, y) = PerSide.Both(side =>
            Moments.Of(trial.Samples[side].Rows, row => row.Position, row => Exposure(row, side)));
        double information = (failures / (shape * shape)) + (x.Weight * x.Variance) + (y.Weight * y.Variance);
        double variance = (1 / x.Weight) + (1 / y.Weight) + (Math.Pow(x.Mean - y.Mean, 2) / information);
        var (logit, slope) = Design.Model.Scale!.LogitOf(shape * (logScales.Strength - logScales.Stress));
        return wald.Around(new Estimate(logit, slope * Math.Sqrt(variance)));
    }

    private static (double A, double B, double D, double E) Linearise(Sample sample)
    {
        double units = sample.Failures + sample.Survivors;
        double stop = sample.Rows[^1].Position;
        double stopRank =
            sample.Failures + (sample.Rows.Any(row => row.Failures > 0 && row.Position == stop) ? 0 : 0.5);
        var terms = sample.Rows.SelectMany(row => Enumerable.Repeat(row.Position, (int)row.Failures))
            .Select((t, i) => (t, w: 1.0, delta: 1.0, rank: i + 1.0))
            .Append((t: stop, w: sample.Survivors, delta: 0, rank: stopRank))
            .Select(term =>
            {
                double b = -Math.Log(1 - (term.rank / (units + 1)));
                return (term.t, term.delta, wa: term.w * b * (1 - Math.Log(b)), wb: term.w * b);
            });
        double total = terms.Sum(term => term.wb),
            centre = terms.Sum(term => term.wb * term.t) / total;
        return (centre, (terms.Sum(term => term.wa) - sample.Failures) / total,
            terms.Sum(term => (term.delta - term.wa) * (term.t - centre)),
            terms.Sum(term => term.wb * (term.t - centre) * (term.t - centre)));
    }
}
