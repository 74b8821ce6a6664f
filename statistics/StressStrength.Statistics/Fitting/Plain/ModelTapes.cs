namespace StressStrength.Statistics.Fitting;

/// <summary>
/// What the plain fitter interprets, for all models of one shape. The variables are the coordinates of
/// <see cref="Likelihood"/>, each free parameter's <see cref="Spread"/>, the known values and the unit. Then come a
/// target's roots or, for the longest steps, the second derivative in each coordinate.
/// </summary>
internal sealed class ModelTapes
{
    private static readonly Cache<ModelShape, ModelTapes> Known = new();

    private readonly Model model;
    private readonly Expr[] coordinates;
    private readonly PerSide<Expr[]> parameters;
    private readonly Tape?[] likelihoods, overlaps = new Tape?[2];
    private readonly Cache<int, Tape?> links = new();
    private readonly Cache<(int Side, Term), Tape> scores = new();
    private readonly Expr[] values, bends;

    private ModelTapes(Model model)
    {
        var variables = new Variables();
        (this.model, coordinates) = (model, variables.Several(model.Free.Count));
        Coordinates = new(model, [.. Enumerable.Range(0, coordinates.Length)],
            [.. model.Free.Select(
                _ => new Spread(variables.Next(), variables.Next(), variables.Next(), variables.Next()))]);
        values = Coordinates.Values(coordinates);
        parameters = model.Parameters(values, variables);
        Units = UnitVariables.In(variables);
        (bends, likelihoods) = (variables.Several(values.Length), new Tape?[2 * parameters.Count]);
    }

    /// <summary>The free parameters.</summary>
    public Tape Values => field ??= new(values);

    public Coordinates Coordinates { get; }

    public UnitVariables Units { get; }

    /// <summary>The coordinates, and the free parameters and each side's as formulas of them.</summary>
    public (Expr[] Point, Expr[] Free, PerSide<Expr[]> Sides) Formulas => (coordinates, values, parameters);

    /// <summary>The derivative of each in its own coordinate.</summary>
    public Tape Slopes => field ??= new([.. values.Select((value, i) => new Differentiator(coordinates[i]).Of(value))]);

    /// <summary>The coordinates, given the free parameters in their place.</summary>
    public Tape Point => field ??= new(Coordinates.PointOf(coordinates));

    public Tape LongestSteps => field ??= new(Coordinates.LongestSteps(coordinates, parameters, bends));

    public static ModelTapes Of(Model model) => Known.Get(model.Shape, () => new ModelTapes(model));

    /// <summary>
    /// A target's link, unless it is R's integral. This and the likelihoods give the terms of a
    /// <see cref="Quadratic"/>.
    /// </summary>
    public Tape? Link(int target) =>
        links.Get(target, () =>
        {
            Target own = model.Targets[target];
            Expr? link = own.Link?.With(
                Target.Arguments(Units, parameters, new Variables(bends[0].Index).Several(own.Roots.Length)))
                ?? model.Logit(parameters, side => model.CommonBaseline!.Log.With(parameters[side]));
            return link is null
                ? null
                : new(Expr.Rewrite(Expand(link),
                    node => node.Op == Op.Sum ? Expr.Sum(node.Left, Finite(node.Right), node.Loop) : null));
        });

    /// <summary>The gradient of a term at each of a column of positions.</summary>
    public Tape Scores(int side, Term term) => scores.Get((side, term), () =>
        new(Differentiator.Expand(
            model.Families[side].Formulas[term].With(parameters[side]), coordinates, order: 1)[1..]));

    /// <summary>Over a sample's <see cref="Sample.Tables"/>.</summary>
    public Tape LogLikelihoodOf(int side, bool plain) =>
        likelihoods[(2 * side) + (plain ? 0 : 1)] ??= new Tape(Expand(model.IsMarked(side)
            ? LogLikelihood.OfMarked(
                model, side, 0, Expr.Column(0, SampleColumn.Failures), DistributionOf, parameters[side])
            : LogLikelihood.Of(DistributionOf(side),
                plain ? LogLikelihood.SampleRows : LogLikelihood.AllRows(model.Families[side].Support))));

    /// <summary>
    /// R, or else 1 − R. It is the mean of one side's tail over the other side, either way round, and each way round
    /// gives the derivatives in the parameters of the side that is inside. A second derivative across the sides is the
    /// mean of the strength's score times the stress's slope. A side's table has the nodes for when it is inside: the
    /// positions on its own axis and on the other's, and the weights.
    /// </summary>
    public Tape Overlap(bool reliability) => overlaps[reliability ? 1 : 0] ??= new Tape(OverlapTerms(reliability));


    /// <summary>Far out, where a node cannot matter, a derivative may have no value.</summary>
    private static Expr Finite(Expr term) => (Expr.Abs(term) < double.PositiveInfinity) & term;

    private Formulas DistributionOf(int side) => model.Families[side].Formulas.With(parameters[side]);

    private Expr[] Expand(Expr formula) => Differentiator.Expand(formula, coordinates, order: 2);

    private Expr[] OverlapTerms(bool reliability)
    {
        static Expr Mean(int table, Expr term) =>
            term.IsZero ? 0 : Expr.Sum(Expr.Column(table, 2), Finite(term));
        var sides = new PerSide<Formulas>(
            model.Resistance.Formulas.With(parameters.Strength), model.Families.Stress.Formulas.With(parameters.Stress)
        );
        var tails = PerSide.Both(side =>
            Expand(
                Expr.Exp(sides[side][reliability == (side == 1) ? Term.Cdf : Term.Survival].At(Expr.Column(side, 0)))));
        Expr[] scores = Differentiator.Expand(sides.Strength.LogDensity.At(Expr.Column(1, 1)), coordinates, order: 1);
        Expr[] terms = [.. tails.Strength.Zip(tails.Stress, (strength, stress) => Mean(0, strength) + Mean(1, stress))];
        Expr Across(int i, int j) => Mean(1, scores[1 + i] * tails.Stress[1 + j]);
        for (int i = 0; i < coordinates.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                terms[Quadratic.Place(coordinates.Length, i, j)] += Across(i, j) + Across(j, i);
            }
        }

        return terms;
    }
}
