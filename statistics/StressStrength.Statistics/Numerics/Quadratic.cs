using MathNet.Numerics.LinearAlgebra;

namespace StressStrength.Statistics.Numerics;

/// <summary>A function of several variables at one point: its value, gradient and Hessian.</summary>
internal sealed class Quadratic(int size)
{
    /// <summary>The value, the gradient, and the lower triangle of the Hessian by rows.</summary>
    public double[] All { get; } = new double[Terms(size)];

    public double Value => All[0];

    public double[] Gradient => All[1..(1 + size)];

    public Matrix<double> Hessian => Matrix<double>.Build.Dense(size, size, (i, j) => All[Place(size, i, j)]);

    /// <summary>How many numbers there are in <see cref="All"/>.</summary>
    public static int Terms(int size) => 1 + size + (size * (size + 1) / 2);

    /// <summary>Where a second derivative stands among them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Place(int size, int i, int j) =>
        1 + size + (j > i ? (j * (j + 1) / 2) + i : (i * (i + 1) / 2) + j);

    public void Add(ReadOnlySpan<double> terms) => Lane.AddScaled(All, terms, 1);

    /// <summary>Adds g(inner), given g and its first two derivatives at the inner value.</summary>
    public void AddFunctionOf(Quadratic inner, double outer, double first, double second)
    {
        All[0] += outer;
        Lane.AddScaled(All.AsSpan(1), inner.All.AsSpan(1), first);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                All[Place(size, i, j)] += second * inner.All[1 + i] * inner.All[1 + j];
            }
        }
    }
}
