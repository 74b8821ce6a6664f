namespace StressStrength.Statistics.Models;

/// <summary>Rows that each add one kind of term with a signed weight. A lone position is a single row.</summary>
internal readonly record struct WeightedRows(Term Term, Expr Position, Expr Weight);

/// <summary>The one log-likelihood, of every family and scheme: Σ weight · log f, log S or log F.</summary>
internal static class LogLikelihood
{
    /// <summary>The rows of <see cref="Sample.Tables"/>.</summary>
    public static WeightedRows[] SampleRows { get; } =
    [new(Term.Density, Expr.Column(0, 0), Expr.Column(0, 1)), new(Term.Survival, Expr.Column(1, 0), Expr.Column(1, 1))];

    /// <summary>Row by row, as it is written, which loses the fewest digits.</summary>
    public static Expr Of(Formulas distribution, IEnumerable<WeightedRows> rows) =>
        Expr.Total(Terms(distribution, rows).Select(each => Expr.Sum(each.Weight, each.Term)));

    /// <summary>With its sums taken apart, which leaves the least to do for each row.</summary>
    public static Expr Separated(Formulas distribution, IEnumerable<WeightedRows> rows) =>
        new LinearForm().Sum(Terms(distribution, rows));

    private static IEnumerable<(Expr Weight, Expr Term)> Terms(Formulas distribution, IEnumerable<WeightedRows> rows) =>
        rows.Select(each => (each.Weight, distribution[each.Term].At(each.Position)));
}
