namespace StressStrength.Statistics.Numerics;

/// <summary>A local maximum in one variable, and the standard deviation that its curvature implies.</summary>
internal readonly record struct Mode(double At, double Value, double Width)
{
    /// <summary>A climb that has gone this far is heading for one end of the line.</summary>
    private const double Furthest = 60;

    private const double Golden = 0.382;

    /// <summary>
    /// Walks uphill until it has a bracket, and narrows that until its ends are within <paramref name="drop"/> of the
    /// top. It needs no derivatives and takes NaN for a precipice, which library optimisers do not.
    /// </summary>
    public static Mode Near(Func<double, double> function, double guess, double drop)
    {
        (double X, double Y) At(double x) => (x, function(x) is var y && double.IsNaN(y) ? double.NegativeInfinity : y);
        var (left, top, right) = (At(guess - 0.25), At(guess), At(guess + 0.25));
        while ((left.Y > top.Y || right.Y > top.Y) && Math.Abs(top.X - guess) < Furthest)
        {
            (left, top, right) =
                right.Y >= left.Y
                    ? (top, right, At(right.X + (2 * (right.X - top.X))))
                    : (At(left.X - (2 * (top.X - left.X))), left, top);
        }

        for (int step = 0; step < 100 && top.Y - Math.Min(left.Y, right.Y) > drop; step++)
        {
            // Cut on the side that falls further.
            bool rightward = right.Y < left.Y;
            var probe = At(top.X + (Golden * ((rightward ? right.X : left.X) - top.X)));
            (left, top, right) = (probe.Y > top.Y, rightward) switch
            {
                (true, true) => (top, probe, right),
                (true, false) => (left, probe, top),
                (false, true) => (left, top, probe),
                (false, false) => (probe, top, right),
            };
        }

        double rise = (top.Y - left.Y) / (top.X - left.X),
            fall = (top.Y - right.Y) / (right.X - top.X);
        double curvature = 2 * (rise + fall) / (right.X - left.X);
        return rise >= 0 && fall >= 0 && curvature is > 0 and < double.PositiveInfinity
            ? new Mode(((left.X + top.X) / 2) + (rise / curvature), top.Y, 1 / Math.Sqrt(curvature))
            : new Mode(top.X, top.Y, double.PositiveInfinity);
    }
}
