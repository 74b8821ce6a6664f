using StressStrength.Cli.Tests.Cluster;
using StressStrength.Cli.Tests.Web;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Drills;

[Collection(typeof(OnPostgres))]
[Trait("Kind", "Drill")]
public class BusyLab(Postgres postgres)
{
    private static readonly string[] Subjects = ["Carbon fibres", "Jute, 20 mm", "Weld fatigue under hybrid censoring"];

    [Fact]
    public async Task Every_page_fits_a_phone_with_thirty_users_and_a_thousand_studies()
    {
        string database = await postgres.CreateDatabase();
        using Site site = new(["--keep-days", "365", "--max-open", "99"], database),
            other = new(database: database);
        await other.Silo.Ready;
        string admin = await site.Token("create", "admin", "--admin"),
            last = "";
        List<string> users = [];
        for (int i = 0; i < 30; i++)
        {
            users.Add(await site.Token("create", $"user{i}"));
        }

        for (int i = 0; i < 1000; i++)
        {
            await site.Submit(users[i % 30], Given.Simulation(100, $"name: '{Subjects[i % 3]} {i}'"));
        }

        // The second of these waits for memory.
        const string Slow = """
            model: {family: glfr}
            strength: {data: [3.1, 4.4, 5.2, 5.9, 7.3, 9.8]}
            stress: {data: [1.2, 1.8, 2.3, 2.7, 3.4, 6.1]}
            methods: [{method: calibrated, resamples: 1000000}]
            """;
        await site.Submit(users[3], Slow);
        string waiting = await site.Submit(users[3], Slow);
        foreach (string user in users[..3])
        {
            last = await site.Submit(
                user,
                Given.Simulation(50_000_000, "name: Long\nvary: [{stress.parameters.scale: [0.5, 1, 2, 3]}]")
            );
        }

        await Tool.Eventually(async () =>
            (await Site.Read<StudyStatus>(await site.Send($"GET /api/studies/{last}", admin))).SecondsLeft > 0
        );
        await using var visitor = await Visitor.Start();
        await visitor.SignIn(site.Silo.Url, admin);
        foreach (
            var (name, path, text) in new[]
            {
                ("list", "/", "50 of 1,005 studies"),
                ("sorted", "/?search=JUTE&sort=cpu", "50 of 333 studies"),
                ("running", $"/studies/{last}", "CPU time"),
                ("waiting", $"/studies/{waiting}", "waiting for memory"),
                ("usage", "/usage", "user29"),
                ("audit", "/audit", "signed in"),
                ("cluster", "/silos", "waiting for memory"),
            }
        )
        {
            await visitor.Page.GotoAsync(site.Silo.Url + path);
            await visitor.Sees(text);
            await visitor.Inspect($"busy-{name}");
        }
    }
}
