namespace StressStrength.Statistics.Methods;

/// <summary>How the sampler moves one free parameter.</summary>
internal enum Coordinate
{
    /// <summary>On its prior's <see cref="PriorAxis"/>.</summary>
    Stretched,

    /// <summary>
    /// One that may be 0 keeps its own scale, on which the ridge between two of them is straight. It is raised to its
    /// prior's shape where that would otherwise be a spike.
    /// </summary>
    Closed,

    /// <summary>As the log multiplier, which carries the prior; or in its log, if both sides share it.</summary>
    Multiplier,

    /// <summary>The same under a gamma prior. A gamma posterior is integrated out, and drawn afterwards.</summary>
    GammaMultiplier,
}

/// <summary>The coordinates in which a posterior is sampled, for one pair of samples.</summary>
internal sealed class PosteriorCoordinates(Priors priors, PerSide<Sample> samples)
{
    private readonly Model model = priors.Model;

    public Priors Priors => priors;
    public PriorAxis[] Axes { get; } = [.. priors.ByIndex.Select((_, index) => new PriorAxis(priors, index, samples))];
    public Coordinate[] Kinds => field ??= [.. priors.ByIndex.Select(KindOf)];

    /// <summary>Why there is no posterior, if that is plain before any draw.</summary>
    public Reason Obstacle =>
        Axes.Any(axis => axis.IsEmpty) ? Reason.OutsideSupport
        : Enumerable.Range(0, Axes.Length).Any(HasInfiniteMassAtZero) ? Reason.ImproperPosterior
        : Reason.None;

    /// <summary>
    /// Where chains set out: at the fit and, under a prior that piles mass on a boundary, on each face too. A chain may
    /// never find its way from one face to the other, and then shows in R-hat.
    /// </summary>
    public List<double[]> Starts(PerSide<Distribution> fitted)
    {
        if (!Kinds.Where((kind, index) => kind == Coordinate.Closed && Axes[index].Prior.Shape < 1).Any())
        {
            return [Of(fitted)];
        }

        var likelihood = new Likelihood(model, samples);
        return [Of(fitted), .. StartingPoints.Of(likelihood).Select(likelihood.DistributionsAt).Select(Of)];
    }

    private Coordinate KindOf(Prior prior, int index) =>
        priors.IsOnMultiplier(index) ? (prior.IsGamma ? Coordinate.GammaMultiplier : Coordinate.Multiplier)
        : model.Free[index].Parameter.IsNonNegative ? Coordinate.Closed
        : Coordinate.Stretched;

    /// <summary>The coordinates of two distributions, or of a point near them that the priors allow.</summary>
    private double[] Of(PerSide<Distribution> sides)
    {
        double[] values = model.FreeValues(sides),
            point = new double[values.Length];
        for (int index = 0; index < point.Length; index++)
        {
            PriorAxis axis = Axes[index];
            bool inside = values[index] > axis.Low && values[index] < axis.High;
            if (Kinds[index] == Coordinate.Stretched)
            {
                point[index] = axis.CoordinateOf(values[index]);
                values[index] = inside ? values[index] : axis.At(0).Value;
            }
            else if (Kinds[index] == Coordinate.Closed)
            {
                point[index] = inside ? Math.Pow(values[index], Math.Min(1, axis.Prior.Shape)) : axis.At(-3).Value;
            }
        }

        sides = model.At(values);
        foreach (int index in Enumerable.Range(0, point.Length).Where(index => Kinds[index] >= Coordinate.Multiplier))
        {
            int side = model.Free[index].Sides[0];
            double w = priors.UsersLogMultiplier(side, sides[side].Parameters),
                low = Math.Log(Axes[index].Low),
                high = Math.Log(Axes[index].High),
                margin = Math.Min(0.1, (high - low) / 2);
            double own = model.IsSharedMultiplier(index)
                ? Math.Log(values[index])
                : model.Families[side].Multiplier!.LogAt(sides[side].Parameters);
            point[index] = own + Math.Clamp(w, low + margin, Math.Max(low + margin, high - margin)) - w;
        }

        return point;
    }

    /// <summary>
    /// Integrating out a flat threshold leaves rate^((failures − 1) / 2), which a lone failure lets a 1 / rate prior
    /// beat. A normal's mean does the same to its sd.
    /// </summary>
    private bool HasInfiniteMassAtZero(int index) =>
        model.Free[index].Parameter.Domain == Domain.Positive
        && Axes[index].Prior.Shape == 0
        && model.Free[index].Sides.All(side =>
                model.FreeIndices[side][0] is >= 0 and var first
                && double.IsInfinity(Axes[first].Low)
                && model.Free[first].Sides.Length == 1
                && samples[side].Failures == 1);
}
