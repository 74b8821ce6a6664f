using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Models;

/// <summary>Validates a study that has no <c>vary</c>. Past this point nothing needs checking again.</summary>
internal static class DesignReader
{
    public static Design Read(Study study, Target? target = null)
    {
        if (!(study.Level is > 0 and < 1))
        {
            throw StudyException.At("level", $"is {study.Level}, but must lie between 0 and 1, such as 0.95.");
        }

        if (study.Bound is not (null or "lower"))
        {
            throw StudyException.At(
                "bound",
                $"is {Wording.Quote(study.Bound)}, but must be lower. Leave it out for two-sided intervals."
            );
        }

        if (study is { Bound: not null, Level: <= 0.5 })
        {
            throw StudyException.At("level", $"is {study.Level}, but a lower bound needs one above 0.5.");
        }

        if (study is { Precision: not null, Replications: null })
        {
            throw StudyException.At("precision", "is for simulations, and needs replications as its cap.");
        }

        var sides = Pair.BySide(side =>
            (side == 0 ? study.Strength : study.Stress)
            ?? throw new StudyException(
                "",
                $"the study has no {Pair.Names[side]}. Give both strength and stress, each with data or parameters."
            )
        );
        var models = new ModelReader(study, sides, target ?? Target.Reliability);
        bool hasData = sides.Any(side => side.Data is not null);
        if (!hasData && study.Replications is null && sides.All(side => side.Plan is null))
        {
            return study.Methods is null
                ? GivenDistributions(study, sides, models, default)
                : throw StudyException.At(
                    "methods",
                    "need data, or plans and replications. Remove them to get the exact R."
                );
        }

        Design design = hasData ? Analysis(study, sides, models) : Simulation(study, sides, models);
        if (design.Model.Free.Count == 0 || design.Model.FreeIndices.Strength.SequenceEqual(design.Model.FreeIndices.Stress))
        {
            throw StudyException.At(
                "model",
                "shares or fixes every parameter, which leaves R nothing to depend on. "
                    + "Let one differ between the sides."
            );
        }

        return design.Model.SharesCentre
            ? throw StudyException.At(
                "model",
                "gives both sides one mean, which makes R exactly 0.5 whatever the data. Let the means differ."
            )
            : design;
    }

    private static Design Analysis(Study study, Pair<SideSpec> sides, ModelReader models)
    {
        if (study.Replications is not null)
        {
            throw StudyException.At(
                "replications",
                "is for simulations, but this study has data. Remove one or the other."
            );
        }

        models.IsGiven.Sides(given => !given).ToList().ForEach(models.TryFormula);
        var data = Pair.BySide(side =>
            sides[side] switch
            {
                { Data: not null, Parameters: null } => DataReader.Read(
                    sides[side],
                    Pair.Names[side],
                    models.Families[side],
                    ReadPlan(sides[side], side, models.Families[side], Limits.DataRows),
                    models.KnownThreshold(side)
                ),
                { Data: null, Parameters: not null, Plan: null, Shift: null } => new SideData([], Plan.None, 0),
                { Data: null, Parameters: not null } => throw StudyException.At(
                    $"{Pair.Names[side]}.{(sides[side].Plan is null ? "shift" : "plan")}",
                    "applies to data, and this side is a known distribution. Remove it."
                ),
                _ => throw StudyException.At(
                    Pair.Names[side],
                    "needs either data, or the parameters of a distribution that is taken as known."
                ),
            }
        );
        double[] Quartiles(int side) =>
            data[side].Rows is [_, ..] rows
                ? [rows[rows.Length / 4].Position, rows[rows.Length * 3 / 4].Position]
                : [models.Truth(side).Quantile(0.25), models.Truth(side).Quantile(0.75)];
        var units = Units.Spanning(models.Families, [.. Quartiles(0), .. Quartiles(1)]);
        foreach (int side in models.IsGiven.Sides(given => given))
        {
            Standardise(models.Truth(side), units, side);
        }

        return new Design
        {
            Model = models.InUnits(units),
            Units = units,
            Tail = TailOf(study),
            OneSided = study.Bound is not null,
            Key = new StreamKey().With(study.Seed),
            Plans = data.Select(side => side.Plan),
            PastStop = data.Select(side => side.PastStop),
            Samples = Pair.BySide(side => new Sample([
                .. data[side]
                    .Rows.Select(row =>
                        row with
                        {
                            Position = models.Families[side].ToAxis(units.Standardise(row.Position)),
                        }
                    ),
            ])),
        };
    }

