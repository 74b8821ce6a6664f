namespace StressStrength.Statistics.Methods;

/// <summary>
/// An unnormalised density, sampled at whole multiples of a step that all lattices of one posterior share. Sums over
/// such points are the trapezoid rule, whose error for a smooth density falls exponentially as the step shrinks.
/// </summary>
internal sealed class Lattice
{
    /// <summary>A part this much lighter than the heaviest, in log mass, is left out of a mixture.</summary>
    public const double Negligible = 20;

    /// <param name="logScale">The log of the factor that turns the weights into masses.</param>
    /// <param name="first">The multiple of the step at which the first weight stands.</param>
    /// <param name="weights">Normalised in place.</param>
    public Lattice(double logScale, long first, double[] weights)
    {
        double total = 0, moment = 0, squares = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            total += weights[i];
            moment += weights[i] * i;
            squares += weights[i] * i * i;
        }

        double inverse = 1 / total;
        foreach (ref double weight in weights.AsSpan())
        {
            weight *= inverse;
        }

        (First, Weights, LogMass) = (first, weights, logScale + Math.Log(total));
        Mean = first + (moment * inverse);
        Variance = (squares * inverse) - Math.Pow(moment * inverse, 2);
    }

    /// <summary>Stands for a density that could not be computed.</summary>
    public static Lattice Undefined { get; } = new(double.NaN, 0, []);
    public long First { get; }
    public double[] Weights { get; }
    public double LogMass { get; }
    public bool IsDefined => double.IsFinite(LogMass);

    /// <summary>In steps.</summary>
    public double Mean { get; }
    public double Variance { get; }

    /// <summary>The density of one variable less an independent other.</summary>
    public static Lattice Difference(Lattice plus, Lattice minus)
    {
        if (!double.IsFinite(plus.LogMass + minus.LogMass))
        {
            return Undefined;
        }

        double[] sum = new double[plus.Weights.Length + minus.Weights.Length - 1];
        for (int i = 0; i < minus.Weights.Length; i++)
        {
            Lane.AddScaled(sum.AsSpan(i), plus.Weights, minus.Weights[^(i + 1)]);
        }

        return new Lattice(plus.LogMass + minus.LogMass, plus.First - minus.First - minus.Weights.Length + 1, sum);
    }

    /// <summary>The sum of densities, each given the log mass beside it.</summary>
    public static Lattice Mixture(IReadOnlyCollection<(Lattice Part, double LogMass)> parts, double logScale)
    {
        double heaviest = parts.Max(part => part.LogMass);
        var kept = parts.Where(part => part.LogMass >= heaviest - Negligible).ToList();
        long first = kept.Min(part => part.Part.First);
        double[] sum = new double[kept.Max(part => part.Part.First + part.Part.Weights.Length) - first];
        foreach (var (part, logMass) in kept)
        {
            Lane.AddScaled(sum.AsSpan((int)(part.First - first)), part.Weights, Math.Exp(logMass - heaviest));
        }

        return new Lattice(logScale + heaviest, first, sum);
    }
}
