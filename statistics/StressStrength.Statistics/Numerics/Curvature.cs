namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The LDLᵀ factors of a negated Hessian, over the variables that are free to move. A negative pivot is taken as
/// positive, so that a Newton step still goes uphill away from a peak; library factorisations refuse such a matrix.
/// </summary>
internal sealed class Curvature
{
    /// <summary>A pivot below this share of its diagonal entry is rounding noise.</summary>
    private const double SmallestPivot = 1e-14;

    private readonly int[] free;
    private readonly double[,] lower;
    private readonly double[] pivots;

    public Curvature(double[,] hessian, bool[] held)
    {
        free = [.. Enumerable.Range(0, held.Length).Where(i => !held[i])];
        lower = new double[free.Length, free.Length];
        pivots = new double[free.Length];
        for (int j = 0; j < free.Length; j++)
        {
            double floor = Math.Max(SmallestPivot * Math.Abs(hessian[free[j], free[j]]), 1e-200);
            double pivot = Remainder(hessian, j, j);
            IsPeak &= pivot > floor;
            pivots[j] = Math.Max(Math.Abs(pivot), floor);
            for (int i = j + 1; i < free.Length; i++)
            {
                lower[i, j] = Remainder(hessian, i, j) / pivots[j];
            }
        }
    }

    /// <summary>Whether the function bends down in every free direction.</summary>
    public bool IsPeak { get; } = true;

    /// <summary>The inverse times a vector; held variables get zero.</summary>
    public double[] Solve(double[] vector)
    {
        double[] y = Forward(vector);
        double[] x = new double[vector.Length];
        for (int i = free.Length - 1; i >= 0; i--)
        {
            x[free[i]] = y[i] / pivots[i];
            for (int k = i + 1; k < free.Length; k++)
            {
                x[free[i]] -= lower[k, i] * x[free[k]];
            }
        }

        return x;
    }

    /// <summary>vᵀ C⁻¹ v: the delta-method variance of a function with this gradient.</summary>
    public double Variance(double[] gradient) => Forward(gradient).Select((y, i) => y * y / pivots[i]).Sum();

    private double Remainder(double[,] hessian, int i, int j)
    {
        double entry = -hessian[free[i], free[j]];
        for (int k = 0; k < j; k++)
        {
            entry -= lower[i, k] * lower[j, k] * pivots[k];
        }

        return entry;
    }

    private double[] Forward(double[] vector)
    {
        double[] y = new double[free.Length];
        for (int i = 0; i < free.Length; i++)
        {
            y[i] = vector[free[i]];
            for (int k = 0; k < i; k++)
            {
                y[i] -= lower[i, k] * y[k];
            }
        }

        return y;
    }
}
