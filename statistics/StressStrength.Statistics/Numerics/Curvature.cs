namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The LDLᵀ factors of a negated Hessian in each lane, over the variables that are free to move. A negative pivot is
/// taken as positive, so that a Newton step still goes uphill away from a peak; library factorisations refuse such a
/// matrix.
/// </summary>
internal sealed class Curvature<T>(int size) where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A pivot below the first share of its diagonal entry is rounding, and below the second soon will be.
    /// </summary>
    private const double SmallestPivot = 1e-14, WeakPivot = 1e-12;

    private readonly T[] lower = new T[size * size], pivots = new T[size], inverses = new T[size], solved = new T[size];

    /// <summary>The lanes in which the function bends down in every free direction.</summary>
    public T IsPeak { get; private set; }

    /// <summary>The lanes in which, along some direction, it bends too little to tell which way.</summary>
    public T IsFlat { get; private set; }

    /// <param name="terms">Those of a <see cref="Quadratic"/>.</param>
    /// <param name="held">A mask for each variable.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Factorise(T[] terms, T[] held)
    {
        (IsPeak, IsFlat) = (Lane.Mask<T>(true), 0);
        for (int j = 0; j < size; j++)
        {
            T diagonal = T.Abs(terms[Quadratic.Place(size, j, j)]),
                floor = T.Max(SmallestPivot * diagonal, 1e-100),
                pivot = Remainder(terms, j, j);
            IsPeak &= held[j] | (pivot > floor);
            IsFlat |= ~held[j] & (T.Abs(pivot) <= T.Max(WeakPivot * diagonal, floor));
            pivots[j] = ~held[j] & T.Max(floor, T.Abs(pivot));
            inverses[j] = ~held[j] & (1 / pivots[j]);
            for (int i = j + 1; i < size; i++)
            {
                lower[(i * size) + j] = ~(held[i] | held[j]) & (Remainder(terms, i, j) * inverses[j]);
            }
        }
    }

    /// <summary>The inverse times a vector; held variables get zero.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(ReadOnlySpan<T> vector, T[] into)
    {
        Forward(vector);
        for (int i = size - 1; i >= 0; i--)
        {
            T sum = solved[i] * inverses[i];
            for (int k = i + 1; k < size; k++)
            {
                sum -= lower[(k * size) + i] * into[k];
            }

            into[i] = sum;
        }
    }

    /// <summary>vᵀ C⁻¹ v: the delta-method variance of a function with this gradient.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Variance(ReadOnlySpan<T> gradient)
    {
        Forward(gradient);
        T sum = 0;
        for (int i = 0; i < size; i++)
        {
            sum += solved[i] * solved[i] * inverses[i];
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private T Remainder(T[] terms, int i, int j)
    {
        T entry = -terms[Quadratic.Place(size, i, j)];
        for (int k = 0; k < j; k++)
        {
            entry -= lower[(i * size) + k] * lower[(j * size) + k] * pivots[k];
        }

        return entry;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Forward(ReadOnlySpan<T> vector)
    {
        for (int i = 0; i < size; i++)
        {
            T sum = vector[i];
            for (int k = 0; k < i; k++)
            {
                sum -= lower[(i * size) + k] * solved[k];
            }

            solved[i] = (pivots[i] > 0) & sum;
        }
    }
}
