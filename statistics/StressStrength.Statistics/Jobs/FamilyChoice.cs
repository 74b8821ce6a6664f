using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Jobs;

/// <summary>A study's candidates, fitted and ranked by AIC.</summary>
/// <param name="Candidates">Best first, and never none.</param>
/// <param name="Unfitted">Why any are missing.</param>
internal sealed record FamilyChoice(Candidate[] Candidates, string[] Unfitted)
{
    /// <summary>
    /// Candidates within this of the best AIC fit about as well (Burnham and Anderson, 2002, section 2.6).
    /// </summary>
    private const double AsGood = 2;

    /// <summary>They disagree if the smaller of R and 1 − R differs among them by this factor.</summary>
    private const double Disagreement = 2;

    private const int MostCandidates = 40;

    /// <summary>A study is validated, computed and concluded apart, and each would rank it again.</summary>
    private static readonly Cache<string, FamilyChoice> Known = new();

    public IEnumerable<string> Warnings
    {
        get
        {
            Candidate[] alike = Array.FindAll(Candidates, each => each.Aic <= Candidates[0].Aic + AsGood);
            bool rare = Candidates[0].FailureProbability < 0.5;
            double Small(Candidate each) => rare ? each.FailureProbability : each.Estimate;
            string Name(Candidate each) => $"{Small(each):g2} with {each.Strength} strength and {each.Stress} stress";
            var (least, most) = (alike.MinBy(Small)!, alike.MaxBy(Small)!);
            if (Small(most) > Disagreement * Small(least))
            {
                yield return $"Several families fit about equally well, yet {(rare ? "1 − R" : "R")} runs "
                    + $"from {Name(least)} to {Name(most)}. "
                    + "The intervals do not allow for this choice, which may be the largest uncertainty.";
            }
        }
    }

    /// <summary>Null if the study has no candidates.</summary>
    public static FamilyChoice? Of(Study study)
    {
        if (study.Model?.Candidates is not { } names)
        {
            return null;
        }

        Require(names.Count is >= 1 and <= MostCandidates, "model.family",
            $"must list from 1 to {MostCandidates} families.");
        Require(study.Model.Family is null || names.Contains(study.Model.Family), "model.family",
            "is not among the candidates. Keep one of the two keys.");
        Require(study.Replications is null && study is { Strength.Data: not null } or { Stress.Data: not null },
            "model.family", "can be a list only in an analysis of data. In a simulation, vary it instead.");
        Require(study is { Samples: null, Pairs: null }, "model.family",
            "can be a list only for two independent samples. Name one family.");
        foreach (var (i, name) in names.Index())
        {
            string[] all = [.. study.Families?.Keys ?? [], .. FamilyCatalog.All.Select(family => family.Name)];
            Require(all.Contains(name), $"model.family[{i}]",
                $"is {Wording.Quote(name)}, which is not a family. {Wording.Suggest(name, all)}");
        }

        study = study
            with
        { Methods = null, Targets = null, Model = study.Model with { Family = null, Candidates = null } };
        return Known.Get($"{StudyJson.Fingerprint(study)} {string.Join('\n', names)}",
            () => new Ranking(study, [.. names.Distinct()]).Run());
    }

    /// <summary>Sides that have nothing to do with each other are fitted alone, and may differ in family.</summary>
    private sealed class Ranking(Study study, string[] names)
    {
        private readonly PerSide<SideSpec?> sides = new(study.Strength, study.Stress);
        private readonly List<(string Family, StudyException Fault)> faults = [];

        public FamilyChoice Run()
        {
            bool apart = study is { Joint: null, Model: { Shared: null or [], Known: null or { Count: 0 } } }
                && sides.All(side => side?.Data is [_, ..]);
            var fits = apart
                ? PerSide.Both(Alone) is var (strengths, stresses)
                    ? strengths.SelectMany(
                        _ => stresses, (x, y) => (Sides: new PerSide<SideSpec>(x.Side, y.Side), Aic: x.Aic + y.Aic))
                    : []
                : names.SelectMany(name => Fit(name, study with { Model = study.Model! with { Family = name } }));
            Candidate[] ranked =
                [.. fits.Select(Answer).Where(each => double.IsFinite(each.Estimate))
                    .DistinctBy(each => (each.Strength, each.Stress)).OrderBy(each => each.Aic)];
            string[] reasons = [.. faults.GroupBy(each => each.Fault.Message, (reason, alike) =>
                $"{Wording.List(alike.Select(each => each.Family).Distinct(), "and")}: {reason}")];
            return ranked is [] ? throw new StudyException(faults.FirstOrDefault().Fault?.Path ?? "model",
                    reasons is [_]
                        ? faults[0].Fault.Message
                        : string.Join('\n', reasons.Prepend("no family can be fitted to these data.")))
                : new(ranked, reasons);
        }

        /// <summary>Against one of its own values, which leaves its likelihood as it is.</summary>
        private (SideSpec Side, double Aic)[] Alone(int side)
        {
            SideSpec own = sides[side]!;
            var other =
                new SideSpec { Value = own.Data!.MaxBy(row => (row.Failures > 0, row.Value)).Value + (own.Shift ?? 0) };
            Study With(string family) => study with
            {
                System = null,
                Strength = side == 0 ? own with { Family = family } : other,
                Stress = side == 0 ? other : own with { Family = family },
            };
            return [.. (own.Family is { } given ? [given] : names)
                .SelectMany(name => Fit(name, With(name))).Select(fit => (fit.Sides[side], fit.Aic))];
        }

        /// <summary>The two fitted distributions, as a study gives known ones; or nothing.</summary>
        private IEnumerable<(PerSide<SideSpec> Sides, double Aic)> Fit(string family, Study one)
        {
            try
            {
                Design design = DesignReader.Read(one);
                Fit fit = PlainFitter.Fit(design.Model, design.Samples!.Value);
                Peak peak =
                    fit.Peaks is [var best, ..] ? best : throw Refusals.Of(fit, design.Model, design.Samples.Value);
                Require(!fit.Estimate.AtLimit, "model", "has no maximum of its own, and tends to a simpler family.");
                SideSpec Known(Distribution fitted) => fitted.Family is FixedValue
                    ? new() { Value = design.Units.Restore(fitted.Parameters[0]) }
                    : new()
                    {
                        Family = fitted.Family.Name,
                        Parameters = fitted.Family.Parameters.Zip(fitted.Parameters).ToDictionary(
                            each => each.First.Name, each => design.Units.Restore(each.First, each.Second)),
                    };
                return [(peak.Distributions.Select(Known),
                    2 * (design.Model.Free.Count - design.Restore(peak.LogLikelihood, design.Samples.Value)))];
            }
            catch (StudyException fault)
            {
                faults.Add((family, fault));
                return [];
            }
        }

        private Candidate Answer((PerSide<SideSpec> Sides, double Aic) fit)
        {
            var (strength, stress) = fit.Sides;
            TargetValue r = TargetValue.None;
            try
            {
                Design exact = DesignReader.Read(
                    new() { Families = study.Families, System = study.System, Strength = strength, Stress = stress });
                r = TargetValue.OfLogit(Overlap.Logit(exact.Truth!.Value, exact.Model.System));
            }
            catch (StudyException fault)
            {
                faults.Add((strength.Family ?? stress.Family!, fault));
            }

            return new()
            {
                Strength = strength.Family ?? FixedValue.Family.Name,
                Stress = stress.Family ?? FixedValue.Family.Name,
                Aic = fit.Aic,
                Estimate = r.Value,
                FailureProbability = r.Complement,
            };
        }
    }
}
