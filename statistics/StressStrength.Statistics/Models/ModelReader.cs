using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Models;

/// <summary>Checks the families and parameters that a study names. Values here are in the user's unit.</summary>
internal sealed class ModelReader
{
    private readonly PerSide<SideSpec> sides;
    private readonly IReadOnlyList<string> shared;
    private readonly IReadOnlyDictionary<string, double> known;
    private readonly Redundancy? system;
    private readonly Study study;
    private readonly Family[] catalog;

    /// <param name="study">One with no <c>vary</c>.</param>
    /// <param name="sides">Its strength, stress and further samples, and then an empty side for any pairs.</param>
    public ModelReader(Study study, PerSide<SideSpec> sides)
    {
        (this.sides, this.study, system) = (sides, study, SystemOf(study.System));
        string[] pairs = study.Pairs is null ? [] : ["pairs"];
        Names = PerSide.From<string>([.. study.Sides().Select(side => side.Name), .. pairs]);
        Paths = PerSide.From<string>([.. study.Sides().Select(side => side.Path), .. pairs]);
        (shared, known) = (study.Model?.Shared ?? [], study.Model?.Known ?? new Dictionary<string, double>());
        var typed = study.Families?.Select(entry => FamilyReader.Read(entry.Key, entry.Value)) ?? [];
        catalog = [.. typed.Concat(FamilyCatalog.All).DistinctBy(family => family.Name)];
        Families = sides.Select(
            (_, side) => side == study.Sides().Count() ? CopulaOf(study.Pairs!) : FamilyOf(side, study.Model?.Family));
        Drawn = sides.Select(
            (spec, side) => spec.DrawFrom is { } name ? Named(name, $"{Paths[side]}.drawFrom") : Families[side]);

        bool hasData = sides.Any(side => side.Data is not null);
        IsGiven =
            sides.Select(side => side.Value is not null || (hasData && side is { Data: null, Parameters: not null }));
        Sampled = [.. IsGiven.Sides(given => !given).Where(side => Families[side] is not Copula)];
        Require(shared is [] || Sampled.Length > 1, "model.shared",
            "needs a sample on both sides, but one is known. Fix the parameter in model.known instead.");
        foreach (var (i, name) in shared.Index())
        {
            RequireSharable(name, $"model.shared[{i}]");
        }

        foreach (var (key, value) in known)
        {
            RequireKnowable(key, value);
        }

        foreach (int side in Sampled)
        {
            DistributionReader.RequireSomeMass(
                Families[side], name => Known(known, Names[side], name) ?? 1, "model.known");
            RequireInSupport(side < 2 ? sides[1 - side].Value : null, side);
        }
    }

    public PerSide<string> Names { get; }

    /// <summary>Where each side is in the study.</summary>
    public PerSide<string> Paths { get; }

    /// <summary>The sides that have a sample of their own.</summary>
    public int[] Sampled { get; }

    /// <summary>What a simulation draws from.</summary>
    public PerSide<Family> Drawn { get; }

    public PerSide<Family> Families { get; }

    /// <summary>Which sides are a fixed value or, in an analysis, a known distribution.</summary>
    public PerSide<bool> IsGiven { get; }

    /// <summary>A side's value of a parameter in <c>model.known</c>: its own, or else that of both sides.</summary>
    public static double? Known(IReadOnlyDictionary<string, double>? known, string side, string name) =>
        known is not null
        && (known.TryGetValue($"{side}.{name}", out double value) || known.TryGetValue(name, out value))
            ? value
            : null;

    /// <summary>Where a side's failures can lie, given any end of its support that is known.</summary>
    public Support SupportOf(int side)
    {
        Family family = Families[side];
        double? End(int? index) => index is { } i ? Known(side, family.Parameters[i]) : null;
        return family.Support with
        {
            Low = End(family.Threshold) is { } low
                ? (family.Parameters[family.Threshold!.Value].Closed.High ? Math.BitDecrement(low) : low)
                : family.Support.Low,
            High = End(family.Ceiling) is { } high
                ? (family.Parameters[family.Ceiling!.Value].Closed.Low ? Math.BitIncrement(high) : high)
                : family.Support.High,
        };
    }

    /// <summary>A side's given distribution. A known parameter need not be repeated there.</summary>
    public Distribution Truth(int side)
    {
        if (sides[side].Value is { } fixedValue)
        {
            return new Distribution(FixedValue.Family, [fixedValue]);
        }

        if (Families[side] is Copula copula)
        {
            double theta =
                study.Pairs!.Theta ?? throw At("pairs", "needs its theta, unless it is to be estimated from data.");
            return DistributionReader.Member(copula, theta);
        }

        return DistributionReader.Member(Drawn[side], sides[side].Parameters!, $"{Paths[side]}.parameters",
            name => Known(Drawn[side] == Families[side] ? known : null, Names[side], name));
    }

    /// <summary>That of the time at which units leave.</summary>
    public Distribution DistributionOf(DropoutSpec spec, string path) =>
        DistributionReader.Member(
            Named(spec.Family, $"{path}.family"), spec.Parameters, $"{path}.parameters", _ => null);

    /// <summary>Tries a formula before it is fitted, so that a slip in it is not taken for the data's fault.</summary>
    public void TryFormula(int side)
    {
        Family family = Families[side];
        FamilyReader.RequireDistribution(
            new Distribution(family, FamilyReader.OrdinaryValues(family, each => Known(side, each))),
            " If it is one only at other values, give those as its start. "
                + "If its support begins or ends at a parameter, say so, as in support: [low, inf].");
    }

