using System.Net;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using StressStrength.Cli.Tests.Cluster;
using StressStrength.Contracts;
using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Web;

[Collection(typeof(OnPostgres))]
public class LabServiceTests(Postgres postgres)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Filters_usage_and_the_audit_log_show_each_user_their_own_and_an_admin_all(bool onPostgres)
    {
        using var site = new Site(database: onPostgres ? await postgres.CreateDatabase() : null);
        string boss = await site.Token("create", "boss", "--admin"),
            ann = await site.Token("create", "ann"),
            bob = await site.Token("create", "bob");
        foreach (string name in (string[])["100% Jüte", "it's <b>\\0", "a_b!", "axb"])
        {
            await site.Finish(ann, Given.Simulation(5, $"name: \"{name}\""));
        }

        string costly = await site.Finish(bob, Given.Simulation(300_000, "name: jute")),
            open = await site.Submit(bob, Given.Simulation(9_000_000_000));
        async Task<int> Total(string token, string query) =>
            (await Site.Read<StudyList>(await site.Send($"GET /api/studies?limit=1&{query}", token))).Total;
        foreach (
            var (search, total) in new[]
            {
                ("%", 1),
                ("'", 1),
                ("<B>", 1),
                ("_", 1),
                ("!", 1),
                ("JÜTE", 1),
                ("te", 2),
                ("\0", 1),
                ("", 6),
            }
        )
        {
            Assert.Equal((search, total), (search, await Total(boss, $"search={Uri.EscapeDataString(search)}")));
        }

        int[] totals = await Task.WhenAll(
            Total(boss, "owner=bob&state=done"),
            Total(boss, "state=done"),
            Total(boss, "state=failed"),
            Total(ann, "owner=bob"),
            Total(ann, "search=jute"),
            Total(ann, "offset=99")
        );
        Assert.Equal([1, 5, 0, 0, 0, 4], totals);
        Assert.Contains(
            "must be queued",
            await Site.Problem(await site.Send("GET /api/studies?state=1", ann), 400),
            StringComparison.Ordinal
        );
        string[] list =
        [
            "list",
            "--json",
            "--state",
            "done",
            "--owner",
            "bob",
            "--search",
            "JU",
            "--token",
            boss,
            "--server",
        ];
        foreach (string server in (string[])[site.Silo.Url, $"orleans://{site.Silo.Gateway}"])
        {
            var found = JsonSerializer.Deserialize<StudyStatus[]>(
                (await Tool.Call([.. list, server])).Succeeded(),
                StudyJson.Options
            )!;
            Assert.Equal(costly, Assert.Single(found).Id);
            Assert.InRange(
                found[0].CpuSeconds!.Value,
                0.01,
                (found[0].Finished - found[0].Submitted)!.Value.TotalSeconds + 1
            );
        }

        await site.Send($"DELETE /api/studies/{costly}", boss);
        async Task<UserUsage[]> Usage(string token, string query = "") =>
            (await Site.Read<Dictionary<string, UserUsage[]>>(await site.Send($"GET /api/usage{query}", token)))[
                "users"
            ];
        Assert.Equal([("ann", 4L), ("bob", 2L)], (await Usage(boss)).Select(user => (user.Name, user.Studies)).Order());
        Assert.InRange(Assert.Single(await Usage(bob)).CpuSeconds, 0.01, 1000);
        Assert.Empty(await Usage(boss, "?to=2020-01-01"));
        await Site.Problem(await site.Send("GET /api/usage?from=yesterday", boss), 400);
        Assert.DoesNotContain("bob", await site.Text("GET /silos", ann), StringComparison.Ordinal);
        Assert.Contains("bob", await site.Text("GET /silos", boss), StringComparison.Ordinal);

        Assert.Contains("that go on: 1.", await site.Token("revoke", "bob"), StringComparison.Ordinal);
        Assert.Contains("cancelled: 1.", await site.Token("revoke", "bob", "--cancel"), StringComparison.Ordinal);
        Assert.Equal(1, await Total(boss, "state=cancelled"));
        await Site.Problem(await site.Send("GET /api/audit", ann), 403);
        await Site.Problem(await site.Send("GET /audit", ann), 403);
        AuditPage audit = await Site.Read<AuditPage>(await site.Send("GET /api/audit?limit=4", boss));
        Assert.Equal(
            [
                ("(revocation)", AuditAction.Cancel, open),
                ("bob", AuditAction.TokenRevoke, null),
                ("boss", AuditAction.Delete, costly),
                ("bob", AuditAction.Submit, open),
            ],
            audit.Events.Select(each => (each.User, each.Action, each.Study))
        );
        Assert.Equal(12, audit.Total);
    }

    [Fact]
    public async Task Studies_that_ended_long_ago_expire_and_the_others_say_when_they_will()
    {
        using var scratch = new Scratch();
        Outcome created = await Tool.Call("token", "create", "ann", "--state", scratch.Folder);
        Assert.Contains("Created a new store", created.Errors, StringComparison.Ordinal);
        string ann = created.Succeeded().Trim(),
            old,
            recent;
        using (var before = new Site(folder: scratch.Folder))
        {
            await before.Silo.Ready;
            (old, recent) = (
                await before.Finish(ann, Given.Simulation(5)),
                await before.Finish(ann, Given.Simulation(6))
            );
        }

        await using (var connection = new SqliteConnection($"Data Source={scratch["server/state.db"]};Pooling=false"))
        {
            await connection.OpenAsync(Given.Cancellation);
            await using var age = new SqliteCommand(
                $"""
                UPDATE study SET finished = 0,
                    record = CAST(json_set(CAST(record AS TEXT), '$.finished', '1970-01-01T00:00:00Z') AS BLOB)
                WHERE id = '{old}'
                """,
                connection
            );
            await age.ExecuteNonQueryAsync(Given.Cancellation);
        }

        using var site = new Site(["--keep-days", "30"], folder: scratch.Folder);
        await site.Silo.Ready;
        await Tool.Eventually(async () =>
            (await site.Send($"GET /api/studies/{old}", ann)).StatusCode == HttpStatusCode.NotFound
        );
        var kept = await Site.Read<StudyStatus>(await site.Send($"GET /api/studies/{recent}", ann));
        Assert.Contains(
            $"will be deleted at {kept.Finished!.Value.AddDays(30):yyyy-MM-dd}",
            await site.Text($"GET /studies/{recent}", ann),
            StringComparison.Ordinal
        );
    }
}
