using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Models;

/// <summary>Checks the families and parameters that a study names. Values here are in the user's unit.</summary>
internal sealed class ModelReader
{
    private readonly Pair<SideSpec> sides;
    private readonly IReadOnlyList<string> shared;
    private readonly IReadOnlyDictionary<string, double> known;
    private readonly Redundancy? system;
    private readonly Target target;
    private readonly Family[] catalog;

    public ModelReader(Study study, Pair<SideSpec> sides, Target target)
    {
        (this.sides, this.target, system) = (sides, target, SystemOf(study.System));
        (shared, known) = (study.Model?.Shared ?? [], study.Model?.Known ?? new Dictionary<string, double>());
        var typed = study.Families?.Select(entry => FamilyReader.Read(entry.Key, entry.Value)) ?? [];
        catalog = [.. typed.Concat(FamilyCatalog.All).DistinctBy(family => family.Name)];
        Families = Pair.BySide(side => FamilyOf(side, study.Model?.Family));
        Drawn = Pair.BySide(side =>
            sides[side].DrawFrom is { } name ? Named(name, $"{Pair.Names[side]}.drawFrom") : Families[side]);

        bool hasData = sides.Any(side => side.Data is not null);
        IsGiven =
            sides.Select(side => side.Value is not null || (hasData && side is { Data: null, Parameters: not null }));
        Require(shared is [] || IsGiven.All(given => !given), "model.shared",
            "needs a sample on both sides, but one is known. Fix the parameter in model.known instead.");
        foreach (var (i, name) in shared.Index())
        {
            RequireSharable(name, $"model.shared[{i}]");
        }

        foreach (var (key, value) in known)
        {
            RequireKnowable(key, value);
        }

        foreach (int side in IsGiven.Sides(given => !given))
        {
            RequireSomeMass(Families[side], name => Known(known, side, name) ?? 1, "model.known");
            RequireInSupport(sides[1 - side].Value, side);
        }
    }

    /// <summary>What a simulation draws from.</summary>
    public Pair<Family> Drawn { get; }

    public Pair<Family> Families { get; }

    /// <summary>Which sides are a fixed value or, in an analysis, a known distribution.</summary>
    public Pair<bool> IsGiven { get; }

    /// <summary>A side's value of a parameter in <c>model.known</c>: its own, or else that of both sides.</summary>
    public static double? Known(IReadOnlyDictionary<string, double>? known, int side, string name) =>
        known is not null
        && (known.TryGetValue($"{Pair.Names[side]}.{name}", out double value) || known.TryGetValue(name, out value))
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

        return Member(Drawn[side], sides[side].Parameters!, $"{Pair.Names[side]}.parameters",
            name => Known(Drawn[side] == Families[side] ? known : null, side, name));
    }

    /// <summary>That of the time at which units leave.</summary>
    public Distribution DistributionOf(DropoutSpec spec, string path) =>
        Member(Named(spec.Family, $"{path}.family"), spec.Parameters, $"{path}.parameters", _ => null);

    private static Distribution Member(
        Family family, IReadOnlyDictionary<string, double> given, string path, Func<string, double?> otherwise)
    {
        foreach (var (name, value) in given)
        {
            RequireInDomain(Find(family, name, $"{path}.{name}"), value, $"{path}.{name}");
        }

        var names = family.Parameters.Select(parameter => parameter.Name);
        double ValueOf(string name) =>
            given.TryGetValue(name, out double value)
                ? value
                : otherwise(name)
                    ?? throw At(path, $"lack {name}. A {family.Name} distribution needs {Wording.List(names, "and")}.");
        RequireSomeMass(family, ValueOf, path);
        var truth = new Distribution(family, [.. names.Select(ValueOf)]);
        FamilyReader.RequireDistribution(truth);
        return truth;
    }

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
        return new(Families, [.. shared.Distinct()], Pair.BySide(Fixed))
        {
            IsGiven = IsGiven,
            System = system,
            Target = target,
        };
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

    private static Parameter Find(Family family, string name, string path) =>
        family.Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new StudyException(path,
            $"{Wording.Printable(path)}: {family.Name} has no parameter {Wording.Quote(name)}. "
                + Wording.Suggest(name, family.Parameters.Select(parameter => parameter.Name)));

    private static void RequireInDomain(Parameter parameter, double value, string path) =>
        Require(parameter.Allows(value), path,
            $"is {value}, but must be {(parameter.IsNonNegative ? "0 or more" : parameter.Range)}.");

    /// <summary>Parameters that may each be zero cannot all be. A typed family is checked as a whole instead.</summary>
    private static void RequireSomeMass(Family family, Func<string, double> valueOf, string path)
    {
        var names = family.Parameters.Where(each => each.IsNonNegative).Select(each => each.Name);
        if (!family.Definition.IsTyped && names.Any() && names.All(name => valueOf(name) == 0))
        {
            throw new StudyException(
                path, $"{Wording.List(names, "and")} are both 0 in {path}, but one must be above 0.");
        }
    }

    private void RequireSharable(string name, string path)
    {
        var (strength, stress) = Families;
        Parameter Meaning(Family family) => Find(family, name, path) with { Start = null };
        string? fault =
            Meaning(strength) != Meaning(stress)
                ? $"means different things in {strength.Name} and {stress.Name}, so it cannot be shared."
            : (Known(known, 0, name) ?? Known(known, 1, name)) is not null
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
        int[] sampled = [.. IsGiven.Sides(given => !given)];
        if (key.Split('.') is [var prefix, var own])
        {
            Require(Pair.Names.Any(name => name == prefix), Wording.Printable(path),
                $"begins with {Wording.Quote(prefix)}, which is not a side. Use strength or stress.");
            int side = prefix == Pair.Names.Strength ? 0 : 1;
            Require(!IsGiven[side], Wording.Printable(path), $"is for a sample, but the {prefix} is known. Remove it.");
            (key, sampled) = (own, [side]);
        }

        Array.ForEach(sampled, side => RequireInDomain(Find(Families[side], key, path), value, path));
    }

    /// <summary>Against a value that a family cannot take, R is 0 or 1 whatever the data.</summary>
    private void RequireInSupport(double? value, int side) =>
        Require(value is not { } given || Families[side].Support.Holds(given), $"{Pair.Names[1 - side]}.value",
            $"is {value}, but the {Pair.Names[side]}'s {Families[side].Name} values are {Families[side].Support}, "
                + "so R would not depend on them. Correct the value, or change the family.");

    private double? Known(int side, Parameter parameter) => Known(known, side, parameter.Name);

    private Family FamilyOf(int side, string? common)
    {
        var (spec, name) = (sides[side], Pair.Names[side]);
        if (spec.Value is not null)
        {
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
