namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>mann-whitney</c>: the share of pairs in which the stress is below the strength, ties counting a half, with a
/// logit interval on the variance of DeLong, DeLong and Clarke-Pearson (1988). It uses no model.
/// </summary>
internal sealed class MannWhitney : Method
{
    /// <summary>Values that were equal may differ by this share once two families' axes have rounded them.</summary>
    private const double Tie = 1e-13;

    private readonly LinkWald interval;
    private readonly PerSide<Family> families;

    public MannWhitney(MethodRequest request)
        : base(request)
    {
        request.Require(request.Design.Plans is ({ IsComplete: true, Size: >= 2 }, { IsComplete: true, Size: >= 2 }),
            "needs two complete samples, of two values or more. Use profile.");
        request.RequireOneComponent();
        (interval, families) = (new LinkWald(request), request.Design.Model.Families);
    }

    public override bool NeedsFit => false;
    public override double Cost => 10;

    public override Answer Apply(Trial trial)
    {
        if (trial.Samples.Any(sample => sample.IsOutsideSupport))
        {
            return Answer.Missing(Reason.OutsideSupport);
        }

        Row InValues(Row row, int side) => row with { Position = families[side].FromAxis(row.Position) };
        var values = PerSide.Both(side => Array.ConvertAll(trial.Samples[side].Rows, row => InValues(row, side)));
        var (r, variance) = Design.Model.PairsSide is { } pairs
            ? WithinPairs(trial.Samples[pairs].Rows)
            : Placements(values.Strength, values.Stress);
        double error = Math.Sqrt(
            variance + (Design.Model.PairsSide is null ? Placements(values.Stress, values.Strength).Variance : 0));
        return Range.Slope(r) == 0
            ? new Answer(r, 0, r, r) { Doubt = Reason.NoOverlap }
            : interval.Around(new Estimate(Math.Log(r.Value / r.Complement), error / Range.Slope(r))) with
            {
                Estimate = r,
            };
    }

    /// <summary>The share of dependent pairs whose own stress is the lower, and its variance.</summary>
    private (TargetValue Mean, double Variance) WithinPairs(Row[] pairs)
    {
        var (mean, deviation) = TargetValue.Moments(Array.ConvertAll(pairs, pair =>
        {
            double strength = families.Strength.FromAxis(pair.Position),
                margin = strength - families.Stress.FromAxis(pair.Marks.First);
            return TargetValue.Of(Math.Abs(margin) <= Tie * Math.Abs(strength) ? 0.5 : margin > 0 ? 1 : 0);
        }));
        return (mean, deviation * deviation / (pairs.Length - 1));
    }

    /// <summary>The mean share of the others that lie below a value, and the variance of that mean.</summary>
    private static (TargetValue Mean, double Variance) Placements(Row[] rows, Row[] others)
    {
        double size = rows.Sum(row => row.Failures),
            all = others.Sum(row => row.Failures),
            below = 0,
            upTo = 0;
        var shares = new List<TargetValue>(rows.Length);
        int under = 0, notOver = 0;
        foreach (var (value, _, _) in rows)
        {
            for (; under < others.Length && others[under].Position < value - (Tie * Math.Abs(value)); under++)
            {
                below += others[under].Failures;
            }

            for (; notOver < others.Length && others[notOver].Position <= value + (Tie * Math.Abs(value)); notOver++)
            {
                upTo += others[notOver].Failures;
            }

            double placed = (below + upTo) / 2;
            shares.Add(new TargetValue(placed / all, (all - placed) / all));
        }

        var (mean, deviation) = TargetValue.Moments([.. shares], Array.ConvertAll(rows, row => row.Failures));
        return (mean, deviation * deviation / (size - 1));
    }
}
