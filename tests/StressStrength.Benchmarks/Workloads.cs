using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>The studies in tests/peers, which are also what the peers compute.</summary>
internal static class Workloads
{
    public static Study Of(string family, params MethodSpec[] methods)
    {
        Study study = StudyFile.Read(Path.Combine(AppContext.BaseDirectory, "peers", $"{family}.yaml")).Study;
        return study with { Replications = 1, Methods = methods is [] ? null : methods };
    }
}
