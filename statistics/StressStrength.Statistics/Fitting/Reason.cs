namespace StressStrength.Statistics.Fitting;

/// <summary>Why an answer is missing or doubtful. In camel case, the names are keys of a simulation's result.</summary>
internal enum Reason
{
    None,
    NoFailures,
    NoFiniteEstimate,
    OutsideSupport,
    TooFewResamples,
    OutOfRange,
    TooFewFailures,
    ImproperPosterior,
    NoPosteriorMode,
    EmptyRegion,
    NotIdentified,
    StoppedShort,
    RunsOff,
    Diverges,
    OutsideRange,
    NoStandardError,
    NoSummary,
    NoApproximation,

    // From here on, the answer still counts.
    ResamplesLeftOut,
    FewResamplesForLevel,
    NotMixed,
    EmptyLocationInterval,
    NoOverlap,
    FlatPrior,
    HeavyTail,
    OutsideInterval,
    DrawsLeftOut,
    AtLimit,
}

internal static class Reasons
{
    /// <summary>Whether an answer still counts despite this.</summary>
    public static bool IsDoubt(this Reason reason) => reason >= Reason.ResamplesLeftOut;

    /// <summary>What a simulation's result calls it.</summary>
    public static string Key(this Reason reason) =>
        System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{reason}");

    public static string Explain(this Reason reason) =>
        reason switch
        {
            Reason.NoFailures => "a sample has no failures",
            Reason.NoFiniteEstimate => "the likelihood has no maximum that is finite in double precision",
            Reason.OutsideSupport => "a value lies outside the support that the family and its known parameters give",
            Reason.NotIdentified => "the samples cannot tell the parameters apart",
            Reason.StoppedShort =>
                "the search for an end of the interval met overflow, or found no maximum, and stopped short",
            Reason.RunsOff => "the target runs on without end as the fit nears its limit",
            Reason.Diverges => "the integral of a mean diverges, or has no value, at parameters that the data allow",
            Reason.OutsideRange => "the target has no finite value within its range at parameters that the data allow",
            Reason.NoStandardError => "the target does not vary with the estimates, or rests on one at its boundary",
            Reason.NoSummary => "the posterior mean that this loss needs does not exist",
            Reason.NoApproximation =>
                "the approximation needs a peak inside the parameters' ranges, and a result inside the "
                + "target's; use bayes",
            Reason.HeavyTail =>
                "a few draws dominate the mean behind this estimate, which may not exist; use summary: "
                + "median, or tighter priors",
            Reason.OutsideInterval => "the estimate lies outside its own interval",
            Reason.DrawsLeftOut => "more than 1% of the pivots' draws match no value of a parameter, and were left out",
            Reason.TooFewResamples => "fewer than two resamples have an estimate",
            Reason.OutOfRange => "the answer is beyond the range of double precision",
            Reason.TooFewFailures => "a sample has too few failures for this method",
            Reason.ImproperPosterior =>
                "the posterior is improper with these data, or runs beyond double precision; give tighter priors",
            Reason.NoPosteriorMode => "the baseline's posterior density has no maximum",
            Reason.EmptyRegion => "the region is empty, since no one location suits both samples at this level",
            Reason.FewResamplesForLevel =>
                "there are too few resamples to reach this level, so the interval is too short",
            Reason.NotMixed => "the sampler has not mixed, so its figures are unreliable; raise draws and burnIn",
            Reason.EmptyLocationInterval =>
                "the interval for the location alone is empty, though the wider joint region is not",
            Reason.NoOverlap => "the samples do not overlap, so their ranks say nothing of how uncertain R is",
            Reason.FlatPrior =>
                "a formula's positive parameter has an unbounded flat prior, so the answer may depend on the data's "
                    + "unit, and the posterior may be improper; give priors",
            Reason.ResamplesLeftOut => "more than 1% of the resamples have no estimate and were left out",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };
}
