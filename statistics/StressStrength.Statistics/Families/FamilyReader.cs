using System.Text.Json;
using System.Text.RegularExpressions;
using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Families;

/// <summary>Turns a family as a study defines it into one that can be fitted, or says why it cannot.</summary>
internal static partial class FamilyReader
{
    private const int MostParameters = 6;

    /// <summary>One text gives one family, so that a study's scenarios share what is compiled for it.</summary>
    private static readonly Cache<(string Name, string Spec), Family> Known = new();

    /// <summary>These get gamma(0, 0) by default, as in the families that are built in.</summary>
    private static readonly string[] ScaleFree = ["rate", "shape", "sd", "sdLog"];

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9_]{0,39}\z")]
    private static partial Regex Name { get; }

    public static Family Read(string name, FamilySpec spec) =>
        Known.Get((name, JsonSerializer.Serialize(spec, StudyJson.Options)), () => Define(name, spec));

    /// <summary>Values that are unlikely to be special to a formula, as equal ones or 1 might be.</summary>
    public static double[] OrdinaryValues(Family family, Func<Parameter, double?>? known = null)
    {
        double? Given(int i) => known?.Invoke(family.Parameters[i]) ?? family.Parameters[i].Start;
        double[] values = [.. family.Parameters.Select(
            (parameter, i) => Given(i) ?? Math.Round(parameter.Range.FromAxis(0.2 + (0.1 * i)), 10))];

        // A support must begin before it ends.
        Support support = new Distribution(family, values).Support;
        if (support.Low >= support.High && family.Ceiling is { } high && Given(high) is null)
        {
            values[high] = support.Low + 1.3;
        }
        else if (support.Low >= support.High && family.Threshold is { } low && Given(low) is null)
        {
            values[low] = support.High > 0 ? 0.3 * support.High : support.High - 1.3;
        }

        return values;
    }

    private static Family Define(string name, FamilySpec spec)
    {
        string path = $"families.{Wording.Printable(name)}";
        Require(
            spec.Cdf is null != spec.Survival is null, path, "needs one of the keys cdf and survival, and not both.");
        Require(spec.Parameters.Count is >= 1 and <= MostParameters, $"{path}.parameters",
            $"has {spec.Parameters.Count:N0} names, but needs from 1 to the limit of {MostParameters}.");
        Parameter[] parameters =
            [.. spec.Parameters.Select(entry => ParameterOf(entry.Key, entry.Value, $"{path}.parameters"))];
        Support support = SupportOf(spec.Support ?? ValueRange.Positive, parameters, $"{path}.support");
        foreach (var (key, value) in spec.Start ?? new Dictionary<string, double>())
        {
            int i = Array.FindIndex(parameters, each => each.Name == key);
            Require(i >= 0, $"{path}.start",
                $"has {Wording.Quote(key)}, which is not a parameter. {Wording.Suggest(key, spec.Parameters.Keys)}");
            Support range = parameters[i].Range;
            Require(range.Holds(value)
                || (spec.Parameters[key].IsClosed && (value == range.Low || value == range.High)),
                $"{path}.start.{key}", $"is {value}, but must be {range}.");
            parameters[i] = parameters[i] with { Start = value };
        }

        Family family = new FamilyDefinition(name, parameters)
        {
            Support = support.WithinDoubles,
            Survival = spec.Survival,
            Cdf = spec.Cdf,
            Quantile = spec.Quantile,
            IsTyped = true,
        };
        string? unused = family.WrittenCdf.ByRow
            ? parameters.Where((_, i) => i != family.Threshold && !family.WrittenCdf.Uses(family.Variables[i]))
                .FirstOrDefault()?.Name
            : "x";
        Require(unused is null, $"{path}.{(spec.Cdf is null ? "survival" : "cdf")}",
            $"is not a distribution with these parameters: it does not depend on {unused}.");
        Require(spec.Quantile is null || !spec.Parameters.ContainsKey("p"), $"{path}.quantile",
            "is written in p, which is also a parameter here. Rename the parameter.");

        // A slip in the quantile is reported now, even if the study does not use the family.
        _ = family.GivenInverse;
        return family.Definition with
        {
            Parameters = [.. spec.Parameters.Values.Select(
                (range, i) => ClosedEnds.Close(family.Definition, i, range.IsClosed))],
        };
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
        Require(Name.IsMatch(name) && name is not ("x" or "pi"), parent,
            $"has {Wording.Quote(name)}. A parameter's name is a word, and not x or pi.");
        Require(range is { LowParameter: null, HighParameter: null }, $"{parent}.{name}",
            "has an end that is not a number or inf. Only an end of the support can be a parameter.");
        range = range with { IsClosed = false };
        Domain domain =
            range == ValueRange.Positive ? Domain.Positive
            : range == ValueRange.Real ? Domain.Real
            : Domain.Bounded;
        return new Parameter(name, domain)
        {
            Range = RangeOf(range, $"{parent}.{name}"),
            HasFlatPrior = !ScaleFree.Contains(name),
        };
    }

    /// <summary>Marks the parameters that are its ends. With one, positions are the values themselves.</summary>
    private static Support SupportOf(ValueRange range, Parameter[] parameters, string path)
    {
        Support? RangeOfEnd(string? name, Domain domain)
        {
            if (name is null)
            {
                return null;
            }

            int i = Array.FindIndex(parameters, each => each.Name == name);
            Require(i >= 0, path, $"has {Wording.Quote(name)}, which is not a number, inf or a parameter. "
                + Wording.Suggest(name, parameters.Select(each => each.Name)));
            parameters[i] = parameters[i] with { Domain = domain };
            return parameters[i].Range;
        }

        Require(range.LowParameter is null || range.LowParameter != range.HighParameter, path,
            "begins and ends at the same parameter.");
        var (low, high) =
            (RangeOfEnd(range.LowParameter, Domain.Threshold), RangeOfEnd(range.HighParameter, Domain.Ceiling));
        Support widest = RangeOf(new(low?.Low ?? range.Low, high?.High ?? range.High), path);
        return (low ?? high) is null ? widest : widest with { Stretched = false };
    }

    private static Support RangeOf(ValueRange range, string path)
    {
        Require(
            range.Low < range.High, path, $"is [{range.Low}, {range.High}], but its low end must be below its high one."
        );
        return new Support(range.Low, range.High, Stretched: range != ValueRange.Real);
    }
}
