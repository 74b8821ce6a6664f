namespace StressStrength.Statistics.Jobs;

/// <summary>Writes out one trial in the user's units: an analysis, or a replayed replication.</summary>
internal static class Report
{
    public static StudyResult Of(Job job, Trial trial, Fit fit)
    {
        var answers = job.Methods.ToDictionary(method => method.Name, method => method.Apply(trial));
        FitResult? fitted = fit.Estimate.Exists ? FitOf(job, trial, fit) : null;
        return new StudyResult
        {
            Study = job.Study,
            Fit = fitted,
            Methods = answers.ToDictionary(entry => entry.Key, entry => ResultOf(entry.Value)),
            Warnings =
            [
                .. fitted is null ? [] : FitWarnings.Of(fitted, fit, job.Design.Model),
                .. job is Analysis ? FitWarnings.OfSize(job.Design, trial.Samples, job.Methods) : [],
                .. answers
                    .Where(entry => entry.Value.Doubt != Reason.None)
                    .Select(entry => $"{entry.Key}: {entry.Value.Doubt.Explain()}."),
            ],
        };
    }

    /// <summary>Parameters by name. Known ones are as the study gave them, untouched by the change of units.</summary>
    public static Dictionary<string, double> Parameters(Job job, int side, double[] standard)
    {
        var (study, model) = (job.Study, job.Design.Model);
        var given = model.IsGiven[side] ? (side == 0 ? study.Strength : study.Stress)!.Parameters : null;
        double Restore(Parameter parameter, double value) =>
            given?.TryGetValue(parameter.Name, out double known) == true
            || study.Model?.Known?.TryGetValue(parameter.Name, out known) == true
                ? known
                : job.Design.Units.Restore(parameter, value);
        return model.Families[side].Parameters.Zip(standard, (each, value) => (each.Name, Restore(each, value)))
            .ToDictionary();
    }

    private static FitResult FitOf(Job job, Trial trial, Fit fit)
    {
        var samples = trial.Samples;
        Peak peak = fit.Peaks[0];
        double logLikelihood = peak.LogLikelihood
            - ((samples.Strength.Failures + samples.Stress.Failures) * Math.Log(job.Design.Units.Size));
        var sides = Pair.BySide(side => new SideFit
        {
            Family = peak.Distributions[side].Family.Name,
            Failures = (long)samples[side].Failures,
            Survivors = (long)samples[side].Survivors,
            PastStop = job.Design.PastStop[side],
            Parameters = Parameters(job, side, peak.Distributions[side].Parameters),
            OnBoundary = OnBoundary(job.Design.Model, side, peak) is [_, ..] names ? names : null,
            Ks = samples[side] is { Survivors: 0, IsEmpty: false }
                ? KolmogorovSmirnov.Test(samples[side], peak.Distributions[side])
                : null,
        });
        return new FitResult
        {
            LogLikelihood = logLikelihood,
            Aic = 2 * (job.Design.Model.Free.Count - logLikelihood),
            SharedTest = SharingTest.Of(job.Design.Model, samples, peak),
            Strength = sides.Strength,
            Stress = sides.Stress,
        };
    }

    private static string[] OnBoundary(Model model, int side, Peak peak) => [.. model.Families[side]
        .Parameters.Where((_, i) => model.Known[side][i] is null && peak.Distributions[side].Parameters[i] == 0)
        .Where(parameter => parameter.Domain == Domain.NonNegative)
        .Select(parameter => parameter.Name)];

    private static MethodResult ResultOf(Answer answer)
    {
        static double? Given(double figure) => double.IsFinite(figure) ? figure : null;
        return (answer.Details ?? new MethodResult()) with
        {
            Estimate = Given(answer.Estimate.Value),
            StandardError = Given(answer.StandardError),
            Lower = Given(answer.Lower.Value),
            Upper = Given(answer.Upper.Value),
            FailureProbability = answer.Failure != Reason.None ? null : new()
            {
                Estimate = answer.Estimate.Complement,
                Lower = Given(answer.Upper.Complement),
                Upper = Given(answer.Lower.Complement),
            },
            Error = answer.Failure == Reason.None ? null : answer.Failure.Explain(),
        };
    }
}
