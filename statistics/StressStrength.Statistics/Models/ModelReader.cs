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

    public ModelReader(Study study, Pair<SideSpec> sides, Target target)
    {
        (this.sides, this.target, system) = (sides, target, SystemOf(study.System));
        (shared, known) = (study.Model?.Shared ?? [], study.Model?.Known ?? new Dictionary<string, double>());
        var typed = study.Families?.Select(entry => FamilyReader.Read(entry.Key, entry.Value)) ?? [];
        Family[] catalog = [.. FamilyCatalog.All, .. typed];
        Families = Pair.BySide(side => FamilyOf(side, study.Model?.Family, catalog));
        bool hasData = sides.Any(side => side.Data is not null);
        IsGiven = sides.Select(side => hasData && side is { Data: null, Parameters: not null });
        Require(shared is [] || IsGiven.All(given => !given), "model.shared",
            "needs data on both sides, but one is a known distribution. Fix the parameter in model.known instead.");
        foreach (var (i, name) in shared.Index())
        {
            RequireSharable(name, $"model.shared[{i}]");
        }

        Family[] sampled = [.. IsGiven.Sides(given => !given).Select(side => Families[side])];
        foreach (var (name, value) in known)
        {
            Parameter[] named = Array.ConvertAll(sampled, family => Find(family, name, $"model.known.{name}"));
            Array.ForEach(named, parameter => RequireInDomain(parameter, value, "model.known"));
        }

        RequireSomeMass(sampled[0], name => known.GetValueOrDefault(name, 1), "model.known");
    }

    public Pair<Family> Families { get; }

    /// <summary>Which sides of an analysis are a known distribution.</summary>
    public Pair<bool> IsGiven { get; }

    public double? KnownThreshold(int side) =>
        Families[side].Threshold is { } index ? Known(Families[side].Parameters[index]) : null;

    /// <summary>A side's given distribution. A known parameter need not be repeated there.</summary>
    public Distribution Truth(int side)
    {
        var (family, given, path) = (Families[side], sides[side].Parameters!, $"{Pair.Names[side]}.parameters");
        foreach (var (name, value) in given)
        {
            RequireInDomain(Find(family, name, $"{path}.{name}"), value, path);
        }

        var names = family.Parameters.Select(parameter => parameter.Name);
        double ValueOf(string name) =>
            given.TryGetValue(name, out double value) || known.TryGetValue(name, out value)
                ? value
                : throw At(path, $"lack {name}. A {family.Name} distribution needs {Wording.List(names, "and")}.");
        RequireSomeMass(family, ValueOf, path);
        var truth = new Distribution(family, [.. names.Select(ValueOf)]);
        FamilyReader.RequireDistribution(truth);
        return truth;
    }

    /// <summary>Tries a formula before it is fitted, so that a slip in it is not taken for the data's fault.</summary>
    public void TryFormula(int side)
    {
        Family family = Families[side];
        var values = family.Parameters.Zip(FamilyReader.OrdinaryValues(family), (each, start) => Known(each) ?? start);
        FamilyReader.RequireDistribution(new Distribution(family, [.. values]),
            " If it is one only at other values, give those as its start. A support cannot depend on a parameter.");
    }

    public Model InUnits(Units units)
    {
        double? Standard(Parameter parameter, double? value) =>
            value is { } given ? units.Standardise(parameter, given) : null;
        double?[] Fixed(int side) => [.. Families[side].Parameters.Select(
                (each, i) => Standard(each, IsGiven[side] ? Truth(side).Parameters[i] : Known(each)))];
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

    private static void RequireInDomain(Parameter parameter, double value, string parent)
    {
        string domain = parameter.Domain == Domain.NonNegative ? "0 or more" : $"{parameter.Range}";
        Require(parameter.Allows(value), $"{parent}.{parameter.Name}", $"is {value}, but must be {domain}.");
    }

    /// <summary>Parameters that may each be zero cannot all be.</summary>
    private static void RequireSomeMass(Family family, Func<string, double> valueOf, string path)
    {
        var names = family.Parameters.Where(each => each.Domain == Domain.NonNegative).Select(each => each.Name);
        if (names.Any() && names.All(name => valueOf(name) == 0))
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
            : known.ContainsKey(name) ? "is both shared and known. Keep it in one place."
            : null;
        if (fault is not null)
        {
            throw new StudyException(path, $"{name} {fault}");
        }
    }

    private double? Known(Parameter parameter) => known.TryGetValue(parameter.Name, out double value) ? value : null;

    private Family FamilyOf(int side, string? common, Family[] catalog)
    {
        var names = catalog.Select(family => family.Name);
        string path = sides[side].Family is null ? "model.family" : $"{Pair.Names[side]}.family";
        string name = sides[side].Family
            ?? common
            ?? throw new StudyException(
                "model", $"{Pair.Names[side]} has no family. Set model.family to {Wording.List(names)}.");
        return Array.Find(catalog, family => family.Name == name)
            ?? throw At(path, $"is {Wording.Quote(name)}, which is not a family. {Wording.Suggest(name, names)}");
    }
}
