using System.Text.Json;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Every pairing of family, plan, sharing and method works, or is refused before any work.</summary>
public class PairingTests
{
    /// <summary>Each compiles an objective of its own, or may rightly have no answer.</summary>
    private static readonly string[] TestedApart = ["mps", "ls", "wls", "cvm", "ad", "tierney-kadane"];

    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void Each_method_has_an_answer_exactly_where_its_definition_applies(string family, string plan)
    {
        var multiplier = FamilyCatalog.Find(family)!.Multiplier;
        bool reversed = multiplier?.Reversed == true;
        bool pivotal =
            plan == "complete" || (!reversed && !Cases.Plans[plan].Contains("Time", StringComparison.Ordinal));
        foreach (string sharing in Cases.Sharings(family).Keys)
        {
            bool common = multiplier is not null && sharing is "baseline" or "known";
            Assert.All(MethodCatalog.Names.Except(TestedApart), method =>
            {
                string study = Cases.Simulation(family, plan, sharing, $"[{Quick(method, common)}]", replications: 2);
                bool applies = method switch
                {
                    "amle" => (family, sharing) == ("weibull", "baseline")
                        && plan is not ("progressive" or "first failure" or "unified"),
                    "exact" or "umvue" => common && sharing == "known" && pivotal,
                    "exact-region" => (family, sharing) == ("rayleigh", "baseline") && pivotal,
                    "mann-whitney" => plan == "complete",
                    "pivotal" when family is "normal" or "lognormal" => plan == "complete" && sharing != "last",
                    "pivotal" => multiplier is not null && pivotal && sharing != "last"
                        && (family != "glfr" || sharing == "known"),
                    "empirical-bayes" => common,
                    "lindley" => common && (!reversed || plan == "complete"),
                    _ => true,
                };
                if (applies)
                {
                    AssertAnswers(study);
                }
                else
                {
                    Assert.StartsWith($"{method} ", Compute.Refusal(study).Message, StringComparison.Ordinal);
                }
            });
        }
    }

    [Theory]
    [MemberData(nameof(Cases.CrossedFamilies), MemberType = typeof(Cases))]
    public void A_family_can_face_any_other(string family)
    {
        foreach (string other in Cases.Crossed.Where(name => name != family))
        {
            Study strength = Given.Study(
                Cases.Simulation(
                    family,
                    "hybrid I",
                    "nothing",
                    $"[mle, profile, {Quick("boot-t", common: false)}, {Quick("bayes", common: false)}]",
                    2
                )
            );
            Study study = strength with
            {
                Stress = Given.Study(Cases.Simulation(other, "complete")).Stress! with { Family = other },
            };
            AssertAnswers(JsonSerializer.Serialize(study, StudyJson.Options));
        }
    }

    internal static string Quick(string method, bool common) =>
        method.StartsWith("boot", StringComparison.Ordinal) ? $"{{method: {method}, resamples: {(common ? 40 : 6)}}}"
        : method == "calibrated" ? $"{{method: {method}, resamples: {(common ? 40 : 4)}}}"
        : method == "pivotal" ? "{method: pivotal, draws: 100}"
        : method is "mcmc" or "bayes" ? $"{{method: {method}, draws: 100, burnIn: 50}}"
        : method;

    /// <summary>Serialising throws on NaN, so this also shows that there is none.</summary>
    private static void AssertAnswers(string study)
    {
        ScenarioResult result = Compute.Scenario(study);
        Assert.NotEmpty(JsonSerializer.Serialize(Replay.Of((Scenario)Compute.Job(study), 0), StudyJson.Options));
        Assert.NotEmpty(JsonSerializer.Serialize(result, StudyJson.Options));
        Assert.All(result.Methods.Values, measures =>
        {
            Assert.InRange(measures.Mean.Value!.Value, 0, 1);
            Assert.Empty(measures.Failed.Keys.Except(["emptyRegion", "noFailures"]));
        });
    }
}
