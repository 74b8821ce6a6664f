using StressStrength.Studies;
using Both = (double Value, double Complement);

namespace StressStrength.Formats.Output;

/// <summary>An estimated probability and its limits, each beside its complement so that no digits are lost.</summary>
internal sealed record Limited(Both Estimate, Both? Lower, Both? Upper)
{
    /// <summary>A probability below this is hard to read off its complement, or off a linear axis.</summary>
    public const double Rare = 1e-3;

    public Limited Complement => new(Flip(Estimate)!.Value, Flip(Upper), Flip(Lower));

    /// <summary>A method's R, if it has one.</summary>
    public static Limited? Reliability(MethodResult answer)
    {
        static Both? Join(double? r, double? failure) => r is { } value ? (value, failure ?? (1 - value)) : null;
        FailureProbability? failure = answer.FailureProbability;
        return Join(answer.Estimate, failure?.Estimate) is { } estimate
            ? new Limited(estimate, Join(answer.Lower, failure?.Upper), Join(answer.Upper, failure?.Lower))
            : null;
    }

    /// <summary>The estimate and both limits. An interval may reach 0 or 1, which claims no certainty.</summary>
    public string[] Texts()
    {
        static string Text(Both? chance) => chance is var (p, complement) ? Figures.Probability(p, complement) : "";
        return [Text(Estimate), Lower?.Value == 0 ? "0" : Text(Lower), Upper?.Complement == 0 ? "1" : Text(Upper)];
    }

    private static Both? Flip(Both? chance) => chance is var (p, complement) ? (complement, p) : null;
}
