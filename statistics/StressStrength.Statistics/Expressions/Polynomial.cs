namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Subtracts two small formulas by multiplying them out, so that what they share cancels on paper and not in rounding.
/// Whatever is not a sum or a product is a letter, and a term is a sorted string of letters with its coefficient.
/// </summary>
internal sealed class Polynomial
{
    /// <summary>Parts of the formulas visited, and terms in a product, before giving up.</summary>
    private const int Budget = 64;

    private readonly List<Expr> letters = [];
    private int visited;

    /// <summary>The difference, if terms cancel and what is left is known to be positive.</summary>
    public static Expr? PositiveDifference(Expr from, Expr taken)
    {
        var algebra = new Polynomial();
        var (left, right) = (algebra.Expand(from), algebra.Expand(taken));
        var difference = Sum(left, right, -1);
        if (algebra.visited > Budget || difference.Count >= left.Count + right.Count - 1)
        {
            return null;
        }

        Expr rest = difference.OrderByDescending(term => term.Value)
            .Aggregate((Expr)0, (sum, term) =>
                sum + term.Key.Aggregate((Expr)term.Value, (product, letter) => product * algebra.letters[letter]));
        return rest is { IsPositive: true, IsZero: false } ? rest : null;
    }

    private static Dictionary<string, double> Sum(
        Dictionary<string, double> left, Dictionary<string, double> right, int sign
    ) => Collect(left.Concat(right.Select(term => KeyValuePair.Create(term.Key, sign * term.Value))));

    private static Dictionary<string, double> Collect(IEnumerable<KeyValuePair<string, double>> terms) =>
        terms.AggregateBy(term => term.Key, 0.0, (sum, term) => sum + term.Value)
            .Where(term => term.Value != 0)
            .ToDictionary();

    private Dictionary<string, double> Expand(Expr formula) =>
        ++visited > Budget
            ? []
            : formula switch
            {
                { Op: Op.Constant } => new() { [""] = formula.Number },
                { Op: Op.Negate } => Sum([], Expand(formula.Left), -1),
                { Op: Op.Add or Op.Subtract } => Sum(
                    Expand(formula.Left), Expand(formula.Right), formula.Op == Op.Add ? 1 : -1),
                { Op: Op.Expm1 } => Sum(Expand(Expr.Exp(formula.Left)), Expand(1), -1),
                { Op: Op.Multiply } => Product(Expand(formula.Left), Expand(formula.Right)),
                _ => new() { [$"{LetterOf(formula)}"] = 1 },
            };

    private Dictionary<string, double> Product(Dictionary<string, double> left, Dictionary<string, double> right)
    {
        visited += left.Count * right.Count > Budget ? Budget : 0;
        return Collect(
            left.SelectMany(
                    _ => right,
                    (a, b) => KeyValuePair.Create(string.Concat((a.Key + b.Key).Order()), a.Value * b.Value))
                .Take(Budget));
    }

    private char LetterOf(Expr formula)
    {
        if (!letters.Contains(formula))
        {
            letters.Add(formula);
        }

        return (char)letters.IndexOf(formula);
    }
}
