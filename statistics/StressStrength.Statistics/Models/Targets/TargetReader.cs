namespace StressStrength.Statistics.Models;

/// <summary>
/// Reads one target's formula. Each of its own words first stands for a variable with known bounds, from which the
/// target's range follows.
/// </summary>
internal sealed class TargetReader(PerSide<Family> families, PerSide<string> names, PerSide<bool> hasParameters)
    : IVocabulary
{
    private const string Mean = "mean";

    private static readonly string[] Functions = ["cdf", "survival", "density", "hazard", "quantile"];
    private static readonly TargetRange[] Ranges = [TargetRange.Probability, TargetRange.Positive, TargetRange.Real];
    private static readonly Cache<(PerSide<Family>, string), Target[]> Known = new();

    private readonly TargetBuilder builder = new(families);
    private readonly List<Expr> meanings = [];
    private readonly List<Interval> bounds = [];
    private bool inMean;
    private int? over;

    public IEnumerable<string> Words => names.Values.Append(Mean);

    /// <summary>
    /// R, and then a study's own targets. Equal studies get the same array, and so share compiled code.
    /// </summary>
    /// <param name="specs">As the study gives them.</param>
    /// <param name="families">Each side's.</param>
    /// <param name="names">Likewise.</param>
    /// <param name="hasParameters">Whether a side's parameters can be named.</param>
    public static Target[] Read(IReadOnlyDictionary<string, TargetSpec>? specs, PerSide<Family> families,
        PerSide<string> names, PerSide<bool> hasParameters)
    {
        bool paired = families.Any(family => family is Copula);
        if (specs is null or { Count: 0 } && !paired)
        {
            return Target.Reliability.Alone;
        }

        StudyException.Require(
            !(specs?.Count > Limits.Targets), "targets", $"are more than the limit of {Limits.Targets}.");
        StudyException.Require(!paired || CanRunOver(families.Stress), "pairs",
            $"cannot have a {families.Stress.Name} stress, whose support moves and which has no quantile "
            + "formula. Give the family its quantile.");
        return Known.Get(
            (families, $"{names} {hasParameters} {System.Text.Json.JsonSerializer.Serialize(specs)}"), () =>
            [
                paired ? new TargetBuilder(families).PairedReliability() : Target.Reliability,
                .. specs?.Select(each => new TargetReader(families, names, hasParameters).Read(each.Key, each.Value))
                    ?? [],
            ]);
    }

    /// <summary>A formula in the variables of a <see cref="Target"/> that has no integral and no root.</summary>
    public static Expr ReadInParameters(string formula, string path, Model model)
    {
        var reader = new TargetReader(model.Families, model.Names, model.Families.Select(_ => true));
        Expr value = FormulaParser.Parse(formula, path, reader).With(reader.meanings);
        return reader.builder.Complete(path, TargetRange.Real, value) is { Means: [], Roots: [] } && !(value.Value <= 0)
            ? value
            : throw StudyException.At(path,
                "must be a positive formula in the parameters, such as 1 / strength.shape, "
                    + "with no mean or searched quantile.");
    }

    public Expr? Read(FormulaParser parser, string word, int place)
    {
        if (word == Mean)
        {
            return ReadMean(parser, place);
        }

        int side = Array.IndexOf(names.Values, Spelling.Among(names.Values, word));
        return side < 0 ? null : parser.Skip(".") ? ReadMember(parser, side) : ReadValue(parser, side, place);
    }

    /// <summary>Nodes that stay put cannot follow an end of the support.</summary>
    private static bool CanRunOver(Family family) => family.Formulas is not { HasMovingEnd: true, Inverse: null };

    private Target Read(string name, TargetSpec spec)
    {
        string path = $"targets.{Wording.Printable(name)}";
        StudyException.Require(name.Length > 0 && name != Target.Reliability.Name, "targets",
            $"has one called {Wording.Quote(name)}. Give it another name; R is always estimated.");
        Expr written = FormulaParser.Parse(spec.Formula, path, this), value = written.With(meanings);
        StudyException.Require(
            value.HasVariable, path, "depends on no sample. Write one such as strength.quantile(0.1).");
        string[] words = Array.ConvertAll(Ranges, each => each.Name);
        TargetRange range = spec.Range is null
            ? Interval.Of(written, bounds) switch
            {
                ( >= 0, <= 1) => TargetRange.Probability,
                ( >= 0, _) => TargetRange.Positive,
                _ => TargetRange.Real,
            }
            : Array.Find(Ranges, each => each.Name == Spelling.Among(words, spec.Range))
                ?? throw StudyException.At(
                    $"{path}.range", $"cannot be {Wording.Quote(spec.Range)}. {Wording.Suggest(spec.Range, words)}");
        return builder.Complete(
            name, range, range.HasLowEnd ? Expr.Log(value) - (range.HasHighEnd ? Expr.Log(1 - value) : 0) : value);
    }

    private Expr Stand(Expr meaning, Interval range)
    {
        meanings.Add(meaning);
        bounds.Add(range);
        return Expr.Variable(meanings.Count - 1, range.Low >= 0);
    }

    private Expr ReadMean(FormulaParser parser, int place)
    {
        if (inMean)
        {
            throw parser.Fault(place, Mean, "inside another. Take it out, as in mean(strength^2) - mean(strength)^2.");
        }

        (inMean, over) = (true, null);
        Expr inside = parser.Bracketed();
        int side = over ?? throw parser.Fault(
            place, Mean, "but no sample's bare name inside it. Write one such as mean(strength).");
        (inMean, over) = (false, null);
        return Stand(builder.Mean(side, inside.With(meanings)), Interval.Of(inside, bounds));
    }

    private Expr ReadValue(FormulaParser parser, int side, int place)
    {
        var (family, name) = (families[side], names[side]);
        string? fault =
            family is Copula ? "which is no sample. Write pairs.theta."
            : !inMean
                ? $"which stands for a random value. Write mean({name}), or a dot and a name, as in "
                    + $"{name}.quantile(0.5)."
            : over is { } other && other != side
                ? $"but this mean is already over {names[other]}. Use one sample's bare name in each mean."
            : !CanRunOver(family)
                ? $"but {family.Name} has a support that moves and no quantile formula. Give the family its quantile."
            : null;
        over = fault is null ? side : throw parser.Fault(place, name, fault);
        return Stand(builder.ValueOf(side), new(family.Support.Low, family.Support.High));
    }

    private Expr ReadMember(FormulaParser parser, int side)
    {
        Family family = families[side];
        string[] own = [.. family.Parameters.Select(each => each.Name)],
            all = [.. own, .. family is Copula or FixedValue ? [] : Functions];
        int place = parser.Place;
        string word = Spelling.Among(all, parser.Name());
        if (!hasParameters[side] && !Functions.Contains(word))
        {
            throw parser.Fault(
                place, word,
                    $"but the {names[side]} is drawn from another family than is fitted, so a parameter has "
                    + "no true value.");
        }

        if (Array.IndexOf(own, word) is >= 0 and var index)
        {
            // An estimate may lie on a closed end, where a log or a logit would have no value.
            Parameter parameter = family.Parameters[index];
            return Stand(builder.Parameter(side, index), parameter.Closed.Any && parameter.Domain == Domain.Bounded
                ? Interval.Line
                : new(parameter.Range.Low, parameter.Range.High));
        }

        return all.Contains(word)
            ? ReadFunction(side, word, parser.Bracketed().With(meanings), problem => parser.Fault(place, word, problem))
            : throw parser.Fault(place, word,
                $"which the {names[side]}'s {family.Name} distribution does not have. {Wording.Suggest(word, all)}");
    }

    private Expr ReadFunction(int side, string function, Expr at, Func<string, StudyException> fault)
    {
        Family family = families[side];
        Expr Log(Term term) => builder.Log(side, term, at, over);
        return function switch
        {
            "cdf" => Stand(Expr.Exp(Log(Term.Cdf)), Interval.Unit),
            "survival" => Stand(Expr.Exp(Log(Term.Survival)), Interval.Unit),
            "quantile" when at.Value is <= 0 or >= 1 =>
                throw fault($"at {at.Value}, but a probability must lie between 0 and 1."),
            "quantile" => Stand(
                builder.Quantile(side, at)
                    ?? throw fault($"but {family.Name} has no quantile formula, so its probability must be a number."),
                new(family.Support.Low, family.Support.High)),
            _ when at.ByRow && over != side && family.Formulas.HasMovingEnd => throw fault(
                $"inside a mean over another sample, but {family.Name}'s may jump where its support ends. "
                + $"Take the mean over {names[side]} instead."),
            _ => Stand(
                Expr.Exp(Log(Term.Density) - (function == "hazard" ? Log(Term.Survival) : 0)), Interval.Positive),
        };
    }
}
