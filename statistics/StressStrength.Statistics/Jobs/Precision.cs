using System.Numerics;
using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// When a scenario has had enough replications. It is tested only at fixed counts, and nothing past one is computed
/// until it has been, so where a scenario ends cannot depend on timing.
/// </summary>
internal sealed class Precision
{
    private const long FirstTest = 1024;

    private readonly IReadOnlyDictionary<string, double> errors;

    public Precision(IReadOnlyDictionary<string, double> errors, NamedMethod[] methods)
    {
        this.errors = errors;
        Require(errors.Count > 0, "precision", "is empty. Write it like {coverage: 0.002}.");
        foreach (var (name, error) in errors)
        {
            string path = $"precision.{Wording.Printable(name)}";
            Require(MeasureNames.All.ContainsKey(name), path,
                $"is not a measure. {Wording.Suggest(name, MeasureNames.All.Keys)}");
            Require(error > 0, path, $"is {error}, but must be above 0.");
            Require(name is "mean" or "bias" or "mse" or "empiricalSe"
                || methods.Any(method => method.Method.HasInterval), path,
                "needs a method with an interval.");
        }
    }

    /// <summary>The replications to have next, which are those done if they are enough.</summary>
    public long Goal(long done, long most, Func<ScenarioResult> summarise) =>
        done >= FirstTest && BitOperations.IsPow2(done) && IsMet(summarise())
            ? done
            : Math.Min(most, Math.Max(FirstTest, (long)BitOperations.RoundUpToPowerOf2((ulong)done + 1)));

    private bool IsMet(ScenarioResult result) =>
        errors.All(wanted => result.Methods.Values.Select(MeasureNames.All[wanted.Key])
                .All(measure => measure is null || measure.Mcse <= wanted.Value));
}
