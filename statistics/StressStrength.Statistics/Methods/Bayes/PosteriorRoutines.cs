namespace StressStrength.Statistics.Methods;

/// <summary>What the sampler keeps of one free parameter.</summary>
internal sealed class ChainVariables(Variables fixedOnes, Variables moving)
{
    public PriorVariables Prior { get; } = PriorVariables.In(fixedOnes);

    /// <summary>A multiplier's log unit and, if it is integrated out, the log of a typical value.</summary>
    public Expr LogUnit { get; } = fixedOnes.Next();
    public Expr Reference { get; } = fixedOnes.Next();

    /// <summary>Where the chain is, and the move that is proposed.</summary>
    public Expr Coordinate { get; } = moving.Next();
    public Expr Move { get; } = moving.Next();

    /// <summary>The working variable there. A multiplier that is integrated out lacks its log gamma draw.</summary>
    public Expr Working { get; } = moving.Next();
}

/// <summary>
/// The compiled steps of the sampler, for one shape of model, layout of samples and kind of each prior. Groups of sides
/// that share nothing are independent under the posterior, and each has its own chains.
/// </summary>
internal sealed class PosteriorRoutines
{
    /// <summary>The variables of <see cref="ChainVariables"/> that do not move.</summary>
    private const int FixedForEach = 6;

    private static readonly Cache<(WorkingModel, PerSide<Layout>, string Kinds), PosteriorRoutines> Known = new();

    private readonly WorkingModel working;
    private readonly Coordinate[] kinds;
    private readonly Ends[] ends;
    private readonly Expr? logJoint;

    /// <summary>For each multiplier that is integrated out, the failures and the total exposure that it has.</summary>
    private readonly Dictionary<int, (Expr Count, Expr Total)> conjugate = [];

    private PosteriorRoutines(
        WorkingModel working, PerSide<Layout> layouts, Coordinate[] kinds, Ends[] ends, Expr? logJoint)
    {
        (this.working, this.kinds, this.ends, this.logJoint) = (working, kinds, ends, logJoint);
        int firstMoving = working.VariableCount + (FixedForEach * kinds.Length);
        Variables fixedOnes = new(working.VariableCount),
            moving = new(firstMoving);
        Parameters = [.. kinds.Select(_ => new ChainVariables(fixedOnes, moving))];
        (Uniform, Power, Accepted) = (moving.Next(), moving.Next(), moving.Next());
        Groups =
            [.. (logJoint is null ? working.Model.Groups : [working.Model.Fitted])
                .Select(sides => new Objective(working, sides, layouts))
            .Where(objective => objective.Indices is [_, ..])
            .Select(GroupOf)];
        VariableCount = moving.Count;

        Group GroupOf(Objective objective)
        {
            foreach (int side in objective.Sides)
            {
                if (working.LogMultipliers[side] is >= 0 and var index
                    && kinds[index] == Coordinate.GammaMultiplier
                    && objective.Profile(side) is { } profile)
                {
                    conjugate[index] = profile;
                }
            }

            Expr logDensity = moving.Next();
            var step = new Routine(
                () => Metropolis(objective, logDensity), leaf => !leaf.ByRow && leaf.Index >= firstMoving);
            return new Group(objective.Indices, [.. objective.Indices.Except(conjugate.Keys)], logDensity, step);
        }
    }

    public ChainVariables[] Parameters { get; }

    /// <summary>A step is taken if the log of the uniform is below the power times the rise in log density.</summary>
    public Expr Uniform { get; }
    public Expr Power { get; }
    public Expr Accepted { get; }
    public Group[] Groups { get; }
    public int VariableCount { get; }

    public static PosteriorRoutines Of(WorkingModel working, PerSide<Layout> layouts, PosteriorCoordinates coordinates)
    {
        Ends[] ends = Array.ConvertAll(coordinates.Axes, axis => axis.Ends);
        string kinds = string.Concat(coordinates.Kinds.Zip(ends, (kind, end) => $"{(int)kind}{end.Low}{end.High}"));
        Expr? joint = coordinates.Priors.LogJoint;
        return Known.Get(
            (working, layouts, kinds + joint?.Order), () => new(working, layouts, coordinates.Kinds, ends, joint));
    }

    public bool IsIntegratedOut(int index) => conjugate.ContainsKey(index);

    private static Expr Within(Expr value, Expr low, Expr high, Expr logDensity) =>
        Expr.Select((value >= low) & (value <= high), logDensity, double.NegativeInfinity);

