namespace StressStrength.Statistics.Jobs;

/// <summary>Writes out one trial in the user's units: an analysis, or a replayed replication.</summary>
internal static class Report
{
    public static StudyResult Of(Job job, Trial trial, Fit fit, Pair<FitTest?> tests = default)
    {
        var answers = job.Methods.ToDictionary(method => method.Name, method => method.Apply(trial));
        FitResult fitted = FitOf(job, trial.Samples, fit, tests);
        return new StudyResult
        {
            Study = job.Study,
            Fit = fitted,
            Methods = answers.ToDictionary(entry => entry.Key, entry => ResultOf(entry.Value)),
            Warnings =
            [
                .. fit.Estimate.Exists ? FitWarnings.Of(fitted, fit, job.Design.Model) : [],
                .. job is Analysis && fit.Estimate.Exists
                    ? FitWarnings.OfSize(job.Design, trial.Samples, job.Methods)
                    : [],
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
        SideSpec spec = (side == 0 ? study.Strength : study.Stress)!;
        double Restore(Parameter parameter, double value) =>
            spec.Value
            ?? ModelReader.Known(model.IsGiven[side] ? spec.Parameters : null, side, parameter.Name)
            ?? ModelReader.Known(study.Model?.Known, side, parameter.Name)
            ?? job.Design.Units.Restore(parameter, value);

        return model.Families[side].Parameters.Zip(standard, (each, value) => (each.Name, Restore(each, value)))
            .ToDictionary();
    }

    private static FitResult FitOf(Job job, Pair<Sample> samples, Fit fit, Pair<FitTest?> tests)
    {
        Peak? peak = fit.Peaks is [var highest, ..] ? highest : null;
        double logLikelihood = job.Design.Restore(peak?.LogLikelihood ?? double.NaN, samples);
        return new FitResult
        {
            LogLikelihood = logLikelihood,
            Aic = 2 * (job.Design.Model.Free.Count - logLikelihood),
            Reason = peak is null ? fit.Estimate.Failure.Explain() : null,
            SharedTest = peak is null ? null : SharingTest.Of(job.Design.Model, samples, peak),
            Strength = SideOf(job, samples.Strength, fit, 0) with { GoodnessOfFit = tests.Strength },
            Stress = SideOf(job, samples.Stress, fit, 1) with { GoodnessOfFit = tests.Stress },
        };
    }

    private static SideFit SideOf(Job job, Sample sample, Fit fit, int side)
    {
        var (model, family) = (job.Design.Model, job.Design.Model.Families[side]);
        Distribution? fitted = fit.Peaks is [var peak, ..] ? peak.Distributions[side] : null;
        var free = family.Parameters.Zip(model.FreeIndices[side])
            .Where(each => each.Second >= 0)
            .Select(each => (Parameter: each.First,
                Fit: fitted is null ? new ParameterFit(double.NaN, false, RunsOff: true) : fit.Parameters[each.Second]))
            .ToArray();
        string[] Names(Func<ParameterFit, bool> test) =>
            [.. free.Where(each => test(each.Fit)).Select(each => each.Parameter.Name)];
        var parameters = Parameters(job, side, fitted?.Parameters ?? new double[family.Parameters.Count]);
        string[] lost = Names(each => each.RunsOff);
        Array.ForEach(lost, name => parameters[name] = double.NaN);
        double? ErrorOf(Parameter parameter, double standard) =>
            standard * Math.Pow(job.Design.Units.Size, parameter.UnitPower) is var error && double.IsFinite(error)
                ? error
                : null;

        return new SideFit
        {
            Family = family.Name,
            Failures = (long)sample.Failures,
            Survivors = job.Design.Plans[side]?.IsLifeTest == false ? 0 : (long)sample.Survivors,
            PastStop = job.Design.PastStop[side],
            Parameters = family is FixedValue ? [] : parameters,
            Value = family is FixedValue ? parameters.Values.Single() : null,
            StandardErrors = free is []
                ? null
                : free.ToDictionary(each => each.Parameter.Name, each => ErrorOf(each.Parameter, each.Fit.Error)),
            Reason = lost is [] ? null
                : fitted is null ? fit.Estimate.Failure.Explain()
                : $"{Wording.List(lost, "and")} {(lost is [_] ? "runs" : "run")} off to a limit",
            OnBoundary = Names(each => each.OnBoundary) is [_, ..] names ? names : null,
            Ks = sample is { IsComplete: true, IsEmpty: false } && fitted is not null
                ? KolmogorovSmirnov.Test(sample, fitted)
                : null,
        };
    }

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
