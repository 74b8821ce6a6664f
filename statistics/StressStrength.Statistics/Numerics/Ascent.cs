namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Newton's method with a line search in each lane, for variables that are unbounded or lie between 0 and a bound. A
/// climb ends on a peak, or at a <em>limit</em>, where the function levels off as variables run on without end.
/// </summary>
/// <param name="most">Each variable's upper bound where its lower is 0; NaN where it has neither.</param>
/// <param name="evaluate">
/// Given a point and the lanes wanted, sets the terms of a <see cref="Quadratic"/> and then each variable's longest
/// step.
/// </param>
/// <param name="tolerance">The gain, in log-likelihood, that is no longer worth a step.</param>
/// <param name="noise">
/// Values that differ by less than this share are equal, for all that their rounding can tell.
/// </param>
internal sealed class Ascent<T>(double[] most, Action<T[], T, T[]> evaluate, double tolerance, double noise)
    where T : unmanaged, ILanes<T>
{
    private const int MostTrials = 200;

    /// <summary>As a share of the longest step. On a slope that only levels off, no step is so short.</summary>
    private const double SettledStep = 1e-3;

    /// <summary>A variable that starts on its bound stays until the others have this little left to gain.</summary>
    private const double FaceGain = 1e-3;

    /// <summary>
    /// Steps shrink fast near a peak. One that is over this share of the last, with under this to gain, is at a limit.
    /// </summary>
    private const double SteadyStep = 0.7, LimitGain = 1e-7;

    /// <summary>
    /// Some limits lie beyond double precision. A climb that can go no further is at one if it has under this to gain.
    /// </summary>
    private const double StalledGain = 0.02;

    /// <summary>A line search gives up at this share of a step.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>
    /// The share of its longest step by which a variable must follow a ridge to be running off along it.
    /// </summary>
    private const double RunningShare = 0.01;

    private readonly int size = most.Length, longest = Quadratic.Terms(most.Length);
    private readonly T[] step = new T[most.Length], pinned = new T[most.Length], trial = new T[most.Length];
    private readonly T[] here = new T[Quadratic.Terms(most.Length) + most.Length],
        there = new T[Quadratic.Terms(most.Length) + most.Length];
    private T length;

    /// <summary>Where to climb from, and afterwards where the climb ended.</summary>
    public T[] Point { get; } = new T[most.Length];

    /// <summary>The variables that are not to move.</summary>
    public bool[] Held { get; init; } = new bool[most.Length];

    /// <summary>Past this, a variable is about to overflow whatever it stands for.</summary>
    public double[] Farthest { get; init; } = Array.ConvertAll(most, _ => double.PositiveInfinity);

    public T Value => here[0];

    public ReadOnlySpan<T> LongestSteps => here.AsSpan(longest);

    /// <summary>What a full step promises, which near a limit is all that is left to gain.</summary>
    public T Gain { get; private set; }

    public T OnPeak { get; private set; }

    public T AtLimit { get; private set; }

    /// <summary>
    /// After <see cref="Conclude"/>, that of the variables which are neither on a bound nor held at a limit.
    /// </summary>
    public Curvature<T> Curvature { get; } = new(most.Length);

    /// <summary>
    /// After <see cref="Conclude"/>, the direction of a limit, in a step of the longest; otherwise 0.
    /// </summary>
    public T[] Ridge { get; } = new T[most.Length];

    public T IsOnBound(int i) => double.IsNaN(most[i]) ? 0 : (Point[i] <= 0) | (Point[i] >= most[i]);

    /// <summary>The lanes at a limit in which a variable runs off, along the <see cref="Ridge"/> or another.</summary>
    public T RunsOff(int i) =>
        AtLimit & ((T.Abs(Ridge[i]) > RunningShare * here[longest + i])
            | ((length > SettledStep) & (T.Abs(step[i]) > 5 * RunningShare * length * here[longest + i])));

    [MethodImpl(AggressiveOptimization)]
    public void Climb(T lanes)
    {
        evaluate(Point, lanes, here);
        T open = lanes & (T.Abs(Value) < double.PositiveInfinity), onFace = 0, share = 1, lastLength = 0;
        (OnPeak, AtLimit) = (0, 0);
        for (int i = 0; i < size; i++)
        {
            onFace |= IsOnBound(i);
        }

        for (int trials = 0; ; trials++)
        {
            Interruption.Point();
            Direct(onFace);
            T leaving = open & onFace & (Gain < FaceGain);
            if (T.Any(leaving))
            {
                onFace &= ~leaving;
                Direct(onFace);
            }

            open = End(open, onFace, share < LeastShare, Lane.Mask<T>(trials == MostTrials), lastLength);
            if (!T.Any(open))
            {
                return;
            }

            T accepted = Try(open, share);
            lastLength = T.Select(accepted, length, lastLength);
            share = T.Select(accepted, T.Min(1, 4 * share), 0.5 * share);
        }
    }

    /// <summary>
    /// Finds the curvature at the <see cref="Point"/>. At a limit it holds the variable that runs off fastest, which
    /// leaves the curvature of the limiting function.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Conclude(T lanes, T atLimit)
    {
        evaluate(Point, lanes, here);
        Direct(onFace: 0);
        AtLimit = atLimit;

        // Inverse iteration, in units of the longest steps, from a direction that is special to nothing.
        for (int i = 0; i < size; i++)
        {
            Ridge[i] = here[longest + i] / (1 + (0.37 * i));
        }

        for (int round = 0; round < 2; round++)
        {
            for (int i = 0; i < size; i++)
            {
                trial[i] = Ridge[i] / here[longest + i] / here[longest + i];
            }

            Curvature.Solve(trial, Ridge);
            T norm = LengthOf(Ridge);
            for (int i = 0; i < size; i++)
            {
                Ridge[i] = atLimit & (Ridge[i] / norm);
            }
        }

        T open = atLimit;
        for (int i = 0; i < size; i++)
        {
            T fastest = open & (T.Abs(Ridge[i]) > 0.999 * here[longest + i]);
            (pinned[i], open) = (pinned[i] | fastest, open & ~fastest);
        }

        Curvature.Factorise(here, pinned);
    }

    /// <summary>How far a function with this gradient moves in the step that is left, if there is one to see.</summary>
    public T Drift(ReadOnlySpan<T> gradient)
    {
        T alongRidge = 0;
        for (int i = 0; i < size; i++)
        {
            alongRidge += gradient[i] * Ridge[i];
        }

        return T.Abs(alongRidge) * T.Max(0.25, T.Min(1, length));
    }

    /// <summary>Holds each variable on its bound that the gradient, or else the step, would push through it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Direct(T onFace)
    {
        ReadOnlySpan<T> gradient = here.AsSpan(1, size);
        for (int i = 0; i < size; i++)
        {
            pinned[i] = Lane.Mask<T>(Held[i]) | (IsOnBound(i) & (onFace | ~LeadsInwards(i, gradient[i])));
        }

        for (T blocked = Lane.Mask<T>(true); T.Any(blocked);)
        {
            Curvature.Factorise(here, pinned);
            Curvature.Solve(gradient, step);
            blocked = 0;
            for (int i = 0; i < size; i++)
            {
                T first = ~(blocked | pinned[i]) & IsOnBound(i) & LeadsInwards(i, -step[i]);
                (pinned[i], blocked) = (pinned[i] | first, blocked | first);
            }
        }

        (Gain, length) = (Curvature.Variance(gradient), LengthOf(step));
    }

    /// <summary>Marks the lanes that have reached a peak or a limit, and returns those that go on.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T End(T open, T onFace, T stalled, T exhausted, T lastLength)
    {
        T far = 0;
        for (int i = 0; i < size; i++)
        {
            far |= T.Abs(Point[i]) > Farthest[i];
        }

        // Along a ridge that bends, steps stay short for ever. Near a peak they would have vanished long since.
        T free = open & ~onFace,
            steady = (length > SettledStep) & (length > SteadyStep * lastLength),
            creeping = exhausted & Curvature.IsPeak & (length > SettledStep * SettledStep),
            peak = free & (Gain < tolerance) & (length < SettledStep) & ~Curvature.IsFlat,
            blocked = Curvature.IsFlat | creeping | ((stalled | exhausted | far) & steady),
            limit = free & ((Curvature.IsPeak & steady & (Gain < LimitGain)) | (blocked & (Gain < StalledGain)));
        OnPeak |= peak & Curvature.IsPeak;
        AtLimit |= limit;
        return open & ~(peak | limit | stalled | exhausted) & (Gain < double.PositiveInfinity);
    }

    /// <summary>
    /// Takes a share of the step, which stops exactly on any bound, in the lanes where that is no worse.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private T Try(T open, T share)
    {
        T fraction = T.Min(1, 1 / length);
        for (int i = 0; i < size; i++)
        {
            fraction = T.Min(RoomFor(i), fraction);
        }

        fraction *= share;
        for (int i = 0; i < size; i++)
        {
            T moved = T.Select(RoomFor(i) <= fraction, (step[i] > 0) & most[i], T.Fma(fraction, step[i], Point[i]));
            trial[i] = T.Select(open, moved, Point[i]);
        }

        evaluate(trial, open, there);
        T accepted = open & (there[0] >= Value - T.Max(noise * (1 + T.Abs(Value)), tolerance));
        for (int i = 0; i < longest; i++)
        {
            accepted &= T.Abs(there[i]) < double.PositiveInfinity;
        }

        for (int i = 0; i < here.Length; i++)
        {
            here[i] = T.Select(accepted, there[i], here[i]);
        }

        for (int i = 0; i < size; i++)
        {
            Point[i] = T.Select(accepted, trial[i], Point[i]);
        }

        return accepted;
    }

    [MethodImpl(AggressiveInlining)]
    private T LeadsInwards(int i, T move) => T.Select(Point[i] <= 0, move > 0, move < 0);

    /// <summary>The share of the step that would take a variable to its bound.</summary>
    [MethodImpl(AggressiveInlining)]
    private T RoomFor(int i) =>
        double.IsNaN(most[i])
            ? double.PositiveInfinity
            : T.Select(T.Abs(step[i]) > 0, (((step[i] > 0) & most[i]) - Point[i]) / step[i], double.PositiveInfinity);

    [MethodImpl(AggressiveInlining)]
    private T LengthOf(T[] move)
    {
        T largest = 0;
        for (int i = 0; i < size; i++)
        {
            largest = T.Max(largest, (T.Abs(move[i]) > 0) & (T.Abs(move[i]) / here[longest + i]));
        }

        return largest;
    }
}