    private IEnumerable<Assignment> Metropolis(Objective objective, Expr current)
    {
        Expr[] proposal = Array.ConvertAll(Parameters, each => each.Coordinate + each.Move);
        var (values, logPrior, logRates) = Parametrise(objective, proposal);
        Expr Substitute(Expr formula, int rescale) =>
            formula.Rewrite(node =>
                Array.IndexOf(working.Free, node) is >= 0 and var index ? values[index]
                : working.RescaledBy(node.Op == Op.Log ? node.Left : node) is not { } side ? null
                : node.Op == Op.Log ? 0
                : (Expr)(conjugate.ContainsKey(working.LogMultipliers[side]) ? rescale : 1));

        // With a rescale of 0 and no log of it, what is left is the part of the likelihood that is free of the
        // multiplier.
        Expr logDensity = Substitute(objective.Formula, 0) + logPrior;
        Expr[] reached = [.. values];
        foreach (int index in objective.Indices.Where(conjugate.ContainsKey))
        {
            Expr logRate = Expr.Apply(Op.Log, Substitute(conjugate[index].Total, 1) + Expr.Exp(logRates[index]));
            logDensity -= (conjugate[index].Count + Parameters[index].Prior.Shape) * logRate;
            reached[index] -= logRate;
        }

        Expr accepted = (Expr.Log(Uniform) < Power * (logDensity - current)) & (logDensity < double.PositiveInfinity);
        Assignment IfAccepted(Expr target, Expr value) => new(target, Expr.Select(accepted, value, target));
        return
        [
            new(Accepted, accepted),
            IfAccepted(current, logDensity),
            .. objective.Indices.Select(index => IfAccepted(Parameters[index].Coordinate, proposal[index])),
            .. objective.Indices.Select(index => IfAccepted(Parameters[index].Working, reached[index])),
        ];
    }

    /// <summary>
    /// The working variables at some coordinates, and the log prior density of those. For a multiplier that is
    /// integrated out, the variable is at its reference, and its prior's rate on that scale is given apart, as a log.
    /// </summary>
    private (Expr[] Values, Expr LogPrior, Expr[] LogRates) Parametrise(Objective objective, Expr[] point)
    {
        Expr[] natural = [.. working.Free],
            logRates = new Expr[natural.Length];
        Expr logPrior = 0;
        foreach (int index in objective.Indices)
        {
            (natural[index], Expr own) = Natural(index, point[index]);
            logPrior += own;
        }

        logPrior += logJoint?.With(
            Target.Arguments(working.Units,
                working.Model.Families.Select((_, side) => working.ParametersOf(side, natural)), [])) ?? 0;
        Expr[] values = [.. natural];
        bool HoldsMultiplier(int index) => kinds[index] >= Coordinate.Multiplier || working.IsLogMultiplier(index);
        foreach (int index in objective.Indices.Where(HoldsMultiplier))
        {
            var (prior, side) = (Parameters[index].Prior, working.Model.Free[index].Sides[0]);
            Multiplier multiplier = working.Model.Families[side].Multiplier!;
            Expr[] parameters = working.ParametersOf(side, natural);
            bool shared = !working.IsLogMultiplier(index);
            Expr log =
                kinds[index] < Coordinate.Multiplier ? multiplier.Log.With(parameters)
                : conjugate.ContainsKey(index) ? Parameters[index].Reference
                : point[index];
            values[index] = shared ? natural[index] : log;

            // A shared scale stands for two multipliers, and takes a prior that is flat in its log.
            if (kinds[index] >= Coordinate.Multiplier && (!shared || multiplier.IsParameter))
            {
                Expr users = log + (multiplier.Power.With(parameters) * Parameters[index].LogUnit);
                logRates[index] = users + Expr.Log(prior.Rate);
                logPrior += conjugate.ContainsKey(index)
                    ? prior.Shape * users
                    : Within(users, Expr.Log(prior.Low), Expr.Log(prior.High),
                        (prior.Shape * users) - Expr.Exp(logRates[index]));
            }
        }

        return (values, logPrior, logRates);
    }

    /// <summary>A parameter at its coordinate, and, unless it is a multiplier, the coordinate's log prior.</summary>
    private (Expr Value, Expr LogPrior) Natural(int index, Expr coordinate)
    {
        PriorVariables prior = Parameters[index].Prior;
        if (kinds[index] == Coordinate.Stretched)
        {
            var (stretched, logPrior, logJacobian) = PriorAxis.Formulas(ends[index], coordinate, prior);
            return (stretched, logPrior + logJacobian);
        }

        if (kinds[index] != Coordinate.Closed)
        {
            return (Expr.Exp(coordinate), 0);
        }

        Expr log = Expr.Log(coordinate) / Expr.Min(1, prior.Shape),
            value = Expr.Exp(log);
        return (value,
            Within(
                value, prior.Low, prior.High, (prior with { Shape = Expr.Max(1, prior.Shape) }).LogDensity(value, log))
        );
    }

    /// <summary>Sides that are sampled together.</summary>
    /// <param name="Indices">Their free parameters.</param>
    /// <param name="Walked">Those that the chains move.</param>
    /// <param name="LogDensity">Where the chains are.</param>
    /// <param name="Step">Proposes each parameter's move, and takes them all or none.</param>
    public sealed record Group(int[] Indices, int[] Walked, Expr LogDensity, Routine Step);
}
