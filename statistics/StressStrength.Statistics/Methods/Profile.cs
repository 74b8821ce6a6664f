using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace StressStrength.Statistics.Methods;

/// <summary><c>profile</c>: every R that a likelihood-ratio test does not reject.</summary>
internal sealed class Profile(MethodRequest request) : Method
{
    private readonly Model model = request.Design.Model;
    private readonly double z = -Normal.InvCDF(0, 1, request.Design.Tail);

    public override double Cost => CostOf(model);

    public static double CostOf(Model model) => model.HasKernel ? 200 : 50;

    public override Answer Apply(Trial trial)
    {
        if (!(trial.Estimate.LogitError > 0))
        {
            return Answer.Missing(Reason.OutOfRange);
        }

        var (r, error) = Wald.Plain(trial.Estimate);
        Chance End(double root) => Chance.OfLogit(trial.ProfileAt(model, root).Logit);
        return new Answer(r, error, End(-z), request.Design.OneSided ? new(1, 0) : End(z));
    }
}
