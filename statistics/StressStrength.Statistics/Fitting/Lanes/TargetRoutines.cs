namespace StressStrength.Statistics.Fitting;

/// <summary>Which side R's integral runs over, and whether it is of the other's cdf or survival function.</summary>
internal readonly record struct Orientation(int Outer, bool Cdf);

/// <summary>
/// The compiled links of a model's targets, one at a time, with their derivatives in the working variables.
/// </summary>
internal sealed class TargetRoutines
{
    /// <summary>
    /// For the rule's ripple at half its step, as a share of the smaller of R and 1 − R. Its own error is about the
    /// square of that, or less.
    /// </summary>
    private const double MostRipple = 5e-5;

    /// <summary>For the outermost nodes, likewise.</summary>
    private const double MostAtEdges = 1e-7;

    /// <summary>With no derivatives it serves a sampler, whose own error allows this many times both.</summary>
    private const double Slack = 100;

    private readonly WorkingModel working;
    private readonly Cache<(int Target, int Order, Orientation?), Routine> routines = new();

    public TargetRoutines(WorkingModel working, Variables variables)
    {
        (this.working, Terms, Open) =
            (working, variables.Several(Quadratic.Terms(working.Free.Length)), variables.Next());
        Roots = variables.Several(Model.Targets.Max(target => target.Roots.Length));
        NeedsOverlap = Model is { PairsSide: null, HasClosedR: false };
    }

    /// <summary>For the <see cref="Target.Roots"/> at the point.</summary>
    public Expr[] Roots { get; }

    /// <summary>The link, its gradient, and the lower triangle of its Hessian.</summary>
    public Expr[] Terms { get; }
    public Expr Link => Terms[0];
    public Expr[] Gradient => Terms[1..(1 + working.Free.Length)];

    /// <summary>The lanes that still want a value. A routine sets those that it can, and clears them here.</summary>
    public Expr Open { get; }

    /// <summary>Whether R is the integral of one side's tail over the other.</summary>
    public bool NeedsOverlap { get; }

    private Model Model => working.Model;

    public Expr SecondDerivative(int i, int j) => Terms[Quadratic.Place(working.Free.Length, i, j)];

    /// <summary>
    /// A target's own formula, or with an orientation R's integral. Means are over <see cref="NormalNodes"/>.
    /// </summary>
    public Routine For(int target, int order, Orientation? orientation) =>
        routines.Get((target, order, orientation), () => new Routine(
            () => orientation is { } given ? Integral(order, given) : Formula(Model.Targets[target], order),
                leaf => !leaf.ByRow));

    /// <summary>
    /// Whether the integrand is smooth over a side. It is not where the other's support ends, though an inverse lets
    /// the integral begin at such an end below. A system's strength has no inverse that is worth differentiating.
    /// </summary>
    public bool CanRunOver(int side) =>
        Model.Families[1 - side].Support.High >= Model.Families[side].Support.High
        && (side == 1 || Model.System is null)
        && (Model.Families[side].Formulas.Inverse is not null
            || (!BeginsInside(side) && Model.Families[side].Threshold is null));

    private bool BeginsInside(int outer) =>
        Model.Families[1 - outer] is var inner
        && (inner.Threshold is not null || inner.Support.Low > Model.Families[outer].Support.Low);

    private static Expr Position(Support support, Expr value) =>
        support.Position(
            double.IsFinite(support.Low) ? support.Low + Expr.Max(Support.Nearest, value - support.Low) : value);

