using System.Text.Json;
using System.Text.Json.Nodes;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// One entry of a study's <c>methods</c>. A method reads its options from here, which fills in their defaults and
/// leaves over, to be refused, any that the method does not take.
/// </summary>
internal sealed class MethodRequest(MethodSpec spec, string path, Design design, int target)
{
    private readonly MethodSpec named = spec with { Name = spec.Name ?? spec.Method };
    private readonly List<string> taken = ["method", "name"];
    private JsonObject? options;

    public Design Design => design;

    public int Target => target;
    private JsonObject Options => options ??= JsonSerializer.SerializeToNode(named, StudyJson.Options)!.AsObject();

    public bool Has(string key) => Options.ContainsKey(key);

    public int Count(string key, int byDefault, int least, int most)
    {
        int count = (int)Take(key, byDefault);
        return count >= least && count <= most
            ? count
            : throw StudyException.At(
                $"{path}.{key}", $"is {count:N0}, but must be from {least} to the limit of {most:N0}.");
    }

    /// <summary>An option whose words are the enum's names in kebab case.</summary>
    public TChoice Choice<TChoice>(string key, TChoice byDefault) where TChoice : struct, Enum
    {
        static string Word(TChoice choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
        var choices = Enum.GetValues<TChoice>().ToDictionary(Word);
        string word = Spelling.Among(choices.Keys, Take(key, Word(byDefault)).ToString());
        Options[key] = word;
        return choices.TryGetValue(word, out TChoice chosen)
            ? chosen
            : throw StudyException.At(
                $"{path}.{key}", $"cannot be {Wording.Quote(word)}. {Wording.Suggest(word, choices.Keys)}");
    }

    /// <param name="joint">Whether the method can take a formula in their place.</param>
    public Priors Priors(bool joint)
    {
        taken.AddRange(joint ? ["priors", "priorDensity"] : ["priors"]);
        Require(spec.Priors is null || spec.PriorDensity is null, "takes priors or priorDensity, not both. Keep one.");
        return joint && spec.PriorDensity is { } formula
            ? PriorReader.ReadJoint(formula, $"{path}.priorDensity", design.Model)
            : PriorReader.Read(spec.Priors, $"{path}.priors", design.Model);
    }

    /// <summary>Null for squared error.</summary>
    public Loss? Loss()
    {
        taken.Add("loss");
        Require(spec.Loss is null || spec.Summary is null, "takes loss or summary, not both. Keep one.");
        return spec.Loss switch
        {
            null => null,
            { Linex: { } c and not 0, Entropy: null } => new LinexLoss(c),
            { Entropy: { } q and not 0, Linex: null } => new EntropyLoss(q),
            _ => throw StudyException.At(
                $"{path}.loss", "must be {linex: c} or {entropy: q}, with a number other than 0."),
        };
    }

    /// <summary>The one that the entry names; by default the MLE.</summary>
    public Estimator Estimator()
    {
        taken.Add("estimator");
        string[] names = [.. Fitting.Estimator.All.Select(each => each.Name)];
        string name = Spelling.Among(names, spec.Estimator ?? names[0]);
        return Fitting.Estimator.All.FirstOrDefault(each => each.Name == name)
            ?? throw StudyException.At(
                $"{path}.estimator", $"cannot be {Wording.Quote(name)}. {Wording.Suggest(name, names)}");
    }

    /// <summary>Refuses the method unless an estimator can take the study's samples.</summary>
    public Estimator Usable(Estimator estimator)
    {
        if (estimator != Fitting.Estimator.Mle)
        {
            RequireIndependence();
            string? lack = estimator.Lack(design);
            Require(lack is null, $"{(spec.Estimator is null ? "" : $"of {estimator.Name} ")}{lack}. Use mle.");
        }

        return estimator;
    }

    public void RequireIndependence() =>
        Require(design.Model.PairsSide is null,
            "rests on independent samples, but these are paired. Use mle, profile or bayes.");

    /// <summary>Accepts options that this design has no use for, since another scenario of the study may.</summary>
    public void Tolerate(params string[] keys) => taken.AddRange(keys);

    /// <summary>Refuses the method unless the study is one that it applies to.</summary>
    public void Require(bool applies, string otherwise)
    {
        if (!applies)
        {
            throw new StudyException(path, $"{spec.Method} {otherwise}");
        }
    }

    /// <summary>Refuses the method, and says what is lacking, unless R follows from the multipliers.</summary>
    public void RequireMultiplier(bool knownBaseline)
    {
        const string Cure = "Or use profile or bayes.";
        Model model = design.Model;
        Family family = model.Families[model.FirstSampled];
        RequireIndependence();
        Require(model.Families.Count == 2, $"is for a study with no further samples. {Cure}");
        if (model.FixedSide is null)
        {
            Require(model.IsGiven.All(given => !given), $"needs a sample or a fixed value on each side. {Cure}");
            Require(family == model.Families.Stress,
                $"needs one family on both sides, not {family.Name} and {model.Families.Stress.Name}. {Cure}");
        }
        else
        {
            RequireOneComponent();
        }

        Require(family.Multiplier is not null, "needs a multiplier: a parameter that only scales log S or log F. "
            + $"{family.Name} has none. Use profile or bayes.");
        int place = family.Multiplier!.Index;
        int[] sampled = model.Sampled;
        Require(sampled.All(
            each => model.MultiplierIndex(each) is >= 0 and var index && !model.IsSharedMultiplier(index)),
            $"needs {family.Parameters[place].Name} to be estimated from each sample, not shared or known. {Cure}");
        bool IsLacking(int i) => i != place && (
            (knownBaseline && sampled.Any(each => model.FreeIndices[each][i] >= 0))
            || sampled.DistinctBy(each => (model.FreeIndices[each][i], model.Known[each][i])).Count() > 1);
        string[] lacking = [.. family.Parameters.Where((_, i) => IsLacking(i)).Select(each => each.Name)];
        Require(lacking is [], $"needs {Wording.List(lacking, "and")} in "
            + $"{(knownBaseline ? "" : "model.shared or ")}model.known, alike for every sample. {Cure}");
    }

    public void RequireOneComponent() =>
        Require(design.Model.System is null, "is for one component, not a system. Use profile or bayes.");

    /// <summary>The entry with its defaults filled in.</summary>
    public MethodSpec Complete()
    {
        if (options is null && named == new MethodSpec { Method = named.Method, Name = named.Name })
        {
            return named;
        }

        if (Options.Select(option => option.Key).Except(taken).FirstOrDefault() is { } spare)
        {
            throw new StudyException($"{path}.{spare}",
                $"{spec.Method} does not take {spare}. Remove it; " + $"its keys are {Wording.List(taken, "and")}.");
        }

        return Options.Deserialize<MethodSpec>(StudyJson.Options)!;
    }

    private JsonNode Take(string key, JsonNode byDefault)
    {
        taken.Add(key);
        return Options[key] ??= byDefault;
    }
}
