namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Looks for peaks that lie far from every start, as a family with a parameter added to a simpler one often has. Each
/// parameter in turn is held far to each side of a known peak while the others follow, and then let go.
/// </summary>
internal static class DistantPeaks
{
    /// <summary>In a logarithm, a factor of about a thousand. A valley between two peaks is seldom wider.</summary>
    private const double Distance = 7;

    /// <summary>Fewer parameters leave no room for a ridge to bend back.</summary>
    private const int FewestParameters = 3;

    /// <summary>Peaks and limits of some sides, other than the one to which a start leads.</summary>
    public static double[][] Find(Likelihood likelihood, int[] sides, double[] start)
    {
        var free = likelihood.Model.Free;
        bool[] others = [.. free.Select(each => !sides.Contains(each.Sides[0]))];
        var names = free.Where((each, index) => !others[index] && each.Parameter.Domain != Domain.Bounded)
            .Select(each => each.Parameter.Name).Distinct();
        if (!sides.Any(
            side => likelihood.Model.Families[side] is { Starts: [], Parameters.Count: >= FewestParameters }))
        {
            return [];
        }

        Maximum Climb(double[] from, bool[] held) =>
            likelihood.Climb(point => likelihood.At(point, sides), from, held, StartingPoints.Rough);

        Maximum near = Climb(start, others);
        double[] origin = near is { HasArrived: true, AtLimit: false } ? near.Point : start;
        Maximum From(string name, double move)
        {
            bool[] moved = [.. free.Select((each, index) => !others[index] && each.Parameter.Name == name)];
            double[] far = [.. origin.Select((at, index) =>
                moved[index] && !free[index].Parameter.Closed.Any ? at + move : at)];
            return Climb(Climb(far, [.. others.Zip(moved, (other, own) => other || own)]).Point, others);
        }

        return [.. names.SelectMany(_ => (double[])[-Distance, Distance], From)
            .Where(end => end.HasArrived && !(Math.Abs(end.Value - near.Value) < StartingPoints.Rough))
            .DistinctBy(end => Math.Round(end.Value / StartingPoints.Rough))
            .Select(end => end.AtLimit ? end.Start : end.Point)];
    }
}
