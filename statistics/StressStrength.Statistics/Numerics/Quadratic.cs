namespace StressStrength.Statistics.Numerics;

/// <summary>A function of several variables at one point: its value, gradient and Hessian.</summary>
internal sealed class Quadratic(int size)
{
    public double Value { get; set; }

    public double[] Gradient { get; } = new double[size];

    public double[,] Hessian { get; } = new double[size, size];

    /// <summary>
    /// Adds a term whose variable i is this function's <c>places[i]</c>; a negative place is a constant.
    /// </summary>
    public void Add(in Jet term, ReadOnlySpan<int> places)
    {
        Value += term.Value;
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] < 0)
            {
                continue;
            }

            Gradient[places[i]] += term.Slope(i);
            for (int j = 0; j < places.Length; j++)
            {
                if (places[j] >= 0)
                {
                    Hessian[places[i], places[j]] += term.Bend(i, j);
                }
            }
        }
    }

    /// <summary>Adds g(inner), given g and its first two derivatives at the inner value.</summary>
    public void AddFunctionOf(Quadratic inner, double outer, double first, double second)
    {
        Value += outer;
        for (int i = 0; i < size; i++)
        {
            Gradient[i] += first * inner.Gradient[i];
            for (int j = 0; j < size; j++)
            {
                Hessian[i, j] += (first * inner.Hessian[i, j]) + (second * inner.Gradient[i] * inner.Gradient[j]);
            }
        }
    }
}
