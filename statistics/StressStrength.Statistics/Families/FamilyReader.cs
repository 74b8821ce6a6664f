using System.Text.Json;
using System.Text.RegularExpressions;
using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Families;

/// <summary>Turns a family as a study defines it into one that can be fitted, or says why it cannot.</summary>
internal static partial class FamilyReader
{
    private const int MostParameters = 4;

    /// <summary>One text gives one family, so that a study's scenarios share what is compiled for it.</summary>
    private static readonly Cache<(string Name, string Spec), Family> Known = new();

    /// <summary>These get gamma(0, 0) by default, as in the families that are built in.</summary>
    private static readonly string[] ScaleFree = ["rate", "shape", "sd", "sdLog"];

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9_]{0,39}\z")]
    private static partial Regex Name { get; }

    public static Family Read(string name, FamilySpec spec) =>
        Known.Get((name, JsonSerializer.Serialize(spec, StudyJson.Options)), () => Define(name, spec));

    /// <summary>Values that are unlikely to be special to a formula, as equal ones or 1 might be.</summary>
    public static double[] OrdinaryValues(Family family) => [.. family.Parameters.Select(
        (parameter, i) => parameter.Start ?? Math.Round(parameter.Range.FromAxis(0.2 + (0.1 * i)), 10))];

    private static Family Define(string name, FamilySpec spec)
    {
        string path = $"families.{Wording.Printable(name)}";
        Require(FamilyCatalog.Find(name) is null, path, "has the name of a family that is built in. Choose another.");
        Require(
            spec.Cdf is null != spec.Survival is null, path, "needs one of the keys cdf and survival, and not both.");
        Require(spec.Parameters.Count is >= 1 and <= MostParameters, $"{path}.parameters",
            $"has {spec.Parameters.Count:N0} names, but needs from 1 to the limit of {MostParameters}.");
        Parameter[] parameters =
            [.. spec.Parameters.Select(entry => ParameterOf(entry.Key, entry.Value, $"{path}.parameters"))];
        Support support = SupportOf(spec.Support ?? ValueRange.Positive, $"{path}.support");
        foreach (var (key, value) in spec.Start ?? new Dictionary<string, double>())
        {
            int i = Array.FindIndex(parameters, each => each.Name == key);
            Require(i >= 0, $"{path}.start",
                $"has {Wording.Quote(key)}, which is not a parameter. {Wording.Suggest(key, spec.Parameters.Keys)}");
            Support range = parameters[i].Range;
            Require(range.Holds(value), $"{path}.start.{key}", $"is {value}, but must be {range}.");
            parameters[i] = parameters[i] with { Start = value };
        }

        Family family = new FamilyDefinition(name, parameters)
        {
            Support = support with
            {
                Farthest = support.Stretched ? Support.FarthestStretched : Support.FarthestOnLine,
            },
            Survival = spec.Survival,
            Cdf = spec.Cdf,
            Quantile = spec.Quantile,
            IsTyped = true,
        };
        string? unused = family.WrittenCdf.ByRow
            ? parameters.Where((_, i) => !family.WrittenCdf.Uses(family.Variables[i])).FirstOrDefault()?.Name
            : "x";
        Require(unused is null, $"{path}.{(spec.Cdf is null ? "survival" : "cdf")}",
            $"is not a distribution with these parameters: it does not depend on {unused}.");
        Require(spec.Quantile is null || !spec.Parameters.ContainsKey("p"), $"{path}.quantile",
            "is written in p, which is also a parameter here. Rename the parameter.");

        // A slip in the quantile is reported now, even if the study does not use the family.
        _ = family.GivenInverse;
        return family;
    }

    /// <summary>Refuses a formula that is no distribution at these parameters, which the remark may explain.</summary>
    public static void RequireDistribution(Distribution at, string remark = "")
    {
        if (DistributionCheck.Fault(at) is { } fault)
        {
            var values = at.Family.Parameters.Zip(at.Parameters, (parameter, value) =>
                $"{parameter.Name} = {value:G4}");
            throw At(at.Family.Path, $"is not a distribution at {Wording.List(values, "and")}: {fault}.{remark}");
        }
    }

    private static Parameter ParameterOf(string name, ValueRange range, string parent)
    {
        Require(Name.IsMatch(name) && !FormulaParser.Reserved.Contains(name), parent,
            $"has {Wording.Quote(name)}. A parameter's name is a word, and not x, pi or a function's.");
        Domain domain =
            range == ValueRange.Positive ? Domain.Positive
            : range == ValueRange.Real ? Domain.Real
            : Domain.Bounded;
        return new Parameter(name, domain)
        {
            Range = SupportOf(range, $"{parent}.{name}"),
            HasFlatPrior = !ScaleFree.Contains(name),
        };
    }

    private static Support SupportOf(ValueRange range, string path)
    {
        Require(
            range.Low < range.High, path, $"is [{range.Low}, {range.High}], but its low end must be below its high one."
        );
        return new Support(range.Low, range.High, Stretched: range != ValueRange.Real);
    }
}
