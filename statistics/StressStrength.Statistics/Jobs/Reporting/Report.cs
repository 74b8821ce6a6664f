namespace StressStrength.Statistics.Jobs;

/// <summary>Writes out one trial in the user's units: an analysis, or a replayed replication.</summary>
internal static class Report
{
    public static StudyResult Of(Job job, Trial trial, Fit fit, PerSide<FitTest?> tests = default)
    {
        Model model = job.Design.Model;
        var answers = job.AllMethods.ToLookup(
            method => method.Method.Target, method => (method.Name, Answer: method.Apply(trial)));
        Dictionary<string, MethodResult> ResultsOf(int target) =>
            answers[target].ToDictionary(each => each.Name, each => ResultOf(each.Answer, model.Targets[target].Range));
        IEnumerable<string> WarningsOf(Target own, int target) =>
            from each in answers[target]
            let reason = target > 0 && each.Answer.Failure is Reason.Diverges or Reason.OutsideRange
                ? each.Answer.Failure
                : each.Answer.Doubt
            where reason != Reason.None
            group each.Name by (reason, Alone: target == 0 ? each.Name : null) into alike
            let whose = Wording.List(alike, "and") + (target == 0 ? "" : $", for {own.Name}")
            select $"{whose}: {alike.Key.reason.Explain()}.";
        FitResult? fitted = job.Design.HasModel ? FitOf(job, trial.Samples, fit, tests) : null;
        return new StudyResult
        {
            Study = job.Study,
            Fit = fitted,
            Methods = ResultsOf(0),
            Targets =
                ByTarget(model, target =>
                    new TargetResult { Range = model.Targets[target].Range.Name, Methods = ResultsOf(target) }),
            Warnings =
            [
                .. fit.Estimate.Exists ? FitWarnings.Of(fitted!, fit, model) : [],
                .. job is Analysis && fit.Estimate.Exists
                    ? FitWarnings.OfSize(job.Design, trial.Samples, job.Methods)
                    : [],
                .. model.Targets.SelectMany(WarningsOf),
            ],
        };
    }

    /// <summary>Something for each target after R, by name; null if there are none.</summary>
    public static Dictionary<string, T>? ByTarget<T>(Model model, Func<int, T> make) =>
        model.Targets is [_]
            ? null
            : model.Targets.Index().Skip(1).ToDictionary(each => each.Item.Name, each => make(each.Index));

    /// <summary>Likewise for each further sample.</summary>
    public static Dictionary<string, T>? BySample<T>(Job job, Func<int, T> make) =>
        job.Study.Samples?.Keys.Index().ToDictionary(each => each.Item, each => make(2 + each.Index));

    /// <summary>Parameters by name. Known ones are as the study gave them, untouched by the change of units.</summary>
    public static Dictionary<string, double> Parameters(Job job, int side, double[] standard)
    {
        var (study, model) = (job.Study, job.Design.Model);
        SideSpec? spec = study.Sides().ElementAtOrDefault(side).Spec;
        double Restore(Parameter parameter, double value) =>
            spec is null ? value : spec.Value
            ?? ModelReader.Known(model.IsGiven[side] ? spec.Parameters : null, model.Names[side], parameter.Name)
            ?? ModelReader.Known(study.Model?.Known, model.Names[side], parameter.Name)
            ?? job.Design.Units.Restore(parameter, value);

        return model.Families[side].Parameters.Zip(standard, (each, value) => (each.Name, Restore(each, value)))
            .ToDictionary();
    }

    private static FitResult FitOf(Job job, PerSide<Sample> samples, Fit fit, PerSide<FitTest?> tests)
    {
        Peak? peak = fit.Peaks is [var highest, ..] ? highest : null;
        double logLikelihood = job.Design.Restore(peak?.LogLikelihood ?? double.NaN, samples);
        return new FitResult
        {
            LogLikelihood = logLikelihood,
            Aic = 2 * (job.Design.Model.Free.Count - logLikelihood),
            Reason = peak is null ? fit.Estimate.Failure.Explain() : null,
            SharedTest = peak is null ? null : SharingTest.Of(job.Design.Model, samples, peak),
            Strength = Side(0),
            Stress = Side(1),
            Samples = BySample(job, Side),
            Pairs = job.Design.Model.PairsSide is { } pairs ? PairsOf(job.Design.Model, fit, pairs) : null,
        };

        SideFit Side(int side) => SideOf(job, samples[side], fit, side) with { GoodnessOfFit = tests[side] };
    }

    private static PairsFit PairsOf(Model model, Fit fit, int side) =>
        fit.Peaks is [var peak, ..] && peak.Distributions[side] is (Copula copula, [var theta])
            ? new()
            {
                Theta = theta,
                StandardError = Given(fit.Parameters[model.FreeIndices[side][0]].Error),
                Tau = copula.Tau(theta),
            }
            : new();

    private static double? Given(double figure) => double.IsFinite(figure) ? figure : null;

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

    private static MethodResult ResultOf(Answer answer, TargetRange range)
    {
        return (answer.Details ?? new MethodResult()) with
        {
            Estimate = Given(answer.Estimate.Value),
            StandardError = Given(answer.StandardError),
            Lower = Given(answer.Lower.Value),
            Upper = Given(answer.Upper.Value),
            FailureProbability = answer.Failure != Reason.None || !range.HasHighEnd ? null : new()
            {
                Estimate = answer.Estimate.Complement,
                Lower = Given(answer.Upper.Complement),
                Upper = Given(answer.Lower.Complement),
            },
            Error = answer.Failure == Reason.None ? null : answer.Failure.Explain(),
        };
    }
}
