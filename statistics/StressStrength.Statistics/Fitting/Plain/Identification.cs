namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Whether samples can tell a model's parameters apart. They cannot if the rows' scores are linearly dependent at a
/// point that is special to nothing: the likelihood is then level along a curve through every point.
/// </summary>
internal static class Identification
{
    /// <summary>Of each kind, spread over a sample. Six parameters need far fewer.</summary>
    private const int MostRows = 24;

    /// <summary>A score that is within this share of a combination of the others is one, but for rounding.</summary>
    private const double Dependence = 1e-9;

    /// <summary>The first free parameter of some sides whose score follows from those before it, if any.</summary>
    public static int? Dependent(Likelihood likelihood, int[] sides, double[] point)
    {
        double[] nearby = [.. point.Zip(likelihood.LongestSteps(point))
            .Select((each, i) => each.First + (each.Second * (0.02 + (0.007 * i))))];
        return DependentAt(likelihood, sides, point) is { } index && DependentAt(likelihood, sides, nearby) is not null
            ? index
            : null;
    }

    /// <summary>By Gram and Schmidt's method. Null, too, if a score has no value.</summary>
    private static int? DependentAt(Likelihood likelihood, int[] sides, double[] point)
    {
        sides = [.. sides.Intersect(likelihood.Model.Sampled)];
        double[][] rows = [.. sides.SelectMany(side => likelihood.Scores(point, side, MostRows))];
        List<double[]> basis = [];
        foreach (var (index, _) in likelihood.Model.Free.Index().Where(each => sides.Contains(each.Item.Sides[0])))
        {
            double[] score = Array.ConvertAll(rows, row => row[index]);
            double size = Math.Sqrt(Dot(score, score));
            basis.ForEach(unit => Lane.AddScaled(score, unit, -Dot(score, unit)));
            double rest = Math.Sqrt(Dot(score, score));
            if (!(rest > Dependence * size))
            {
                return double.IsFinite(size) ? index : null;
            }

            basis.Add(Array.ConvertAll(score, each => each / rest));
        }

        return null;
    }

    private static double Dot(double[] one, double[] other) => one.Zip(other, (a, b) => a * b).Sum();
}
