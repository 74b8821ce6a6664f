using System.Diagnostics;
using StressStrength.Cli.Tests.Cluster;
using StressStrength.Cli.Tests.Web;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Drills;

[Collection(typeof(OnPostgres))]
[Trait("Kind", "Drill")]
public class SizeDrills(Postgres postgres)
{
    // In a container of 2 GiB, the runtime gives its heap three quarters.
    [Fact]
    public async Task The_largest_studies_run_at_once_in_the_memory_that_the_manifests_allow()
    {
        using var site = new Site(
            ["--threads", "4"],
            await postgres.CreateDatabase(),
            null,
            ("DOTNET_GCHeapHardLimit", "0x60000000")
        );
        var options = new StudyClientOptions { Token = await site.Token("create", "ann") };
        await using StudyClient web = await StudyClient.ConnectAsync(site.Silo.Url, options, Given.Cancellation),
            direct = await StudyClient.ConnectAsync($"orleans://{site.Silo.Gateway}", null, Given.Cancellation);

        // As JSON, each of the first three is 38 MB. The last has counts in every row, and is past a message's 100 MB.
        var random = new Random(1);
        SideSpec Side(double scale, int counts) =>
            new()
            {
                Data =
                [
                    .. Enumerable
                        .Range(0, Limits.DataRows)
                        .Select(_ => new Observation(
                            scale * Math.Sqrt(-Math.Log(1 - random.NextDouble())),
                            1 + counts,
                            counts
                        )),
                ],
            };
        Study Large(int counts) =>
            new()
            {
                Model = new() { Family = "weibull" },
                Strength = Side(1.5, counts),
                Stress = Side(1, counts),
            };
        (StudyClient, Study)[] studies = [(web, Large(0)), (web, Large(0)), (web, Large(0)), (direct, Large(10))];
        Assert.InRange(Contracts.Packing.PlainLength(studies[^1].Item2), 101 << 20, long.MaxValue);
        await Task.WhenAll(
            studies.Select(async each =>
            {
                var (client, study) = each;
                string id = (await client.SubmitAsync(study, null, Given.Cancellation)).Id;
                Assert.Equal(
                    StudyState.Done,
                    (await client.WatchAsync(id, Given.Cancellation).LastAsync(Given.Cancellation)).State
                );
                StudyResult result = await client.GetResultAsync(id, Given.Cancellation);

                // With equal shapes of 2, R is 1.5² / (1.5² + 1).
                Assert.Equal(2.25 / 3.25, result.Methods!["mle"].Estimate!.Value, 0.003);
                Assert.True(study.Stress!.Data!.SequenceEqual(result.Study.Stress!.Data!));
            })
        );
        using var silo = Process.GetProcessById(site.Silo.Process.Id);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Peak: {silo.PeakWorkingSet64 >> 20} MB\n{site.Silo.Process.Errors}"
        );
        Assert.InRange(silo.PeakWorkingSet64, 0, 2L << 30);
        Assert.DoesNotContain("OutOfMemory", site.Silo.Process.Errors, StringComparison.Ordinal);
    }
}
