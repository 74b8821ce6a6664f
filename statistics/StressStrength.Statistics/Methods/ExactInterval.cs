using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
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
        Model model = request.Design.Model;
        double logit = model.ComponentLogit(trial.Estimate.Logit);
        Chance End(double margin) => Chance.OfLogit(model.LogitOf<Scalar>(logit + margin).Value);
        return new Answer(r, error, End(margins.Lower), End(margins.Upper));
    }
}
