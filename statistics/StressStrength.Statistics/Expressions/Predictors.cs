namespace StressStrength.Statistics.Expressions;

/// <summary>
/// A row's term often meets its variables only through a few predictors, such as (x − mean) / sd. A long term then
/// costs far less to differentiate in those, and carry over by the chain rule, than in every variable.
/// </summary>
internal static class Predictors
{
    /// <summary>No table has this many columns, so those from here on can stand for predictors.</summary>
    private const int FirstStandIn = 1000;

    /// <summary>As <see cref="Differentiator.Expand"/> to order 2, for sums that are added or subtracted.</summary>
    public static Expr[] Expand(Expr sums, Expr[] variables)
    {
        Dictionary<Expr, Expr[]> terms = Expr.Nodes([sums])
            .Where(node => node.IsSum)
            .ToDictionary(sum => sum, sum => ExpandTerm(sum.Right, variables));
        return [.. Enumerable.Range(0, Quadratic.Terms(variables.Length))
            .Select(i => sums.Rewrite(node => node.IsSum ? Expr.Sum(node.Left, terms[node][i], node.Loop) : null))];
    }

    private static Expr[] ExpandTerm(Expr term, Expr[] variables)
    {
        Expr[] predictors = Find(term, variables);
        Expr[] standIns = [.. predictors.Select((each, i) => Expr.Column(each.Table, FirstStandIn + i))];
        Expr outer = term.Rewrite(node => standIns.ElementAtOrDefault(Array.IndexOf(predictors, node)));
        Expr[] direct = Array.FindAll(variables, outer.Uses);
        int count = predictors.Length + direct.Length;
        Expr[] local = Expr.Rewrite(
            Differentiator.Expand(outer, [.. standIns, .. direct], order: 2),
            node => predictors.ElementAtOrDefault(Array.IndexOf(standIns, node)));
        Expr[][] inner = [.. predictors.Concat(direct).Select(each => Differentiator.Expand(each, variables, order: 2))];

        Expr Over(Func<int, Expr> part) => Expr.Total(Enumerable.Range(0, count).Select(part));
        Expr Carried(int place) => Over(k => local[1 + k] * inner[k][place]);
        Expr Second(int i, int j) =>
            Carried(Quadratic.Place(variables.Length, i, j))
            + Over(k => inner[k][1 + j] * Over(l => local[Quadratic.Place(count, k, l)] * inner[l][1 + i]));
        return
        [
            term,
            .. variables.Select((_, i) => Carried(1 + i)),
            .. variables.SelectMany((_, i) => Enumerable.Range(0, i + 1).Select(j => Second(i, j))),
        ];
    }

    /// <summary>The innermost parts of a term that vary by row, and with more than one variable.</summary>
    private static Expr[] Find(Expr term, Expr[] variables)
    {
        List<Expr> nodes = Expr.Nodes([term]);
        HashSet<Expr>[] users = Array.ConvertAll(variables, each => Expr.Dependents(nodes, node => node == each));
        bool Mixes(Expr node) => node.ByRow && users.Count(each => each.Contains(node)) > 1;
        return [.. nodes.Where(node => Mixes(node) && !Array.Exists(node.Operands, Mixes))];
    }
}
