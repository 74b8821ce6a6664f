using StressStrength.Statistics.Models;
using StressStrength.Studies;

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
            CommonBaselinePosterior.Suits(request.Design.Model) ? new QuadratureBayes(request) : new Mcmc(request),
        ["mcmc"] = request => new Mcmc(request),
        ["empirical-bayes"] = request => new EmpiricalBayes(request),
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
        if (specs is [])
        {
            throw StudyException.At("methods", "is empty. Name a method, or leave the key out for mle and logit.");
        }

        var names = new HashSet<string>();
        return
        [
            .. (specs ?? Defaults).Select(
                (spec, i) =>
                {
                    string path = $"methods[{i}]";
                    var make = Makers.GetValueOrDefault(spec.Method)
                        ?? throw new StudyException(
                            path,
                            $"{Wording.Quote(spec.Method)} is not a method. {Wording.Suggest(spec.Method, Names)}"
                        );
                    if (!names.Add(spec.Name ?? spec.Method))
                    {
                        throw new StudyException(
                            path,
                            $"two methods are called {Wording.Quote(spec.Name ?? spec.Method)}. "
                                + $"Give one a name of its own, as in {{method: {spec.Method}, name: second}}."
                        );
                    }

                    var request = new MethodRequest(spec, path, design);
                    Method method = make(request);
                    return new NamedMethod(request.Complete(), method);
                }
            ),
        ];
    }
}
