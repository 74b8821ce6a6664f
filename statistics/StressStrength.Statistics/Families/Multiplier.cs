namespace StressStrength.Statistics.Families;

/// <summary>
/// A factor of a family's exposure that is free of x, and holds a parameter that appears nowhere else. The rest of the
/// exposure is the <em>baseline</em>. A fit can profile the multiplier out, and two members with one baseline have
/// R = u / (u + v), the ratio of their multipliers.
/// </summary>
/// <param name="Index">The parameter that it holds.</param>
/// <param name="Reversed">Whether the exposure is −log F, not −log S.</param>
/// <param name="Log">Its log, in the family's variables.</param>
/// <param name="Power">The slope of that log in the parameter's own log, or in a real parameter itself.</param>
/// <param name="Parameter">The parameter, with the log multiplier as its variable.</param>
/// <param name="Form">
/// The family's formulas with that variable too, and one more after the parameters': a further factor of the exposure.
/// </param>
internal sealed record Multiplier(int Index, bool Reversed, Expr Log, Expr Power, Expr Parameter, Formulas Form)
{
    private readonly Tape log = new(Log),
        power = new(Power);

    /// <summary>logit R is this times the strength's log multiplier less the stress's.</summary>
    public double LogitSign => Reversed ? 1 : -1;

    /// <summary>Whether it is the parameter itself.</summary>
    public bool IsParameter => Log is { Op: Op.Log, Left.Op: Op.Variable };

    public static Multiplier? Find(Family family, Tail tail)
    {
        var (log, exponent, factor) = Factorise(tail.Exposure);
        Expr[] variables = family.Variables;
        for (int i = variables.Length - 1; i >= 0; i--)
        {
            // The multiplier must take every positive value as the parameter runs through its own.
            Parameter parameter = family.Parameters[i];
            Expr own = Expr.Variable(i),
                stretched = log.Replace(variables[i], parameter.Range.Value(own)),
                power = new Differentiator(own).Of(stretched);
            if (parameter.Domain is not (Domain.Positive or Domain.Real)
                || power.IsZero
                || power.Uses(own)
                || exponent.Uses(variables[i])
                || factor.Uses(variables[i]))
            {
                continue;
            }

            // An exponent that moves takes the log multiplier in with it, since either alone might overflow.
            Expr value = parameter.Range.Value((own - stretched.Replace(own, 0)) / power),
                scaled = exponent.HasVariable ? Expr.Exp(exponent + own) : Expr.Exp(own) * Expr.Exp(exponent),
                exposure = Expr.Variable(variables.Length, positive: true) * scaled * factor;
            var form = Formulas.Derive(
                family,
                tail with { Exposure = exposure },
                family.GivenInverse?.Replace(variables[i], value));
            return new Multiplier(i, tail.Reversed, log, power, value, form);
        }

        return null;
    }

    public double LogAt(ReadOnlySpan<double> parameters) => log.At(parameters);

    public double PowerAt(ReadOnlySpan<double> parameters) => power.At(parameters);

    public bool SameBaseline(ReadOnlySpan<double> one, ReadOnlySpan<double> other) =>
        one[..Index].SequenceEqual(other[..Index]) && one[(Index + 1)..].SequenceEqual(other[(Index + 1)..]);

    /// <summary>The exposure as exp(log + exponent) · factor, where only the log is free of x.</summary>
    private static (Expr Log, Expr Exponent, Expr Factor) Factorise(Expr exposure)
    {
        Expr log = 0, exponent = 0, rest = 1;
        foreach (Expr factor in Algebra.Factors(exposure))
        {
            if (factor.Op == Op.Exp)
            {
                var (constant, varying) = LinearForm.Split(factor.Left);
                (log, exponent) = (log + constant, exponent + varying);
            }
            else if (factor is { ByRow: false, IsPositive: true })
            {
                log += Expr.Log(factor);
            }
            else
            {
                rest *= factor;
            }
        }

        return (log, exponent, rest);
    }
}
