using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Methods;

/// <summary><c>profile</c>: every value of the target that a likelihood-ratio test does not reject.</summary>
internal sealed class Profile(MethodRequest request) : Method(request)
{
    public const double FitsForAnInterval = 50;

    private readonly double z = -Normal.InvCDF(0, 1, request.Design.Tail);

    public override double Cost => FitsForAnInterval;

    public override Answer Apply(Trial trial)
    {
        if (!(EstimateIn(trial).LinkError > 0))
        {
            return WithNoError();
        }

        ProfilePoint[] ends = trial.ProfileAt(Target, -z, Design.OneSided ? 0 : z);
        return ends.Any(end => double.IsNaN(end.Link))
            ? Answer.Missing(Reason.StoppedShort)
            : Between(EstimateIn(trial), ends[0].Link, ends[1].Link);
    }
}
