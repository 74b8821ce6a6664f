namespace StressStrength.Statistics.Methods;

/// <summary><c>exact</c>: with a known baseline, the true odds over the estimated odds is F(2m, 2n).</summary>
internal sealed class ExactInterval(MethodRequest request) : Method(request)
{
    private readonly (double Lower, double Upper) margins = Pivot.WithKnownBaseline(request)
        .Margins(request.Design.Tail);

    public override Answer Apply(Trial trial)
    {
        Model model = Design.Model;
        double logit = model.ComponentLogit(trial.Estimate.Link);
        return Between(
            trial.Estimate, model.LogitOf(logit + margins.Lower).Logit, model.LogitOf(logit + margins.Upper).Logit);
    }
}
