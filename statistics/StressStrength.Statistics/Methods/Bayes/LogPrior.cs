namespace StressStrength.Statistics.Methods;

/// <summary>
/// A prior in the coordinates of the plain fitter: its log density in the parameters that carry it, and the log of the
/// Jacobian of those.
/// </summary>
internal sealed class LogPrior
{
    private readonly Tape density, jacobian;

    public LogPrior(Priors priors)
    {
        Model model = priors.Model;
        var tapes = ModelTapes.Of(model);
        var (point, free, sides) = tapes.Formulas;
        Expr logDensity = priors.LogJoint?.With(Target.Arguments(tapes.Units, sides, [])) ?? 0, logJacobian = 0;
        foreach (var (index, prior) in priors.ByIndex.Index())
        {
            int side = model.Free[index].Sides[0];
            Multiplier? multiplier = priors.IsOnMultiplier(index) ? model.Families[side].Multiplier : null;

            // A shared scale stands for two multipliers, and takes a prior that is flat in its log.
            bool flat = multiplier is { IsParameter: false } && model.IsSharedMultiplier(index);
            Expr value = flat ? Expr.Log(free[index])
                : multiplier is null ? free[index]
                : Expr.Exp((multiplier.Log + (multiplier.Power * priors.LogUnit(index))).With(sides[side]));
            Expr slope = new Differentiator(point[index]).Of(value);
            logJacobian += Expr.Apply(Op.Log, Expr.Max(slope, -slope));
            logDensity += flat ? 0 : Of(prior, value);
        }

        (density, jacobian) =
            (new(Differentiator.Expand(logDensity, point, order: 2)),
                new(Differentiator.Expand(logJacobian, point, order: 2)));
    }

    public Quadratic DensityAt(Likelihood likelihood, double[] point) => At(density, likelihood, point);

    public Quadratic JacobianAt(Likelihood likelihood, double[] point) => At(jacobian, likelihood, point);

    private static Expr Of(Prior prior, Expr value) =>
        Expr.Select((value < prior.Low) | (value > prior.High), double.NegativeInfinity,
            (prior.Shape == 1 ? 0 : (prior.Shape - 1) * Expr.Log(value - prior.Low)) - (prior.Rate * value));

    private static Quadratic At(Tape tape, Likelihood likelihood, double[] point)
    {
        var found = new Quadratic(point.Length);
        found.Add(likelihood.Evaluate(tape, point));
        return found;
    }
}
