namespace StressStrength.Statistics.Methods;

/// <summary><c>exact</c>: with a known baseline, the true odds over the estimated odds is F(2m, 2n).</summary>
internal sealed class ExactInterval(MethodRequest request) : Method(request)
{
    private readonly (double Lower, double Upper) margins = Pivot.WithKnownBaseline(request)
        .Margins(request.Design.Tail);

    public override Answer Apply(Trial trial)
    {
        MultiplierScale scale = Design.Model.Scale!;
        double contrast = scale.ContrastOf(trial.Estimate.Link);
        return Between(
            trial.Estimate, scale.LogitOf(contrast + margins.Lower).Logit,
                scale.LogitOf(contrast + margins.Upper).Logit);
    }
}
