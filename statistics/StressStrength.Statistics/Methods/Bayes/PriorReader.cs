using StressStrength.Statistics.Families;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Methods;

/// <summary>Matches the priors of a method to the free parameters of its model.</summary>
internal static class PriorReader
{
    /// <summary>What the prior on a multiplier is called, in the families that have such a rule.</summary>
    private const string Rate = "rate";

    public static Priors Read(IReadOnlyDictionary<string, PriorSpec>? specs, string path, Design design)
    {
        specs ??= new Dictionary<string, PriorSpec>();
        Model model = design.Model;
        string[][] keys = [.. model.Free.Select((_, index) => KeysOf(model, index))];
        if (specs.Keys.Except(keys.SelectMany(some => some)).FirstOrDefault() is { } stray)
        {
            throw new StudyException(
                $"{path}.{stray}",
                $"{path} has {Wording.Quote(stray)}, which takes no prior in this model. "
                    + Wording.Suggest(stray, keys.SelectMany(some => some.Reverse()).Distinct())
            );
        }

        return new Priors(
            model,
            design.Units,
            [
                .. model.Free.Select(
                    (free, index) =>
                    {
                        bool multiplier = Priors.IsOnMultiplier(model, index);
                        string? key = keys[index].FirstOrDefault(specs.ContainsKey);
                        Prior prior = key is null
                            ? Default(free.Parameter)
                            : Given(specs[key], $"{path}.{key}", free.Parameter);
                        return multiplier ? prior : Standardise(prior, free.Parameter, design.Units);
                    }
                ),
            ]
        );
    }

    /// <summary>
    /// The keys that can set a parameter's prior, the most specific first. A shared scale stands for two multipliers,
    /// and so has none.
    /// </summary>
    private static string[] KeysOf(Model model, int index)
    {
        var (parameter, sides) = model.Free[index];
        bool isRate = Priors.IsOnMultiplier(model, index) && model.Families[sides[0]].Definition.HasRatePrior;
        string name = isRate ? Rate : parameter.Name;
        return sides is [int side] ? [$"{Pair.Names[side]}.{name}", name]
            : isRate && model.Families.Any(family => family.Multiplier is { IsParameter: false }) ? []
            : [name];
    }

    private static Prior Default(Parameter parameter) =>
        parameter is { Domain: Domain.Positive, HasFlatPrior: false }
            ? Prior.Gamma(0, 0)
            : Prior.Uniform(parameter.Range.Low, parameter.Range.High);

    private static Prior Given(PriorSpec spec, string path, Parameter parameter) =>
        spec switch
        {
            { Gamma: [_, _], Uniform: null } when parameter is { Domain: Domain.Bounded, Range.Low: not 0 } =>
                throw StudyException.At(
                    path,
                    $"starts at 0, but {parameter.Name} is {parameter.Range}. Use a uniform prior."
                ),
            { Gamma: [0, _], Uniform: null } when parameter.Domain != Domain.Positive => throw StudyException.At(
                path,
                $"makes the posterior improper, because {parameter.Name} can be 0. Use a shape above 0, or leave it flat."
            ),
            { Gamma: [>= 0 and var shape, >= 0 and var rate], Uniform: null } => Prior.Gamma(shape, rate) with
            {
                High = parameter.Range.High,
            },
            { Uniform: [var low, var high], Gamma: null }
                when low < parameter.Range.Low || high > parameter.Range.High => throw StudyException.At(
                path,
                parameter.Range.Low == 0 && low < 0
                    ? "starts below 0, but the parameter cannot be negative."
                    : $"reaches beyond the parameter's values, which are {parameter.Range}."
            ),
            { Uniform: [var low, var high], Gamma: null } when low < high => Prior.Uniform(low, high),
            _ => throw StudyException.At(
                path,
                "must be {gamma: [shape, rate]} with neither negative, or {uniform: [low, high]} with low below high."
            ),
        };

    private static Prior Standardise(Prior prior, Parameter parameter, Units units) =>
        new(
            prior.Shape,
            prior.Rate * Math.Pow(units.Size, parameter.UnitPower),
            units.Standardise(parameter, prior.Low),
            units.Standardise(parameter, prior.High)
        );
}
