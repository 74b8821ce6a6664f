using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary><c>exact</c>: with a known baseline, the true odds over the estimated odds is F(2m, 2n).</summary>
internal sealed class ExactInterval(MethodRequest request) : Method
{
    private readonly (double Lower, double Upper) margins = Pivot
        .WithKnownBaseline(request)
        .Margins(request.Design.Tail);

    public override Answer Apply(Trial trial)
    {
        var (r, error) = Wald.Plain(trial.Estimate);
        double logit = trial.Estimate.Logit;
        return new Answer(r, error, Chance.OfLogit(logit + margins.Lower), Chance.OfLogit(logit + margins.Upper));
    }
}
