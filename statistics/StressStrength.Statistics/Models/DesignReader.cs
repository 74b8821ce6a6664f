using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Models;

/// <summary>Validates a study that has no <c>vary</c>. Past this point nothing needs checking again.</summary>
internal sealed class DesignReader(Study study, Pair<SideSpec> sides, ModelReader models)
{
    public static Design Read(Study study, Target? target = null)
    {
        Require(study.Level is > 0 and < 1, "level", $"is {study.Level}, but must lie between 0 and 1, such as 0.95.");
        Require(study.Bound is null or "lower", "bound",
            $"is {Wording.Quote(study.Bound ?? "")}, but must be lower. Leave it out for two-sided intervals.");
        Require(study.Bound is null || study.Level > 0.5, "level",
            $"is {study.Level}, but a lower bound needs one above 0.5.");
        Require(study.Precision is null || study.Replications is not null, "precision",
            "is for simulations, and needs replications as its cap.");
        var sides = Pair.BySide(side =>
            (side == 0 ? study.Strength : study.Stress)
            ?? throw new StudyException(
                "", $"the study has no {Pair.Names[side]}. Give both strength and stress, each with data or parameters."
            ));
        var reader = new DesignReader(study, sides, new ModelReader(study, sides, target ?? Target.Reliability));
        bool hasData = sides.Any(side => side.Data is not null);
        foreach (int side in sides.Sides(side => side.DrawFrom is not null))
        {
            Require(!hasData && study.Replications is not null, $"{Pair.Names[side]}.drawFrom",
                "is for simulations. Use family here.");
        }

        if (!hasData && study.Replications is null && sides.All(side => side.Plan is null))
        {
            Require(study.Joint is null, "joint", "needs a plan on each side, such as plan: {units: 30}.");
            Require(study.Methods is null, "methods",
                "need data, or plans and replications. Remove them to get the exact R.");
            return reader.GivenDistributions(default);
        }

        Design design = hasData ? reader.Analysis() : reader.Simulation();
        var (strength, stress) = design.Model.FreeIndices;
        Require(design.Model.Free.Count > 0 && !strength.SequenceEqual(stress), "model",
            "shares or fixes every parameter, which leaves R nothing to depend on. Let one differ between the sides.");
        Require(!design.Model.SharesCentre, "model",
            "gives both sides one mean or median, which makes R exactly 0.5 whatever the data. Let those differ.");
        return design;
    }

    private static double[] Quartiles(Distribution given) => [given.Quantile(0.25), given.Quantile(0.75)];

    private static Distribution Standardise(Distribution given, Units units, int side)
    {
        var parameters = given.Family.Parameters;
        Distribution standard = given with { Parameters = [.. parameters.Zip(given.Parameters, units.Standardise)] };

        // Values too small for a double are drawn as ties. That is harmless while next to none are.
        const double LogOfNegligibleMass = -11;
        bool representable = double.IsNormal(units.Size)
            && parameters.Zip(standard.Parameters).All(pair => pair.First.Allows(pair.Second))
            && (given.Family is FixedValue
                || !(Math.Abs(standard.LogCdf(standard.AtHazard(Math.Exp(LogOfNegligibleMass))) - LogOfNegligibleMass)
                    > 0.1));
        Require(representable, $"{Pair.Names[side]}.parameters",
            "put the two distributions' values beyond the range of double precision. Use less extreme ones.");
        return standard;
    }

    private Design Analysis()
    {
        Require(study.Replications is null, "replications",
            "is for simulations, but this study has data. Remove one or the other.");
        models.IsGiven.Sides(given => !given).ToList().ForEach(models.TryFormula);
        Pair<SideData> data = ReadData();
        var typical = Pair.BySide(side =>
            data[side].Rows is [_, ..] rows
                ? [rows[rows.Length / 4].Position, rows[rows.Length * 3 / 4].Position]
                : Quartiles(models.Truth(side)));
        var units = Spanning([.. typical.Strength, .. typical.Stress]);
        foreach (int side in models.IsGiven.Sides(given => given))
        {
            Standardise(models.Truth(side), units, side);
        }

        var samples = Pair.BySide(side =>
        {
            Func<double, double> axis = value => models.Families[side].ToAxis(units.Standardise(value));
            return new Sample(Array.ConvertAll(data[side].Rows, row =>
            {
                Interruption.Point();
                return row.On(axis);
            }));
        });
        Design design = InUnits(units, data.Select(side => side.Plan));
        return design with { PastStop = data.Select(side => side.PastStop), Samples = samples };
    }

