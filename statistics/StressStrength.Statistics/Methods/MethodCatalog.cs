namespace StressStrength.Statistics.Methods;

/// <summary>The methods that a study can name. A new one is a file and a line here.</summary>
internal static class MethodCatalog
{
    private static readonly Dictionary<string, Func<MethodRequest, Method>> Makers = new()
    {
        ["mle"] = request => new Wald(request),
        ["logit"] = request => new LinkWald(request),
        ["profile"] = request => new Profile(request),
        ["boot-p"] = request => new PercentileBootstrap(request),
        ["boot-t"] = request => new StudentisedBootstrap(request),
        ["calibrated"] = request => new Calibrated(request),
        ["bayes"] = request =>
            CommonBaselinePosterior.Suits(request.Design.Model)
                ? new QuadratureBayes(request, atMode: false)
                : new Mcmc(request),
        ["mcmc"] = request => new Mcmc(request),
        ["empirical-bayes"] = request => new QuadratureBayes(request, atMode: true),
        ["lindley"] = request => new Lindley(request),
        ["amle"] = request => new Amle(request),
        ["exact"] = request => new ExactInterval(request),
        ["umvue"] = request => new Umvue(request),
        ["exact-region"] = request => new ExactRegion(request),
        ["mann-whitney"] = request => new MannWhitney(request),
    };

    private static readonly MethodSpec[] Defaults = [new() { Method = "mle" }, new() { Method = "logit" }];

    public static IEnumerable<string> Names => Makers.Keys;

    public static NamedMethod[] Read(IReadOnlyList<MethodSpec>? specs, Design design)
    {
        StudyException.Require(
            specs is not [], "methods", "is empty. Name a method, or leave the key out for mle and logit.");
        List<NamedMethod> methods = [];
        foreach (MethodSpec spec in (specs ?? Defaults)
            .Select(each => each with { Method = Spelling.Among(Names, each.Method) }))
        {
            var (path, name) = ($"methods[{methods.Count}]", spec.Name ?? spec.Method);
            var make = Makers.GetValueOrDefault(spec.Method)
                ?? throw new StudyException(
                    path, $"{Wording.Quote(spec.Method)} is not a method. {Wording.Suggest(spec.Method, Names)}");
            if (methods.Exists(earlier => earlier.Name == name))
            {
                throw new StudyException(path,
                    $"two methods are called {Wording.Quote(name)}. "
                        + $"Give one a name of its own, as in {{method: {spec.Method}, name: second}}.");
            }

            var request = new MethodRequest(spec, path, design);
            Method method = make(request);
            methods.Add(new NamedMethod(request.Complete(), method));
        }

        return [.. methods];
    }
}
