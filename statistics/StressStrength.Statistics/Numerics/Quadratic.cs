namespace StressStrength.Statistics.Numerics;

/// <summary>A function of several variables at one point: its value, gradient and Hessian.</summary>
internal sealed class Quadratic(int size)
{
    public double Value { get; private set; }
    public double[] Gradient { get; } = new double[size];
    public double[,] Hessian { get; } = new double[size, size];

    /// <summary>The numbers in a value, a gradient and the lower triangle of a Hessian.</summary>
    public static int Terms(int size) => 1 + size + (size * (size + 1) / 2);

    /// <summary>Where a second derivative stands among the <see cref="Terms"/>.</summary>
    public static int Place(int size, int i, int j) => j > i ? Place(size, j, i) : 1 + size + (i * (i + 1) / 2) + j;

    /// <summary>Adds a function given by its <see cref="Terms"/>, with the triangle by rows.</summary>
    public void Add(ReadOnlySpan<double> terms)
    {
        Value += terms[0];
        for (int i = 0; i < size; i++)
        {
            Gradient[i] += terms[1 + i];
            for (int j = 0; j < size; j++)
            {
                Hessian[i, j] += terms[Place(size, i, j)];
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
