using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace StressStrength.Statistics.Methods;

/// <summary><c>profile</c>: every R that a likelihood-ratio test does not reject.</summary>
internal sealed class Profile(MethodRequest request) : Method
{
    private readonly Model model = request.Design.Model;
    private readonly double z = -Normal.InvCDF(0, 1, request.Design.Tail);

    public override double Cost => model.CommonBaseline is null ? 50 : 2000;

    public override Answer Apply(Trial trial)
    {
        if (!(trial.Estimate.LogitError > 0))
        {
            return Answer.Missing(Reason.OutOfRange);
        }

        var profile = new ProfileLikelihood(new Likelihood(model, trial.Samples), trial.Fitted, trial.Estimate);
        var (r, error) = Wald.Plain(trial.Estimate);
        return new Answer(r, error, Chance.OfLogit(profile.Solve(-z)), Chance.OfLogit(profile.Solve(z)));
    }
}
