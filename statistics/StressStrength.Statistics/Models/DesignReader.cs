using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Models;

/// <summary>Validates a study that has no <c>vary</c>. Past this point nothing needs checking again.</summary>
internal sealed class DesignReader(Study study, PerSide<SideSpec> sides, ModelReader models)
{
    /// <summary>Words that a target's formula has for something else.</summary>
    private static readonly string[] Reserved = ["strength", "stress", "pairs", "mean"];

    /// <summary>The sides that the study lists, which leaves out the pairs.</summary>
    private IEnumerable<int> Listed => models.Families.Sides(family => family is not Copula);

    public static Design Read(Study study)
    {
        Require(study.Level is > 0 and < 1, "level", $"is {study.Level}, but must lie between 0 and 1, such as 0.95.");
        Require(study.Bound is null or "lower", "bound",
            $"is {Wording.Quote(study.Bound ?? "")}, but must be lower. Leave it out for two-sided intervals.");
        Require(study.Bound is null || study.Level > 0.5, "level",
            $"is {study.Level}, but a lower bound needs one above 0.5.");
        Require(study.Precision is null || study.Replications is not null, "precision",
            "is for simulations, and needs replications as its cap.");
        Require(study.Replications is not null || study is { Demonstrate: null, CompareTo: null },
            study.CompareTo is null ? "demonstrate" : "compareTo", "is for simulations. Remove it.");
        PerSide<SideSpec> sides = SidesOf(study);
        var reader = new DesignReader(study, sides, new ModelReader(study, sides));
        bool hasData = sides.Any(side => side.Data is not null);
        foreach (var (_, path, _) in study.Sides().Where(side => side.Spec.DrawFrom is not null))
        {
            Require(!hasData && study.Replications is not null, $"{path}.drawFrom",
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
        Require(strength.Concat(stress).Any(index => index >= 0) && !strength.SequenceEqual(stress),
            "model",
                "shares or fixes every parameter, which leaves R nothing to depend on. Let one differ "
                + "between the sides.");
        Require(!design.Model.SharesCentre, "model",
            "gives both sides one mean or median, which makes R exactly 0.5 whatever the data. Let those differ.");
        return design;
    }

    private static PerSide<SideSpec> SidesOf(Study study)
    {
        if (study is { Strength: null } or { Stress: null })
        {
            throw new StudyException("",
                $"the study has no {PerSide.Names[study.Strength is null ? 0 : 1]}. "
                    + "Give both strength and stress, each with data or parameters.");
        }

        Require(!(study.Samples?.Count > Limits.Samples), "samples", $"are more than the limit of {Limits.Samples}.");
        foreach (string name in study.Samples?.Keys ?? [])
        {
            Require(FormulaParser.IsName(name) && !Reserved.Contains(name, StringComparer.OrdinalIgnoreCase),
                $"samples.{Wording.Printable(name)}",
                $"needs a name that a formula can use: letters, digits and _, other than {Wording.List(Reserved)}.");
        }

        return PerSide.From<SideSpec>(
            [.. study.Sides().Select(side => side.Spec), .. study.Pairs is null ? [] : new[] { new SideSpec() }]);
    }

    private static double[] Quartiles(Distribution given) => [given.Quantile(0.25), given.Quantile(0.75)];

    private Distribution Standardise(Distribution given, Units units, int side)
    {
        var parameters = given.Family.Parameters;
        Distribution standard = given with { Parameters = [.. parameters.Zip(given.Parameters, units.Standardise)] };

        // Values too small for a double are drawn as ties. That is harmless while next to none are.
        const double LogOfNegligibleMass = -11;
        bool representable = double.IsNormal(units.Size)
            && parameters.Zip(standard.Parameters).All(pair => pair.First.Allows(pair.Second))
            && (given.Family is FixedValue or Copula
                || !(Math.Abs(
                    standard.LogCdf(standard.AtHazard(Math.Exp(LogOfNegligibleMass))) - LogOfNegligibleMass) > 0.1));
        Require(representable, $"{models.Paths[side]}.parameters",
            "put the two distributions' values beyond the range of double precision. Use less extreme ones.");
        return standard;
    }

    private Design Analysis()
    {
        Require(study.Replications is null, "replications",
            "is for simulations, but this study has data. Remove one or the other.");
        Require(study.Pairs?.Theta is null, "pairs.theta", "is estimated from the data. Remove it.");
        Array.ForEach(models.Sampled, models.TryFormula);
        PerSide<SideData> data = ReadData();
        var typical = PerSide.Both(side => data[side].Rows is [_, ..] rows
            ? [rows[rows.Length / 4].Position, rows[rows.Length * 3 / 4].Position]
            : Quartiles(models.Truth(side)));
        var units = Spanning([.. typical.Strength, .. typical.Stress]);
        foreach (int side in models.IsGiven.Sides(given => given))
        {
            Standardise(models.Truth(side), units, side);
        }

        Row[] OnAxis(Row[] rows, int side)
        {
            Func<double, double> axis = value => models.Families[side].ToAxis(units.Standardise(value));
            return Array.ConvertAll(rows, row =>
            {
                Interruption.Point();
                return row.On(axis);
            });
        }

        Row[] InOrderGiven(int side)
        {
            Listing listed = ReaderOf(side, null).List();
            listed.RequireEach((row, _) => row.Failures == 1,
                (_, _) => "is not one value. List one to a row, in the order of the pairs.");
            return OnAxis(Array.FindAll(listed.Rows, row => !row.IsEmpty), side);
        }

        PerSide<Plan?> plans = Paired(data.Select(side => side.Plan), "data");
        return InUnits(units, plans) with
        {
            PastStop = data.Select(side => side.PastStop),
            Samples =
                data.Select((own, side) => plans[side] is Pairs
                    ? Pairs.Join(InOrderGiven(0), InOrderGiven(1))
                    : new Sample(OnAxis(own.Rows, side))),
        };
    }

    private DataReader ReaderOf(int side, Plan? plan) =>
        new(sides[side], models.Paths[side], models.Families[side], plan, models.SupportOf(side));

    private PerSide<SideData> ReadData()
    {
        foreach (var (_, path, spec) in study.Sides())
        {
            Require(spec.Value is not null || spec.Data is null != spec.Parameters is null, path,
                "needs either data, or the parameters of a distribution that is taken as known, or a fixed value.");
            Require(spec is { Data: not null } or { Plan: null, Shift: null },
                $"{path}.{(spec.Plan is null ? "shift" : "plan")}",
                "applies to data, and this side is a known distribution. Remove it.");
        }

        PerSide<Plan?> plans = ReadPlans(Limits.DataRows);
        PerSide<Listing>? listed =
            plans.Strength is JointTest ? PerSide.Both(side => ReaderOf(side, plans[side]).List()) : null;
        double stop = (plans.Strength as JointTest)?.StopOf(listed!.Value) ?? double.NaN;
        return plans.Select((plan, side) =>
            plan is JointTest joint ? joint.Read(listed!.Value[side], stop)
            : models.Sampled.Contains(side) ? ReaderOf(side, plan).Read()
            : new SideData([], Plan.None));
    }

    private Design Simulation()
    {
        PerSide<Plan?> plans = ReadPlans(Limits.SimulatedUnits);
        foreach (int side in Listed.Where(side => plans[side] is null))
        {
            throw At(models.Paths[side], "needs a plan to simulate, such as plan: {units: 30}.");
        }

        Require(study.Replications is not null, "replications",
            "is missing. A simulation needs it, such as replications: 1000.");
        Require(study.Replications is >= 1 and <= Limits.Replications, "replications",
            $"is {study.Replications:N0}, but must be from 1 to the limit of {Limits.Replications:N0}.");
        return GivenDistributions(Paired(plans, "plan"));
    }

    private Design GivenDistributions(PerSide<Plan?> plans)
    {
        foreach (var (_, path, spec) in study.Sides())
        {
            Require(spec is not { Value: null, Parameters: null }, path, "needs data to analyse, or parameters.");
            Require(spec.Shift is null, $"{path}.shift", "applies to data, and this side has none. Remove it.");
        }

        var truth = sides.Select((_, side) => models.Truth(side));
        var units = Spanning([.. Quartiles(truth.Strength), .. Quartiles(truth.Stress)]);
        Design design = InUnits(units, plans);
        StreamKey key = design.Key;
        for (int side = 0; side < truth.Count; side++)
        {
            key = truth[side]
                .Parameters.Aggregate(key.With(truth[side].Family.Name), (sofar, each) => sofar.With(each));
            key = plans[side]?.Extend(key) ?? key;
        }

        return design with
        {
            Key = key,
            Truth = truth.Select((given, side) => Standardise(given, units, side)),
            TrueTargets = models.TargetsIn(models.Drawn),
        };
    }

    private Units Spanning(double[] typical) =>
        Units.Spanning([.. Listed.SelectMany(side => (Family[])[models.Families[side], models.Drawn[side]])], typical);

    private Design InUnits(Units units, PerSide<Plan?> plans) =>
        new()
        {
            Model = models.InUnits(units),
            Tail = (1 - study.Level) / (study.Bound is null ? 2 : 1),
            OneSided = study.Bound is not null,
            Key = new StreamKey().With(study.Seed),
            Plans = plans,
        };

    /// <summary>The plans, with that of the pairs if there are any.</summary>
    private PerSide<Plan?> Paired(PerSide<Plan?> plans, string key) =>
        plans.Select((plan, side) => models.Families[side] is Copula ? Pairs.Of(plans, key) : plan);

    private PerSide<Plan?> ReadPlans(int mostUnits)
    {
        var readers = sides.Select((spec, side) => spec.Plan is { } plan
            ? new PlanReader(
                plan, $"{models.Paths[side]}.plan", models.Families[side], mostUnits, models.DistributionOf)
            : null);
        Require(study.Joint is null || readers is (not null, not null), "joint",
            "needs a plan on each side, such as plan: {units: 30}.");
        PerSide<JointTest>? joint =
            study.Joint is null ? null : JointTest.Read(study.Joint, new(readers.Strength!, readers.Stress!));
        return readers.Select((reader, side) =>
            joint is { } both && side < 2 ? both[side] : models.IsGiven[side] ? Plan.None : reader?.Read());
    }
}
