namespace StressStrength.Statistics.Methods;

/// <summary>The methods that a study can name. A new one is a file and a line here.</summary>
internal static class MethodCatalog
{
    /// <summary>The one method that needs no family.</summary>
    public const string Ranks = "mann-whitney";

    /// <summary>Each gives null for a target that it has nothing to say of.</summary>
    private static readonly Dictionary<string, Func<MethodRequest, Method?>> Makers = new(
        [
            new("mle", request => new Wald(request)),
            new("logit", request => new LinkWald(request)),
            new("profile", request => new Profile(request)),
            new("boot-p", request => new PercentileBootstrap(request)),
            new("boot-t", request => new StudentisedBootstrap(request)),
            new("calibrated", request => new Calibrated(request)),
            new("pivotal", request => new Pivotal(request)),
            new("bayes", request =>
                QuadratureBayes.Suits(request) ? new QuadratureBayes(request, atMode: false) : new Mcmc(request)),
            new("mcmc", request => new Mcmc(request)),
            new("empirical-bayes", ForR(request => new QuadratureBayes(request, atMode: true))),
            new("lindley", request => LindleyAtMle.IsWanted(request)
                ? new LindleyAtMle(request)
                : request.Target == 0
                ? new Lindley(request)
                : null),
            new("tierney-kadane", request => new TierneyKadane(request)),
            new("amle", ForR(request => new Amle(request))),
            new("exact", ForR(request => new ExactInterval(request))),
            new("umvue", ForR(request => new Umvue(request))),
            new("exact-region", ForR(request => new ExactRegion(request))),
            new(Ranks, ForR(request => new MannWhitney(request))),
            .. Estimator.All.Skip(1).Select(estimator => KeyValuePair.Create<string, Func<MethodRequest, Method?>>(
                estimator.Name, request =>
                    estimator is Distance ? new PointEstimate(request, estimator) : new Wald(request, estimator))),
        ]);

    private static readonly MethodSpec[] Defaults = [new() { Method = "mle" }, new() { Method = "logit" }];

    public static IEnumerable<string> Names => Makers.Keys;

    /// <summary>Those that serve one target.</summary>
    public static NamedMethod[] Read(IReadOnlyList<MethodSpec>? specs, Design design, int target)
    {
        StudyException.Require(
            specs is not [], "methods", "is empty. Name a method, or leave the key out for mle and logit.");
        List<NamedMethod> methods = [];
        foreach (var (i, given) in (specs ?? Defaults).Index())
        {
            MethodSpec spec = given with { Method = Spelling.Among(Names, given.Method) };
            var (path, name) = ($"methods[{i}]", spec.Name ?? spec.Method);
            var make = Makers.GetValueOrDefault(spec.Method)
                ?? throw new StudyException(
                    path, $"{Wording.Quote(spec.Method)} is not a method. {Wording.Suggest(spec.Method, Names)}");
            if (methods.Exists(earlier => earlier.Name == name))
            {
                throw new StudyException(path, $"two methods are called {Wording.Quote(name)}. "
                    + $"Give one a name of its own, as in {{method: {spec.Method}, name: second}}.");
            }

            var request = new MethodRequest(spec, path, design, target);
            if (make(request) is { } method)
            {
                methods.Add(new NamedMethod(request.Complete(), method));
            }
        }

        return [.. methods];
    }

    private static Func<MethodRequest, Method?> ForR(Func<MethodRequest, Method> make) => request =>
        request.Target == 0 ? make(request) : null;
}
