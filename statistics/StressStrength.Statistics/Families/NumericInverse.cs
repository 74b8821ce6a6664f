namespace StressStrength.Statistics.Families;

/// <summary>
/// Finds the positions that have given cumulative hazards, by Newton's method on the log hazard, which is close to a
/// straight line in most families. Each row keeps a bracket to fall back on, and is frozen once it has converged.
/// </summary>
internal sealed class NumericInverse(Family family)
{
    private const int MostSteps = 150;

    /// <summary>In the log hazard. The last step is taken too, which squares the error.</summary>
    private const double Tolerance = 1e-7;

    private readonly Tape tape = new(LogHazard(family));
    private readonly double farthest = Math.Min(family.Support.Farthest, Support.FarthestOnLine);

    /// <summary>The log of the cumulative hazard, and its slope in the position.</summary>
    public static Expr[] LogHazard(Family family)
    {
        Expr position = Expr.Column(0, 0);
        return Differentiator.Expand(Expr.Log(-family.Formulas.LogSurvival.At(position)), [position], order: 1);
    }

    /// <summary>Replaces each hazard by its position.</summary>
    public void Solve(double[] parameters, Span<double> hazards)
    {
        // Set out along the tangent at the point where the hazard is 1.
        Span<double> centre = [1];
        Solve(parameters, centre, 0, 1);
        double width = 1 / Slopes(parameters, centre)[0];
        Solve(parameters, hazards, centre[0], width > 0 && width < farthest ? width : 1);
    }

    /// <summary>The log hazard's slope at each position.</summary>
    public double[] Slopes(double[] parameters, ReadOnlySpan<double> positions)
    {
        double[] found = new double[2 * positions.Length];
        tape.Map(parameters, positions, found);
        return found[positions.Length..];
    }

    private void Solve(double[] parameters, Span<double> rows, double centre, double width)
    {
        var searches = new Search[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double wanted = Scalar.Log(rows[i]).Value;
            searches[i] = new() { Wanted = wanted, Low = -farthest, High = farthest, LongestStep = 4 * width };
            rows[i] = Math.Clamp(centre + (wanted * width), -farthest, farthest);
        }

        double[] found = new double[2 * rows.Length];
        for (int steps = 0; steps < MostSteps && Array.Exists(searches, search => !search.IsOver); steps++)
        {
            tape.Map(parameters, rows, found);
            for (int i = 0; i < rows.Length; i++)
            {
                // Newton's steps can creep, so from time to time a row that is still going halves its bracket.
                bool mustHalve = steps > 8 && steps % 2 == 0;
                rows[i] = searches[i].IsOver
                    ? rows[i]
                    : searches[i].Next(rows[i], found[i], found[rows.Length + i], centre, mustHalve);
            }
        }
    }

    private struct Search
    {
        public double Wanted, Low, High, LongestStep;
        public bool IsOver;

        public double Next(double position, double value, double slope, double centre, bool mustHalve)
        {
            // Far out in a tail, a formula may have no value.
            double excess = value - Wanted,
                newton = position - (excess / slope);
            bool above = double.IsNaN(excess) ? position > centre : excess > 0,
                close = Math.Abs(excess) < Tolerance;
            (Low, High) = above ? (Low, position) : (position, High);
            double low = Math.Max(Low, position - LongestStep),
                high = Math.Min(High, position + LongestStep);
            double next =
                newton >= low && newton <= high && (close || !mustHalve) ? newton
                : close ? position
                : (low + high) / 2;
            LongestStep *= 4;
            IsOver = close || Math.Abs(next - position) <= 1e-15 * Math.Abs(position);
            return next;
        }
    }
}
