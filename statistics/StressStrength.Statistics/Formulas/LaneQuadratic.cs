using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>In each lane, a function's value, its gradient, and the lower triangle of its Hessian.</summary>
internal sealed class LaneQuadratic<T>(int size)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Everything, in that order.</summary>
    public T[] Terms { get; } = new T[1 + size + (size * (size + 1) / 2)];

    public ref T Value => ref Terms[0];

    public Span<T> Gradient => Terms.AsSpan(1, size);

    public ref T this[int i, int j] => ref Terms[PlaceOf(i, j)];

    public int PlaceOf(int i, int j) => 1 + size + (Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j);

    /// <summary>
    /// Where each result of a side's <see cref="Derivatives"/> belongs among the terms; −1 if its parameter is known.
    /// </summary>
    public int[] PlacesOf(int[] side) =>
        [
            0,
            .. side.Select(place => place < 0 ? -1 : 1 + place),
            .. side.SelectMany(
                (row, i) => side[..(i + 1)].Select(column => row < 0 || column < 0 ? -1 : PlaceOf(row, column))
            ),
        ];

    /// <summary>
    /// Replaces the Hessian by the LDLᵀ factors of its negative, and returns the lanes in which that is positive
    /// definite. A negative pivot is taken as positive, so that a Newton step still goes uphill.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public T Factorise()
    {
        T isPeak = Lane.Mask<T>(true);
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                T entry = -this[i, j];
                for (int k = 0; k < j; k++)
                {
                    entry -= this[i, k] * this[j, k] * this[k, k];
                }

                isPeak &= i > j ? isPeak : entry > 0;
                this[i, j] = i > j ? entry / this[j, j] : T.Abs(entry);
            }
        }

        return isPeak;
    }

    /// <summary>Once factorised, the inverse of the negated Hessian times a vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(ReadOnlySpan<T> vector, Span<T> into)
    {
        for (int i = 0; i < size; i++)
        {
            into[i] = vector[i];
            for (int k = 0; k < i; k++)
            {
                into[i] -= this[i, k] * into[k];
            }
        }

        for (int i = size - 1; i >= 0; i--)
        {
            into[i] /= this[i, i];
            for (int k = i + 1; k < size; k++)
            {
                into[i] -= this[k, i] * into[k];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public T Along(ReadOnlySpan<T> direction)
    {
        T sum = 0;
        for (int i = 0; i < size; i++)
        {
            sum = T.Fma(Gradient[i], direction[i], sum);
        }

        return sum;
    }
}
