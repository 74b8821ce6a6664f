namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The LDLᵀ factors of an information matrix, as formulas. A negative pivot is taken as positive, so that a Newton step
/// still leads uphill, and an unknown that is not free gets a pivot of infinity.
/// </summary>
/// <param name="Lower">L by rows, below its diagonal.</param>
/// <param name="InversePivots">The diagonal of D⁻¹.</param>
internal sealed record Factorisation(Expr[][] Lower, Expr[] InversePivots)
{
    /// <summary>Whether the function bends down in every free direction.</summary>
    public Expr IsPeak { get; private init; } = Expr.True;
    public IEnumerable<Expr> Entries => Lower.SelectMany(row => row).Concat(InversePivots);

    /// <summary>Variables to keep the factors in.</summary>
    public static Factorisation In(Variables variables, int size) =>
        new([.. Enumerable.Range(0, size).Select(variables.Several)], variables.Several(size));

    /// <param name="information">The lower triangle, by rows.</param>
    /// <param name="free">A mask for each unknown.</param>
    public static Factorisation Of(Expr[][] information, Expr[] free)
    {
        Expr[][] lower = [.. free.Select((_, i) => new Expr[i])];
        var inverses = new Expr[free.Length];
        Expr isPeak = Expr.True;
        for (int i = 0; i < free.Length; i++)
        {
            var reduced = new Expr[i + 1];
            for (int j = 0; j <= i; j++)
            {
                reduced[j] = information[i][j];
                for (int k = 0; k < j; k++)
                {
                    reduced[j] -= reduced[k] * lower[j][k];
                }

                if (j < i)
                {
                    lower[i][j] = reduced[j] * inverses[j];
                }
            }

            inverses[i] = free[i] & Expr.Reciprocal(Expr.Abs(reduced[i]));
            isPeak &= ~free[i] | (reduced[i] > 0);
        }

        return new(lower, inverses) { IsPeak = isPeak };
    }

    /// <summary>L⁻¹ times a vector.</summary>
    public Expr[] Forward(IReadOnlyList<Expr> vector)
    {
        Expr[] solved = [.. vector];
        for (int i = 0; i < solved.Length; i++)
        {
            for (int k = 0; k < i; k++)
            {
                solved[i] -= Lower[i][k] * solved[k];
            }
        }

        return solved;
    }

    /// <summary>uᵀ I⁻¹ v, given the <see cref="Forward"/> of each.</summary>
    public Expr Inner(Expr[] one, Expr[] other) =>
        Expr.Total(InversePivots.Select((inverse, i) => one[i] * inverse * other[i]));

    /// <summary>How far an unknown follows the moves of those after it.</summary>
    public Expr Following(int i, Expr[] moves) =>
        -Expr.Total(Enumerable.Range(i + 1, moves.Length - i - 1).Select(k => Lower[k][i] * moves[k]));
}
