namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Writes a formula as Σ coefficient · product, where no coefficient varies by row and each product is spelt in one
/// way. Summed over rows, the coefficients then stand outside the loop, derivatives share their sums, and a sum of the
/// data alone is seen to be one. No power of a sum is multiplied out, since its terms would cancel.
/// </summary>
internal sealed class LinearForm
{
    /// <summary>A factor with more terms costs less as it stands than multiplied out.</summary>
    private const int MostTerms = 8;

    private readonly Dictionary<Expr, List<Term>> known = [];

    /// <summary>The formulas with each of their sums over rows taken apart.</summary>
    public static Expr[] SeparateSums(Expr[] formulas)
    {
        var form = new LinearForm();
        return Expr.Rewrite(formulas, node => node.Op == Op.Sum ? form.Sum([(node.Left, node.Right)]) : null);
    }

    /// <summary>The part of a formula that does not vary by row, and the rest.</summary>
    public static (Expr Constant, Expr Varying) Split(Expr formula)
    {
        var terms = new LinearForm()
            .Of(formula)
            .ToLookup(term => term.Product.ByRow, term => term.Coefficient * term.Product);
        return (Expr.Total(terms[false]), Expr.Total(terms[true]));
    }

    /// <summary>Σ weight · formula for each pair. A term that several share is summed once.</summary>
    public Expr Sum(IEnumerable<(Expr Weight, Expr Formula)> parts) =>
        Expr.Total(
            from part in parts
            from term in Of(part.Formula)
            let table = Math.Max(part.Weight.Table, part.Formula.Table)
            group part.Weight by (term.Coefficient, term.Product, table) into alike
            select alike.Key.Coefficient * Expr.Sum(Expr.Total(alike), alike.Key.Product, alike.Key.table));

    private List<Term> Of(Expr formula)
    {
        if (!known.TryGetValue(formula, out List<Term>? terms))
        {
            known[formula] = terms = formula switch
            {
                { ByRow: false } => [new(formula, [])],
                { Op: Op.Add } => Collect([.. Of(formula.Left), .. Of(formula.Right)]),
                { Op: Op.Subtract } => Collect([.. Of(formula.Left), .. Of(-formula.Right)]),
                _ => MultiplyOut(Algebra.Factors(formula)),
            };
        }

        return terms;
    }

    private static List<Term> Collect(List<Term> terms) => [.. terms.GroupBy(term => term.Product)
        .Select(alike => new Term(Expr.Total(alike.Select(term => term.Coefficient)), alike.First().Factors))
        .Where(term => !term.Coefficient.IsZero)];

    private List<Term> MultiplyOut(List<Expr> factors)
    {
        Expr coefficient = Expr.Product(factors.Where(factor => !factor.ByRow));
        Expr[] varying = [.. factors.Where(factor => factor.ByRow)];
        Expr[] sums = Array.FindAll(varying, factor => factor.Op is Op.Add or Op.Subtract);
        if (sums is not [var sum] || (varying.Length > 1 && Of(sum).Count > MostTerms))
        {
            return [new(coefficient, varying)];
        }

        Expr[] others = Array.FindAll(varying, factor => factor != sum);
        return [.. Of(sum).Select(term => new Term(coefficient * term.Coefficient, [.. others, .. term.Factors]))];
    }

    private sealed record Term(Expr Coefficient, Expr[] Factors)
    {
        /// <summary>What moves with the variables times what does not, each in an order that shares the most.</summary>
        public Expr Product { get; } = Ordered(Factors.Where(factor => factor.HasVariable))
            * Ordered(Factors.Where(factor => !factor.HasVariable));

        private static Expr Ordered(IEnumerable<Expr> factors) =>
            Expr.Product(
                factors.GroupBy(factor => factor)
                    .SelectMany(alike => alike.Index())
                    .OrderBy(each => (each.Index, each.Item.Depth, each.Item.Order))
                    .Select(each => each.Item));
    }
}