    public Model InUnits(Units units)
    {
        double? Standard(Parameter parameter, double? value) =>
            value is { } given ? units.Standardise(parameter, given) : null;
        double?[] Fixed(int side) => [.. Families[side].Parameters.Select(
                (each, i) => Standard(each, IsGiven[side] ? Truth(side).Parameters[i] : Known(side, each)))];
        return new(Families, [.. shared.Distinct()], Families.Select((_, side) => Fixed(side)))
        {
            Names = Names,
            Units = units,
            IsGiven = IsGiven,
            System = system,
            Targets = TargetsIn(Families),
        };
    }

    /// <summary>The study's targets, for the families that are fitted or those that are drawn from.</summary>
    public Target[] TargetsIn(PerSide<Family> families) =>
        TargetReader.Read(study.Targets, families, Names, Families.Select((family, side) => family == Drawn[side]));

    private Copula CopulaOf(PairsSpec pairs)
    {
        string[] names = [.. Copula.All.Select(copula => copula.Name)];
        Require(system is null, "pairs", "joins one strength to its stress, and so cannot be used with a system.");
        Require(sides.All(side => side.Value is null), "pairs",
            "needs a strength and a stress that both vary, but one is a fixed value.");
        return Copula.All.FirstOrDefault(copula => copula.Name == Spelling.Among(names, pairs.Copula))
            ?? throw At("pairs.copula",
                $"is {Wording.Quote(pairs.Copula)}, which is not a copula. {Wording.Suggest(pairs.Copula, names)}");
    }

    private static Redundancy? SystemOf(SystemSpec? given)
    {
        var (needed, components) = (given?.Needed ?? 1, given?.Components ?? 1);
        Require(components is >= 1 and <= Limits.Components, "system.components",
            $"is {components:N0}, but must be from 1 to the limit of {Limits.Components}.");
        Require(needed >= 1 && needed <= components, "system.needed",
            $"is {needed}, but must be from 1 to the {components} components.");
        return components == 1 ? null : new Redundancy(needed, components);
    }

    private void RequireSharable(string name, string path)
    {
        Family first = Families[Sampled[0]];
        Parameter Meaning(Family family) => DistributionReader.Find(family, name, path) with { Start = null };
        string? fault =
            Sampled.Select(side => Families[side])
                .FirstOrDefault(family => Meaning(first) != Meaning(family)) is { } other
                ? $"means different things in {first.Name} and {other.Name}, so it cannot be shared."
            : Sampled.Any(side => Known(known, Names[side], name) is not null)
                ? "is both shared and known. Keep it in one place."
            : null;
        if (fault is not null)
        {
            throw new StudyException(path, $"{name} {fault}");
        }
    }

    private void RequireKnowable(string key, double value)
    {
        string path = $"model.known.{key}";
        int[] sampled = Sampled;
        if (key.Split('.') is [var prefix, var own])
        {
            string[] names = [.. study.Sides().Select(each => each.Name)];
            int side = Array.IndexOf(names, prefix);
            Require(side >= 0, Wording.Printable(path),
                $"begins with {Wording.Quote(prefix)}, which is not a side. Use {Wording.List(names)}.");
            Require(!IsGiven[side], Wording.Printable(path), $"is for a sample, but the {prefix} is known. Remove it.");
            (key, sampled) = (own, [side]);
        }

        foreach (int side in sampled)
        {
            DistributionReader.RequireInDomain(DistributionReader.Find(Families[side], key, path), value, path);
        }
    }

    /// <summary>Against a value that a family cannot take, R is 0 or 1 whatever the data.</summary>
    private void RequireInSupport(double? value, int side) =>
        Require(value is not { } given || Families[side].Support.Holds(given),
            $"{Paths[side == 0 ? 1 : 0]}.value",
            $"is {value}, but the {Names[side]}'s {Families[side].Name} values are {Families[side].Support}, "
                + "so R would not depend on them. Correct the value, or change the family.");

    private double? Known(int side, Parameter parameter) =>
        Families[side] is Copula ? null : Known(known, Names[side], parameter.Name);

    private Family FamilyOf(int side, string? common)
    {
        var (spec, name) = (sides[side], Paths[side]);
        if (spec.Value is not null)
        {
            Require(side < 2, $"{name}.value",
                "can fix only the strength or the stress. Write the number in the target instead.");
            Require(spec == new SideSpec { Value = spec.Value }, $"{name}.value",
                "fixes this side, which then takes no other key. Remove the others, or the value.");
            Require(sides[1 - side].Value is null, $"{name}.value",
                "fixes this side, so the other needs a distribution.");
            Require(side == 1 || system is null, "system", "needs strengths that vary, but the strength is fixed.");
            return FixedValue.Family;
        }

        return Named(
            spec.Family ?? common ?? throw new StudyException(
                "model",
                    $"{name} has no family. Set model.family to {Wording.List(catalog.Select(each => each.Name))}."),
            spec.Family is null ? "model.family" : $"{name}.family");
    }

    private Family Named(string name, string path) =>
        Array.Find(catalog, family => family.Name == name)
        ?? throw At(path,
            $"is {Wording.Quote(name)}, which is not a family. "
            + Wording.Suggest(name, catalog.Select(each => each.Name)));
}
