using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Models;

/// <summary>Checks the families and parameters that a study names. Values here are in the user's unit.</summary>
internal sealed class ModelReader
{
    private readonly ModelSpec spec;
    private readonly Pair<SideSpec> sides;
    private readonly Redundancy? system;
    private readonly Family[] catalog;
    private readonly Target target;

    public ModelReader(Study study, Pair<SideSpec> sides, Target target)
    {
        this.target = target;
        spec = study.Model ?? new ModelSpec();
        system = SystemOf(study.System);
        catalog =
        [
            .. FamilyCatalog.All,
            .. study.Families?.Select(entry => FamilyReader.Read(entry.Key, entry.Value)) ?? [],
        ];
        this.sides = sides;
        Families = Pair.BySide(FamilyOf);
        IsGiven = sides.Select(side =>
            side is { Data: null, Parameters: not null } && sides.Any(any => any.Data is not null)
        );
        if (spec.Shared is [_, ..] && IsGiven.Any(given => given))
        {
            throw StudyException.At(
                "model.shared",
                "needs data on both sides, but one is a known distribution. Fix the parameter in model.known instead."
            );
        }

        foreach (var (i, name) in (spec.Shared ?? []).Index())
        {
            string path = $"model.shared[{i}]";
            if (Find(Families.Strength, name, path) != Find(Families.Stress, name, path))
            {
                throw new StudyException(
                    path,
                    $"{name} means different things in {Families.Strength.Name} and {Families.Stress.Name}, so it cannot be shared."
                );
            }

            if (spec.Known?.ContainsKey(name) == true)
            {
                throw new StudyException(path, $"{name} is both shared and known. Keep it in one place.");
            }
        }

        foreach (var (name, value) in spec.Known ?? new Dictionary<string, double>())
        {
            RequireInDomain(RequireOnSampledSides(name, $"model.known.{name}"), value, "model.known");
        }

        RequireSomeMass(
            Families[IsGiven.Strength ? 1 : 0],
            name => spec.Known?.GetValueOrDefault(name, 1) ?? 1,
            "model.known"
        );
    }

    public Pair<Family> Families { get; }

    /// <summary>Which sides of an analysis are a known distribution.</summary>
    public Pair<bool> IsGiven { get; }

    public double? KnownThreshold(int side) =>
        Families[side]
            .Parameters.Where(parameter => parameter.Domain == Domain.Threshold)
            .Select(Known)
            .FirstOrDefault();

    /// <summary>A side's given distribution. A known parameter need not be repeated there.</summary>
    public Distribution Truth(int side)
    {
        Family family = Families[side];
        string path = $"{Pair.Names[side]}.parameters";
        var given = sides[side].Parameters!;
        foreach (var (name, value) in given)
        {
            RequireInDomain(Find(family, name, $"{path}.{name}"), value, path);
        }

        double ValueOf(string name) =>
            given.TryGetValue(name, out double value) || spec.Known?.TryGetValue(name, out value) == true
                ? value
                : throw StudyException.At(
                    path,
                    $"lack {name}. A {family.Name} distribution needs "
                        + $"{Wording.List(family.Parameters.Select(parameter => parameter.Name), "and")}."
                );
        RequireSomeMass(family, ValueOf, path);
        var truth = new Distribution(family, [.. family.Parameters.Select(parameter => ValueOf(parameter.Name))]);
        FamilyReader.RequireDistribution(truth);
        return truth;
    }

    /// <summary>
    /// Tries a formula that is to be fitted, so that a slip in it is not taken for a fault of the data.
    /// </summary>
    public void TryFormula(int side)
    {
        Family family = Families[side];
        double[] values = [.. family.Parameters.Zip(FamilyReader.OrdinaryValues(family), (parameter, start) => Known(parameter) ?? start)];
        FamilyReader.RequireDistribution(
            new Distribution(family, values),
            " If it is one only at other values, give those as its start. A support cannot depend on a parameter."
        );
    }

    public Model InUnits(Units units) =>
        new(
            Families,
            [.. (spec.Shared ?? []).Distinct()],
            Pair.BySide(side =>
                Families[side]
                    .Parameters.Select(
                        (parameter, i) =>
                            (IsGiven[side] ? Truth(side).Parameters[i] : Known(parameter)) is { } value
                                ? units.Standardise(parameter, value)
                                : (double?)null
                    )
                    .ToArray()
            )
        )
        {
            IsGiven = IsGiven,
            System = system,
            Target = target,
        };

    private static Redundancy? SystemOf(SystemSpec? given) =>
        given switch
        {
            null or { Needed: 1, Components: 1 } => null,
            { Components: < 1 or > Limits.Components } => throw StudyException.At(
                "system.components",
                $"is {given.Components:N0}, but must be from 1 to the limit of {Limits.Components}."
            ),
            _ when given.Needed < 1 || given.Needed > given.Components => throw StudyException.At(
                "system.needed",
                $"is {given.Needed}, but must be from 1 to the {given.Components} components."
            ),
            _ => new Redundancy(given.Needed, given.Components),
        };

    private static Parameter Find(Family family, string name, string path) =>
        family.Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new StudyException(
            path,
            $"{Wording.Printable(path)}: {family.Name} has no parameter {Wording.Quote(name)}. "
                + Wording.Suggest(name, family.Parameters.Select(parameter => parameter.Name))
        );

    private static void RequireInDomain(Parameter parameter, double value, string parent)
    {
        if (!parameter.Allows(value))
        {
            string domain = parameter.Domain == Domain.NonNegative ? "0 or more" : $"{parameter.Range}";
            throw StudyException.At($"{parent}.{parameter.Name}", $"is {value}, but must be {domain}.");
        }
    }

    /// <summary>Parameters that may each be zero cannot all be.</summary>
    private static void RequireSomeMass(Family family, Func<string, double> valueOf, string path)
    {
        string[] names =
        [
            .. family.Parameters.Where(each => each.Domain == Domain.NonNegative).Select(each => each.Name),
        ];
        if (names.Length > 0 && names.All(name => valueOf(name) == 0))
        {
            throw new StudyException(
                path,
                $"{Wording.List(names, "and")} are both 0 in {path}, but one must be above 0."
            );
        }
    }

    private double? Known(Parameter parameter) =>
        spec.Known?.TryGetValue(parameter.Name, out double value) == true ? value : null;

    private Parameter RequireOnSampledSides(string name, string path) =>
        IsGiven.Sides(given => !given).Select(side => Find(Families[side], name, path)).ToArray()[0];

    private Family FamilyOf(int side)
    {
        var names = catalog.Select(family => family.Name);
        string path = sides[side].Family is null ? "model.family" : $"{Pair.Names[side]}.family";
        string name = sides[side].Family
            ?? spec.Family
            ?? throw new StudyException(
                "model",
                $"{Pair.Names[side]} has no family. Set model.family to {Wording.List(names)}."
            );
        return Array.Find(catalog, family => family.Name == name)
            ?? throw StudyException.At(
                path,
                $"is {Wording.Quote(name)}, which is not a family. {Wording.Suggest(name, names)}"
            );
    }
}
