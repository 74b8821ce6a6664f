using System.Text.RegularExpressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Formulas;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Validation;

/// <summary>Turns a family as a study defines it into one that can be fitted, or says why it cannot.</summary>
internal static partial class FamilyReader
{
    /// <summary>These get gamma(0, 0) by default, as in the families that are built in.</summary>
    private static readonly string[] ScaleFree = ["rate", "shape", "sd", "sdLog"];

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9_]{0,39}\z")]
    private static partial Regex Name { get; }

    public static FormulaFamily Read(string name, FamilySpec spec)
    {
        string path = PathOf(name);
        Require(FamilyCatalog.Find(name) is null, path, "has the name of a family that is built in. Choose another.");
        Require(
            spec.Cdf is null != spec.Survival is null,
            path,
            "needs one of the keys cdf and survival, and not both."
        );
        Require(
            spec.Parameters.Count is >= 1 and <= Jet.Variables,
            $"{path}.parameters",
            $"has {spec.Parameters.Count:N0} names, but needs from 1 to the limit of {Jet.Variables}."
        );
        Parameter[] parameters =
        [
            .. spec.Parameters.Select(entry => ParameterOf(entry.Key, entry.Value, $"{path}.parameters")),
        ];
        Support support = SupportOf(spec.Support ?? ValueRange.Positive, $"{path}.support");
        support = support with { Farthest = support.Stretched ? 700 : 1e150 };

        var names = parameters
            .Index()
            .ToDictionary(each => each.Item.Name, each => Expr.Variable(each.Index + 1, each.Item.Range.Low >= 0));
        string key = $"{path}.{(spec.Cdf is null ? "survival" : "cdf")}";
        Expr given = FormulaParser.Parse(
            spec.Cdf ?? spec.Survival!,
            key,
            new Dictionary<string, Expr>(names) { ["x"] = support.Value(Expr.Variable(0)) }
        );
        var family = new FormulaFamily(name, parameters, support, spec.Cdf is null ? 1 - given : given)
        {
            Quantile = spec.Quantile is null ? null : QuantileOf(spec.Quantile, $"{path}.quantile", names, support),
            GivenStart = StartOf(spec.Start, $"{path}.start", parameters),
        };
        foreach (var (variable, needed) in names.Keys.Prepend("x").Index())
        {
            Require(
                family.Cdf.Uses(variable),
                key,
                $"is not a distribution with these parameters: it does not depend on {needed}."
            );
        }

        return family;
    }

    /// <summary>Refuses a formula that is no distribution at these parameters, which the remark may explain.</summary>
    public static void RequireDistribution(Distribution at, string remark = "")
    {
        if (DistributionCheck.Fault(at) is { } fault)
        {
            var values = at.Family.Parameters.Zip(at.Parameters, (parameter, value) =>
                $"{parameter.Name} = {value:G4}"
            );
            throw StudyException.At(
                PathOf(at.Family.Name),
                $"is not a distribution at {Wording.List(values, "and")}: {fault}.{remark}"
            );
        }
    }

    private static string PathOf(string name) => $"families.{Wording.Printable(name)}";

    private static Parameter ParameterOf(string name, ValueRange range, string parent)
    {
        Require(
            Name.IsMatch(name) && !FormulaParser.Reserved.Contains(name),
            parent,
            $"has {Wording.Quote(name)}. A parameter's name is a word, and not x, pi or a function's."
        );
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
            range.Low < range.High,
            path,
            $"is [{range.Low}, {range.High}], but its low end must be below its high one."
        );
        return new Support(range.Low, range.High, Stretched: range != ValueRange.Real);
    }

    /// <summary>In the cumulative hazard h, 1 − p is exp(−h), and so keeps its digits.</summary>
    private static Tape QuantileOf(string text, string path, Dictionary<string, Expr> names, Support support)
    {
        Require(
            !names.ContainsKey("p"),
            path,
            "is written in p, which is also a parameter here. Rename the parameter."
        );
        Expr p = 1 - Expr.Exp(-Expr.Variable(0, positive: true));
        return new Tape(
            support.Position(FormulaParser.Parse(text, path, new Dictionary<string, Expr>(names) { ["p"] = p }))
        );
    }

    private static double?[] StartOf(IReadOnlyDictionary<string, double>? start, string path, Parameter[] parameters)
    {
        foreach (var (name, value) in start ?? new Dictionary<string, double>())
        {
            Parameter? parameter = Array.Find(parameters, each => each.Name == name);
            Require(
                parameter is not null,
                path,
                $"has {Wording.Quote(name)}, which is not a parameter. {Wording.Suggest(name, parameters.Select(each => each.Name))}"
            );
            Require(parameter!.Range.Holds(value), $"{path}.{name}", $"is {value}, but must be {parameter.Range}.");
        }

        return
        [
            .. parameters.Select(each =>
                start?.TryGetValue(each.Name, out double value) == true ? value : (double?)null
            ),
        ];
    }

    private static void Require(bool holds, string path, string otherwise)
    {
        if (!holds)
        {
            throw StudyException.At(path, otherwise);
        }
    }
}
