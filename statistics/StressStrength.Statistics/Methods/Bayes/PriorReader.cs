using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Methods;

/// <summary>Matches the priors of a method to the free parameters of its model.</summary>
internal static class PriorReader
{
    /// <summary>What the prior on a multiplier is called, in the families that have such a rule.</summary>
    private const string Rate = "rate";

    public static Priors Read(IReadOnlyDictionary<string, PriorSpec>? specs, string path, Model model)
    {
        specs ??= new Dictionary<string, PriorSpec>();
        string[][] keys = [.. model.Free.Select((_, index) => KeysOf(model, index))];
        if (specs.Keys.Except(keys.SelectMany(some => some)).FirstOrDefault() is { } stray)
        {
            throw new StudyException($"{path}.{stray}",
                $"{path} has {Wording.Quote(stray)}, which takes no prior in this model. "
                    + Wording.Suggest(stray, keys.SelectMany(some => some.Reverse()).Distinct()));
        }

        Prior PriorOf(FreeParameter free, int index)
        {
            string? key = keys[index].FirstOrDefault(specs.ContainsKey);
            Prior prior = key is null ? Default(free.Parameter) : Given(specs[key], $"{path}.{key}", free.Parameter);
            return Priors.IsOnMultiplier(model, index) ? prior : Standardise(prior, free.Parameter, model.Units);
        }

        return new Priors(model, [.. model.Free.Select(PriorOf)]);
    }

    public static Priors ReadJoint(string formula, string path, Model model) =>
        new(model, [.. model.Free.Select(free => Prior.Uniform(free.Parameter.Range.Low, free.Parameter.Range.High))])
        {
            LogJoint = Expr.Log(TargetReader.ReadInParameters(formula, path, model)),
        };

    /// <summary>
    /// The keys that can set a parameter's prior, the most specific first. A shared scale stands for two multipliers,
    /// and so has none.
    /// </summary>
    private static string[] KeysOf(Model model, int index)
    {
        var (parameter, sides) = model.Free[index];
        bool isRate = Priors.IsOnMultiplier(model, index) && model.Families[sides[0]].Definition.HasRatePrior;
        string name = isRate ? Rate : parameter.Name;
        return sides is [int side] ? [$"{model.Names[side]}.{name}", name]
            : isRate && model.Families.Any(family => family.Multiplier is { IsParameter: false }) ? []
            : [name];
    }

    private static Prior Default(Parameter parameter) =>
        parameter is { Domain: Domain.Positive, HasFlatPrior: false }
            ? Prior.Gamma(0, 0)
            : Prior.Uniform(parameter.Range.Low, parameter.Range.High);

    private static Prior Given(PriorSpec spec, string path, Parameter parameter)
    {
        const string Forms =
            "must be {gamma: [shape, rate]} with neither negative, or {uniform: [low, high]} with low below high.";
        var (name, range) = (parameter.Name, parameter.Range);
        if (spec is { Gamma: [var shape, var rate], Uniform: null })
        {
            Require(parameter.Domain != Domain.Ceiling, path, "is on the end of a support. Use a uniform prior.");
            Require(range.Low == 0 || (range == Support.Line && parameter.Domain != Domain.Bounded), path,
                $"starts at 0, but {name} is {range}. Use a uniform prior.");
            Require(shape != 0 || parameter.Domain == Domain.Positive, path,
                $"makes the posterior improper, because {name} can be 0. Use a shape above 0, or leave it flat.");
            Require(shape >= 0 && rate >= 0, path, Forms);
            return Prior.Gamma(shape, rate) with { High = range.High };
        }

        var (low, high) = spec is { Uniform: [var from, var to], Gamma: null } ? (from, to) : throw At(path, Forms);
        Require(!(range.Low == 0 && low < 0), path, "starts below 0, but the parameter cannot be negative.");
        Require(
            low >= range.Low && high <= range.High, path, $"reaches beyond the parameter's values, which are {range}.");
        Require(low < high, path, Forms);
        return Prior.Uniform(low, high);
    }

    private static Prior Standardise(Prior prior, Parameter parameter, Units units) =>
        new(prior.Shape, prior.Rate * Math.Pow(units.Size, parameter.UnitPower),
            units.Standardise(parameter, prior.Low), units.Standardise(parameter, prior.High));
}
