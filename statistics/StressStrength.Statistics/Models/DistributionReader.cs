using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Models;

/// <summary>Checks the values that a study gives to a family's parameters.</summary>
internal static class DistributionReader
{
    public static Distribution Member(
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

    public static Distribution Member(Copula copula, double theta)
    {
        Parameter parameter = copula.Parameters[0];
        Require(parameter.Range.Holds(theta) || (parameter.Closed.Low && theta == parameter.Range.Low),
            "pairs.theta",
            $"is {theta}, but for {copula.Name} must be "
            + $"{(parameter.Closed.Low ? $"{parameter.Range.Low} or more" : parameter.Range)}.");
        return new Distribution(copula, [theta]);
    }

    public static Parameter Find(Family family, string name, string path) =>
        family.Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new StudyException(path,
            $"{Wording.Printable(path)}: {family.Name} has no parameter {Wording.Quote(name)}. "
                + Wording.Suggest(name, family.Parameters.Select(parameter => parameter.Name)));

    public static void RequireInDomain(Parameter parameter, double value, string path) =>
        Require(parameter.Allows(value), path,
            $"is {value}, but must be {(parameter.IsNonNegative ? "0 or more" : parameter.Range)}.");

    /// <summary>Parameters that may each be zero cannot all be. A typed family is checked as a whole instead.</summary>
    public static void RequireSomeMass(Family family, Func<string, double> valueOf, string path)
    {
        var names = family.Parameters.Where(each => each.IsNonNegative).Select(each => each.Name);
        if (!family.Definition.IsTyped && names.Any() && names.All(name => valueOf(name) == 0))
        {
            throw new StudyException(
                path, $"{Wording.List(names, "and")} are both 0 in {path}, but one must be above 0.");
        }
    }
}
