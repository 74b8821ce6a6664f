using MathNet.Numerics.Statistics;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class MeasureTests
{
    private const string Study = """
        replications: 777
        demonstrate: 0.4
        compareTo: mle
        model: {family: weibull, shared: [shape]}
        strength: {parameters: {shape: 2, scale: 1.5}, plan: {units: 6, maxTime: 1.1}}
        stress: {parameters: {shape: 2, scale: 1}, plan: {units: 8}}
        targets: {shape: strength.shape}
        methods: [mle, {method: boot-p, estimator: mps, resamples: 20}]
        """;

    [Fact]
    public void Each_measure_is_its_definition_over_the_single_replications()
    {
        var job = (Scenario)Compute.Job(Study);
        ScenarioResult result = Compute.Scenario(Study);
        var rows = ReplicationRows.Of(job, 0, 777).Where(row => row.Failed is null).ToLookup(row => row.Method);
        foreach (var (name, measures) in result.Methods)
        {
            double spread = rows[name].Select(row => row.Estimate).StandardDeviation(), count = rows[name].Count();
            double[] variances = [.. rows[name].Select(row => row.StandardError * row.StandardError)];
            Assert.InRange(count, 600, 776);
            Compute.AssertClose(spread, measures.EmpiricalSe!.Value, 1e-9);
            Compute.AssertClose(spread / Math.Sqrt(2 * (count - 1)), measures.EmpiricalSe.Mcse, 1e-9);
            Compute.AssertClose(Math.Sqrt(variances.Mean()), measures.ModelSe!.Value, 1e-9);
            Compute.AssertClose(
                Math.Sqrt(variances.Variance() / (4 * count * variances.Mean())), measures.ModelSe.Mcse, 1e-9);
            Compute.AssertClose(rows[name].Count(row => row.Lower > 0.4) / count, measures.Power!.Value, 1e-12);
        }

        void AssertVersus(string measure, Func<ReplicationRow, double> term)
        {
            double[] differences =
                [.. rows["boot-p"]
                    .Join(rows["mle"], row => row.Replication, row => row.Replication,
                        (own, other) => term(own) - term(other))];
            Compute.AssertClose(differences.Mean(), result.Methods["boot-p"].Versus![measure].Value, 1e-9);
            Compute.AssertClose(differences.StandardDeviation() / Math.Sqrt(differences.Length),
                result.Methods["boot-p"].Versus![measure].Mcse, 1e-9);
        }

        AssertVersus("bias", row => row.Estimate);
        AssertVersus("mse", row => Math.Pow(row.Estimate - result.TrueR, 2));
        AssertVersus("coverage", row => row.Lower <= result.TrueR && result.TrueR <= row.Upper ? 1 : 0);
        AssertVersus("length", row => row.Upper - row.Lower);
        Assert.Null(result.Methods["mle"].Versus);
    }

    [Fact]
    public void Measures_are_the_same_bytes_however_the_work_is_cut()
    {
        var job = (Scenario)Compute.Job(Study);
        List<Block> blocks = [];
        foreach (Block next in ((int[])[0, 1, 6, 300]).Zip(
            [1, 5, 294, 477], (start, count) => job.Compute(start, count, Given.Cancellation)).SelectMany(some => some))
        {
            blocks.Add(next);
            while (blocks is [.., var left, var right] && job.Join(left, right) is { } joined)
            {
                blocks = [.. blocks[..^2], joined];
            }
        }

        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(Compute.Scenario(Study)),
            System.Text.Json.JsonSerializer.Serialize(job.Summarise(blocks)));
    }

    [Theory]
    [InlineData("compareTo: mle", "compareTo: mel", "nearest is 'mle'")]
    [InlineData("demonstrate: 0.4", "demonstrate: 90", "between 0 and 1")]
    [InlineData("demonstrate: 0.4", "precision: {power: 0.01}", "needs demonstrate")]
    public void A_bad_key_is_refused(string good, string bad, string phrase) =>
        Assert.Contains(phrase, Compute.Refusal(Study.Replace(good, bad, StringComparison.Ordinal)).Message,
            StringComparison.Ordinal);
}
