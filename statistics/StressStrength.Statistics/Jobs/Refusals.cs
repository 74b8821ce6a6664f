namespace StressStrength.Statistics.Jobs;

/// <summary>Says why a model has no estimate, and what to do about it.</summary>
internal static class Refusals
{
    public static StudyException Of(Fit fit, Model model, PerSide<Sample> samples)
    {
        string path = fit.SideAtFault is { } side && side != model.PairsSide ? $"{model.PathOf(side)}.data" : "model";
        if (fit.Estimate.Failure == Reason.NoFailures)
        {
            return StudyException.At(path,
                "has no failure, so no distribution can be estimated from it. "
                    + "It needs at least one, or bayes with proper priors.");
        }

        if (fit.Unidentified is { } index)
        {
            return NotIdentified(model, index, "Nothing in these data");
        }

        if (fit.SideAtFault is { } flat && !samples[flat].HasSpread)
        {
            return StudyException.At(path,
                "has no finite estimate: no value lies beyond its first failure, so an ever narrower distribution "
                    + "fits ever better. Add data, or make a parameter shared or known.");
        }

        string subject = fit.SideAtFault is null ? "the strength and stress data have" : $"{path} has";
        string cause = fit.GrowsAtEnd
            ? "the likelihood has no peak, and grows without bound as an end of the support nears the data. Maximum "
                + "product of spacings applies to such data: add the method mps"
            : fit.Estimate.Failure.Explain();
        return new StudyException(path,
            $"{subject} no estimate under this model: {cause}. "
            + "Add data, make a parameter known, or try another family.");
    }

    public static StudyException NotIdentified(Model model, int index, string subject)
    {
        var (parameter, sides) = model.Free[index];
        string whose = sides is [int side] ? $"the {model.Names[side]}'s" : "the shared";
        return StudyException.At("model",
            $"cannot be identified. {subject} can tell {whose} {parameter.Name} from the other parameters, since a "
                + "change in it can be undone by changing them. Make one known, or remove it from the formula.");
    }
}