    private static Design Simulation(Study study, Pair<SideSpec> sides, ModelReader models)
    {
        var plans = Pair.BySide<Plan?>(side =>
            ReadPlan(sides[side], side, models.Families[side], Limits.SimulatedUnits)
            ?? throw StudyException.At(Pair.Names[side], "needs a plan to simulate, such as plan: {units: 30}.")
        );
        if (study.Replications is not (>= 1 and <= Limits.Replications))
        {
            throw StudyException.At(
                "replications",
                study.Replications is null
                    ? "is missing. A simulation needs it, such as replications: 1000."
                    : $"is {study.Replications:N0}, but must be from 1 to the limit of {Limits.Replications:N0}."
            );
        }

        return GivenDistributions(study, sides, models, plans);
    }

    private static Design GivenDistributions(Study study, Pair<SideSpec> sides, ModelReader models, Pair<Plan?> plans)
    {
        var truth = Pair.BySide(side =>
            sides[side] switch
            {
                { Parameters: null } => throw StudyException.At(
                    Pair.Names[side],
                    "needs data to analyse, or parameters."
                ),
                { Shift: not null } => throw StudyException.At(
                    $"{Pair.Names[side]}.shift",
                    "applies to data, and this side has none. Remove it."
                ),
                _ => models.Truth(side),
            }
        );
        Units units = UnitsOf(truth);
        StreamKey key = new StreamKey().With(study.Seed);
        for (int side = 0; side < 2; side++)
        {
            key = truth[side]
                .Parameters.Aggregate(key.With(truth[side].Family.Name), (sofar, value) => sofar.With(value));
            key = plans[side] is { } plan ? plan.Extend(key) : key;
        }

        return new Design
        {
            Model = models.InUnits(units),
            Units = units,
            Tail = TailOf(study),
            OneSided = study.Bound is not null,
            Key = key,
            Plans = plans,
            Truth = Pair.BySide(side => Standardise(truth[side], units, side)),
        };
    }

    private static double TailOf(Study study) => (1 - study.Level) / (study.Bound is null ? 2 : 1);

    private static Units UnitsOf(Pair<Distribution> truth) =>
        Units.Spanning(
            truth.Select(side => side.Family),
            [
                truth.Strength.Quantile(0.25),
                truth.Strength.Quantile(0.75),
                truth.Stress.Quantile(0.25),
                truth.Stress.Quantile(0.75),
            ]
        );

    private static Distribution Standardise(Distribution given, Units units, int side)
    {
        var parameters = given.Family.Parameters;
        double[] standard = [.. parameters.Zip(given.Parameters, units.Standardise)];
        Distribution result = given with { Parameters = standard };

        // Values too small for a double are drawn as ties. That is harmless while next to none are.
        const double LogOfNegligibleMass = -11;
        return
            double.IsNormal(units.Size)
            && parameters.Zip(standard).All(pair => pair.First.Allows(pair.Second))
            && !(Math.Abs(result.LogCdf(result.AtHazard(Math.Exp(LogOfNegligibleMass))) - LogOfNegligibleMass) > 0.1)
            ? result
            : throw StudyException.At(
                $"{Pair.Names[side]}.parameters",
                "put the two distributions' values beyond the range of double precision. Use less extreme ones."
            );
    }

    private static Plan? ReadPlan(SideSpec spec, int side, Family family, int mostUnits)
    {
        if (spec.Plan is null)
        {
            return null;
        }

        string path = $"{Pair.Names[side]}.plan";
        double low = family.Support.Low;
        if (spec.Plan.MaxTime <= low || spec.Plan.MinTime < low)
        {
            var (key, time) =
                spec.Plan.MaxTime <= low ? ("maxTime", spec.Plan.MaxTime) : ("minTime", spec.Plan.MinTime);
            throw StudyException.At(
                $"{path}.{key}",
                $"is {time}, but {family.Name} values are {family.Support}. Use a later time."
            );
        }

        return PlanReader.Read(spec.Plan, path, mostUnits);
    }
}
