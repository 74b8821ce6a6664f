namespace StressStrength.Statistics.Models;

/// <summary>Rows that each add one kind of term with a signed weight. A lone position is a single row.</summary>
internal readonly record struct WeightedRows(Term Term, Expr Position, Expr Weight)
{
    /// <summary>If it is given, the term is instead the log of the probability from here to the position.</summary>
    public Expr? From { get; init; }

    /// <summary>
    /// The axis of the positions, if an interval may be so narrow that it must be taken from the density.
    /// </summary>
    public Support? Axis { get; init; }

    /// <summary>Whether the term may have no value in a row that has no weight.</summary>
    public bool IsGuarded { get; init; }
}

/// <summary>
/// The one log-likelihood, of every family and scheme: Σ weight · log f, log S, log F or log(S(from) − S).
/// </summary>
internal static class LogLikelihood
{
    /// <summary>
    /// Where the cumulative hazard rises by less than this share, the midpoint rule errs by its square over 24, and a
    /// difference would lose four digits.
    /// </summary>
    private const double Narrow = 1e-4;

    /// <summary>The rows of a plain sample's <see cref="Sample.Tables"/>.</summary>
    public static WeightedRows[] SampleRows { get; } =
        [new(Term.Density, Expr.Column(0, 0), Expr.Column(0, 1)),
            new(Term.Survival, Expr.Column(1, 0), Expr.Column(1, 1))];

    /// <summary>Those of any other sample's.</summary>
    public static WeightedRows[] AllRows(Support axis) =>
    [
        .. SampleRows,
        new(Term.Cdf, Expr.Column(2, 0), Expr.Column(2, 1)),
        new(Term.Cdf, Expr.Column(3, 0), Expr.Column(3, 1)) { From = Expr.Column(3, 2), Axis = axis },
    ];

    /// <summary>Row by row, as it is written, which loses the fewest digits.</summary>
    public static Expr Of(Formulas distribution, IEnumerable<WeightedRows> rows) =>
        Expr.Total(rows.Select(each => Expr.Sum(each.Weight, TermOf(distribution, each))));

    /// <summary>With its sums taken apart, which leaves the least to do for each row.</summary>
    public static Expr Separated(Formulas distribution, IEnumerable<WeightedRows> rows) =>
        new LinearForm().Sum(rows.Select(each => (each.Weight, TermOf(distribution, each))));

    /// <summary>The part of a side that <see cref="Model.IsMarked"/>, over a table.</summary>
    /// <param name="model">Any of its shape.</param>
    /// <param name="side">A sample, or the pairs.</param>
    /// <param name="table">The number of the table with its rows.</param>
    /// <param name="weight">How many times each counts.</param>
    /// <param name="distribution">Each side's.</param>
    /// <param name="parameters">The side's own.</param>
    public static Expr OfMarked(
        Model model, int side, int table, Expr weight, Func<int, Formulas> distribution, Expr[] parameters)
    {
        Expr position = Expr.Column(table, SampleColumn.Position), first = Expr.Column(table, SampleColumn.FirstMark),
            second = Expr.Column(table, SampleColumn.SecondMark);
        if (model.Families[side] is Copula copula)
        {
            return Expr.Sum(
                weight, copula.LogDensity(
                    Tails.At(distribution(0), position), Tails.At(distribution(1), first), parameters[0]));
        }

        var tails = Tails.At(distribution(side), position);
        return model.Criterion == Criterion.SquaredGaps
            ? -Expr.Sum(first, Expr.Power(tails.Cdf - second, 2))
            : Expr.Sum(first, tails.LogCdf) + Expr.Sum(second, tails.LogSurvival);
    }

    private static Expr TermOf(Formulas distribution, WeightedRows rows)
    {
        Expr term = rows.From is { } from
            ? Between(distribution, from, rows.Position, rows.Axis)
            : distribution[rows.Term].At(rows.Position);
        return rows.IsGuarded ? Expr.Select(Expr.Abs(rows.Weight) > 0, term, 0) : term;
    }

    /// <summary>The cumulative hazard keeps its digits in both tails, so its rise does unless that is narrow.</summary>
    private static Expr Between(Formulas distribution, Expr from, Expr to, Support? axis)
    {
        Expr before = Expr.Select(from > double.NegativeInfinity, distribution.LogSurvival.At(from), 0),
            rise = before - distribution.LogSurvival.At(to),
            wide = before + Expr.Log1mExp(rise),
            middle = 0.5 * (from + to);
        return axis is not { } given ? wide : Expr.Select(rise < Narrow * Expr.Min(1, -before),
            distribution.LogDensity.At(middle) + given.LogJacobian(middle) + Expr.Apply(Op.Log, to - from), wide);
    }
}
