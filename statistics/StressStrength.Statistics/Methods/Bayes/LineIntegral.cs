namespace StressStrength.Statistics.Methods;

/// <summary>
/// Integrates a family of lattices over one coordinate by the trapezoid rule, halving its step until the result holds
/// still. Nodes are even near the peak and spread out as a sinh, so that even a very long tail takes few.
/// </summary>
internal static class LineIntegral
{
    /// <summary>Nodes are about evenly spaced within this many widths of the peak.</summary>
    private const double EvenRange = 4;

    /// <summary>In widths. For a normal peak, this step is right to 1e-4 and its half to 1e-17.</summary>
    private const double FirstStep = 1.4;

    /// <summary>The widest that a peak is taken to be, since a plateau may end in a cliff.</summary>
    private const double Widest = 1.5;

    /// <summary>This many first steps reach a billion widths. What has not died out by then never will.</summary>
    private const int MostSteps = 60;

    /// <summary>The change of log mass that ends the halving. Each halving squares the error.</summary>
    private const double Settled = 2e-3;

    private const int MostHalvings = 7;

    /// <summary>Returns <see cref="Lattice.Undefined"/> if the integral does not converge.</summary>
    /// <param name="integrand">The lattice at a coordinate, and the log of a further factor for it.</param>
    /// <param name="guess">A coordinate near the peak.</param>
    public static Lattice Of(Func<double, (Lattice Part, double LogFactor)> integrand, double guess)
    {
        static double LogMassOf((Lattice Part, double LogFactor) value) => value.Part.LogMass + value.LogFactor;
        var top = Mode.Near(z => LogMassOf(integrand(z)), guess, drop: 3);
        double width = Math.Min(top.Width, Widest);
        Node At(double u)
        {
            var (part, logFactor) = integrand(top.At + (width * EvenRange * Math.Sinh(u / EvenRange)));
            return new Node(u, part, part.LogMass + logFactor + Math.Log(Math.Cosh(u / EvenRange)));
        }

        List<Node> nodes = [At(0)];
        if (!double.IsFinite(nodes[0].LogMass) || !Walk(nodes, At, -FirstStep) || !Walk(nodes, At, FirstStep))
        {
            return Lattice.Undefined;
        }

        double step = FirstStep,
            before = LogTotal(nodes) + Math.Log(step);
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            step /= 2;
            nodes = [nodes[0], .. nodes.Skip(1).SelectMany(node => new[] { At(node.U - step), node })];
            double total = LogTotal(nodes),
                change = Math.Abs(total + Math.Log(step) - before);
            before = total + Math.Log(step);
            if (change < Settled && IsSmooth(nodes, total))
            {
                break;
            }
        }

        return Lattice.Mixture(
            [.. nodes.Where(node => node.IsDefined).Select(node => (node.Part, node.LogMass))], Math.Log(step * width));
    }

    /// <summary>Adds nodes at one end until they are negligible, and returns whether they became so.</summary>
    private static bool Walk(List<Node> nodes, Func<double, Node> at, double step)
    {
        double highest = nodes.Max(node => node.IsDefined ? node.LogMass : double.NegativeInfinity);
        for (int i = 1; i <= MostSteps; i++)
        {
            Node last = step < 0 ? nodes[0] : nodes[^1],
                next = at(i * step);
            nodes.Insert(step < 0 ? 0 : nodes.Count, next);
            if (!next.IsDefined)
            {
                return DiesBetween(last, next.U, at, highest);
            }

            highest = Math.Max(highest, next.LogMass);
            if (next.LogMass < highest - (0.8 * Lattice.Negligible))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The likelihood can overflow far out. That is harmless only if it has died away first.</summary>
    private static bool DiesBetween(Node last, double undefined, Func<double, Node> at, double highest)
    {
        for (int probes = 0; probes < 12 && last.LogMass > highest - (Lattice.Negligible / 2); probes++)
        {
            Node middle = at((last.U + undefined) / 2);
            (last, undefined) = middle.IsDefined ? (middle, undefined) : (last, middle.U);
        }

        return last.LogMass <= highest - (Lattice.Negligible / 2);
    }

    private static double LogTotal(List<Node> nodes)
    {
        double highest = nodes.Where(node => node.IsDefined).Max(node => node.LogMass);
        return highest + Math.Log(nodes.Where(node => node.IsDefined).Sum(node => Math.Exp(node.LogMass - highest)));
    }

    /// <summary>Whether neighbouring parts overlap enough that their mixture has no ripple worth noticing.</summary>
    private static bool IsSmooth(List<Node> nodes, double logTotal) =>
        !nodes.Zip(nodes.Skip(1), LogRipple).Any(log => log - logTotal > -12);

    private static double LogRipple(Node one, Node next) =>
        Math.Min(one.LogMass, next.LogMass)
        - (2 * Math.PI * Math.PI * one.Part.Variance / Math.Pow(one.Part.Mean - next.Part.Mean, 2));

    private readonly record struct Node(double U, Lattice Part, double LogMass)
    {
        public bool IsDefined => double.IsFinite(LogMass);
    }
}
