namespace StressStrength.Statistics.Jobs;

/// <summary>
/// What a scenario's model makes of the distributions drawn from, judged on their evenly spaced quantiles.
/// </summary>
internal static class Population
{
    private const int Quantiles = 48;

    private static readonly Cache<(ModelShape, string Known), int?> Unidentified = new();

    /// <summary>
    /// The distributions drawn from. If they are not of the model's families, climbs start from the model's fit to
    /// them.
    /// </summary>
    public static Parent Of(Design design)
    {
        var (model, truth) = (design.Model.Margins(), design.Truth!.Value);
        var parent = new Parent(truth, design.Model.HasFamiliesOf(truth) ? truth : Nearest(model, truth));
        if (model.Families.Any(family => family.Definition.IsTyped)
            && Unidentified.Get(
                (model.Shape, string.Join(' ', model.KnownValues)), () => Dependent(model, parent)) is { } index)
        {
            throw Refusals.NotIdentified(model, index, "No sample");
        }

        return parent;
    }

    private static PerSide<Distribution> Nearest(Model model, PerSide<Distribution> truth)
    {
        Fit fit = PlainFitter.Fit(model, Ideal(model, truth));
        int other = model.Sampled.First(side => truth[side].Family != model.Families[side]);
        return fit.Peaks is [var peak, ..]
            ? truth.Select((own, side) => own.Family is Copula ? own : peak.Parent.Start[side])
            : throw StudyException.At(
                $"{model.PathOf(fit.SideAtFault ?? other)}.drawFrom",
                $"gives values that this model cannot fit, however many there are: {fit.Estimate.Failure.Explain()}. "
                    + "Draw from other parameters, or fit another family.");
    }

    private static int? Dependent(Model model, Parent parent)
    {
        var likelihood = new Likelihood(model, Ideal(model, parent.Distributions));
        double[] point = likelihood.PointOf(model.FreeValues(parent.Start));
        return model.Groups.Select(sides => Identification.Dependent(likelihood, sides, point)).Max();
    }

    private static PerSide<Sample> Ideal(Model model, PerSide<Distribution> truth) =>
        model.Families.Select((_, side) => new Sample([.. Enumerable.Range(0, model.IsGiven[side] ? 0 : Quantiles)
            .Select(i => truth[side].Quantile((i + 0.5) / Quantiles))
            .Where(model.Families[side].Support.Holds)
            .Select(value => new Row(model.Families[side].ToAxis(value), 1, 0))]));
}