    private Pair<SideData> ReadData()
    {
        for (int side = 0; side < 2; side++)
        {
            var (spec, name) = (sides[side], Pair.Names[side]);
            Require(spec.Value is not null || spec.Data is null != spec.Parameters is null, name,
                "needs either data, or the parameters of a distribution that is taken as known, or a fixed value.");
            Require(spec is { Data: not null } or { Plan: null, Shift: null },
                $"{name}.{(spec.Plan is null ? "shift" : "plan")}",
                "applies to data, and this side is a known distribution. Remove it.");
        }

        Pair<Plan?> plans = ReadPlans(Limits.DataRows);
        DataReader Reader(int side) =>
            new(sides[side], Pair.Names[side], models.Families[side], plans[side], models.SupportOf(side));
        if (plans is (JointTest strength, JointTest stress))
        {
            var listed = Pair.BySide(side => Reader(side).List());
            double stop = strength.StopOf(listed);
            return new(strength.Read(listed.Strength, stop), stress.Read(listed.Stress, stop));
        }

        return Pair.BySide(side => models.IsGiven[side] ? new SideData([], Plan.None) : Reader(side).Read());
    }

    private Design Simulation()
    {
        Pair<Plan?> plans = ReadPlans(Limits.SimulatedUnits);
        foreach (int side in plans.Sides(plan => plan is null))
        {
            throw At(Pair.Names[side], "needs a plan to simulate, such as plan: {units: 30}.");
        }
        Require(study.Replications is not null, "replications",
            "is missing. A simulation needs it, such as replications: 1000.");
        Require(study.Replications is >= 1 and <= Limits.Replications, "replications",
            $"is {study.Replications:N0}, but must be from 1 to the limit of {Limits.Replications:N0}.");
        return GivenDistributions(plans);
    }

    private Design GivenDistributions(Pair<Plan?> plans)
    {
        var truth = Pair.BySide(side =>
        {
            string name = Pair.Names[side];
            Require(models.IsGiven[side] || sides[side].Parameters is not null, name,
                "needs data to analyse, or parameters.");
            Require(sides[side].Shift is null, $"{name}.shift", "applies to data, and this side has none. Remove it.");
            return models.Truth(side);
        });
        var units = Spanning([.. Quartiles(truth.Strength), .. Quartiles(truth.Stress)]);
        Design design = InUnits(units, plans);
        StreamKey key = design.Key;
        for (int side = 0; side < 2; side++)
        {
            key = truth[side]
                .Parameters.Aggregate(key.With(truth[side].Family.Name), (sofar, each) => sofar.With(each));
            key = plans[side]?.Extend(key) ?? key;
        }

        return design with { Key = key, Truth = Pair.BySide(side => Standardise(truth[side], units, side)) };
    }

    private Units Spanning(double[] typical) =>
        Units.Spanning([models.Families[0], models.Families[1], models.Drawn[0], models.Drawn[1]], typical);

    private Design InUnits(Units units, Pair<Plan?> plans) =>
        new()
        {
            Model = models.InUnits(units),
            Units = units,
            Tail = (1 - study.Level) / (study.Bound is null ? 2 : 1),
            OneSided = study.Bound is not null,
            Key = new StreamKey().With(study.Seed),
            Plans = plans,
        };

    private Pair<Plan?> ReadPlans(int mostUnits)
    {
        var readers = Pair.BySide(side => sides[side].Plan is { } plan
            ? new PlanReader(plan, $"{Pair.Names[side]}.plan", models.Families[side], mostUnits, models.DistributionOf)
            : null);
        if (study.Joint is { } joint)
        {
            Require(readers.All(reader => reader is not null), "joint",
                "needs a plan on each side, such as plan: {units: 30}.");
            return JointTest.Read(joint, readers!).Select<Plan?>(plan => plan);
        }

        return Pair.BySide(side => models.IsGiven[side] ? Plan.None : readers[side]?.Read());
    }
}