    private IEnumerable<Assignment> Formula(Target target, int order)
    {
        PerSide<Expr[]> parameters = Model.Families.Select((_, side) => working.Natural(side));
        Expr[] arguments = Target.Arguments(working.Units, parameters, Roots);
        Expr link = target.Link?.With(arguments)
            ?? Model.Logit(parameters, side => working.Free[working.LogMultipliers[side]])!;
        Expr isSound = Expr.Abs(link) < double.PositiveInfinity;
        foreach (var (table, term) in target.Means.SelectMany(
            (means, table) => means.Terms.Select(term => (table, term.With(arguments)))))
        {
            Expr Sum(int column, Expr of) => Expr.Sum(Expr.Column(table, column), of);
            Expr size = (order == 0 ? Slack : 1) * Sum(NodeColumn.Weight, Expr.Abs(term)),
                ripple = Expr.Abs(Sum(NodeColumn.Ripple, term)) + Expr.Abs(Sum(NodeColumn.TiltedRipple, term));
            isSound &= (ripple < MostRipple * size) & (Sum(NodeColumn.Edge, Expr.Abs(term)) < MostAtEdges * size);
        }

        return Set(Differentiator.Expand(link, working.Free, order), isSound);
    }

    private IEnumerable<Assignment> Integral(int order, Orientation orientation)
    {
        var (term, below, above) = Integrand(orientation);
        Expr Sum(int column) => above * Expr.Sum(Expr.Column(0, column), term);
        Expr mean = (orientation.Cdf ? 0 : below) + Sum(NodeColumn.Weight),
            link = (orientation.Cdf == (orientation.Outer == 0) ? 1 : -1)
                * (Expr.Apply(Op.Log, mean) - Expr.Apply(Op.Log, 1 - mean));
        Func<Expr[], Expr[]> tidy = Model.System is null ? LinearForm.SeparateSums : formulas => formulas;
        Expr[] terms = Differentiator.Expand(link, working.Free, order, tidy);
        Expr smaller = (order == 0 ? Slack : 1) * Expr.Min(mean, 1 - mean),
            ripple = Expr.Abs(Sum(NodeColumn.Ripple)) + Expr.Abs(Sum(NodeColumn.TiltedRipple));
        return Set(terms, tidy([(ripple < MostRipple * smaller) & (Sum(NodeColumn.Edge) < MostAtEdges * smaller)])[0]);
    }

    /// <summary>
    /// The inner side's tail at a node, and the outer side's probability below and above where the inner begins. With
    /// an inverse, a node is a quantile of the lane's own outer distribution, past that point. Without, it is one of
    /// the parent's, and is weighted by the ratio of their densities.
    /// </summary>
    private (Expr Term, Expr Below, Expr Above) Integrand(Orientation orientation)
    {
        int side = orientation.Outer;
        var (from, to) = (Model.Families[side].Support, Model.Families[1 - side].Support);
        Formulas outer = working.Distribution(side, 1),
            inner = working.Distribution(1 - side, 1);
        Expr start = Model.Families[1 - side].Threshold is { } threshold
                ? working.Natural(1 - side)[threshold]
                : to.Low,
            spent = BeginsInside(side) ? -outer.LogSurvival.At(Position(from, start)) : 0,
            position = outer.Inverse?.At(spent + Expr.Column(0, NodeColumn.Hazard, positive: true))
                ?? Expr.Column(0, NodeColumn.Position),
            ratio = outer.Inverse is null
                ? Expr.Exp(outer.LogDensity.At(position) - Expr.Column(0, NodeColumn.LogDensity))
                : 1;
        Expr carried =
            from.HasAxisOf(to) ? position
            : BeginsInside(side) ? Position(to, from.Value(position))
            : to.Position(from.Value(position));
        Expr cdf = Expr.Antilog(inner.LogCdf.At(carried)),
            survival = Expr.Antilog(inner.LogSurvival.At(carried)),
            tail = Model.System?.Probability(orientation.Cdf, cdf, survival) ?? (orientation.Cdf ? cdf : survival);
        return (ratio * tail, -Expr.Apply(Op.Expm1, -spent), Expr.Exp(-spent));
    }

    private IEnumerable<Assignment> Set(Expr[] values, Expr isSound)
    {
        Expr done = Open & isSound;
        return
        [
            .. values.Select((value, i) => new Assignment(Terms[i], Expr.Select(done, value, Terms[i]))),
            new(Open, Open & ~done),
        ];
    }
}
