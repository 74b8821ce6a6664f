namespace StressStrength.Cli.Tests.Cluster;

[Collection(typeof(OnPostgres))]
public sealed class MutualTlsTests(Postgres postgres) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // Halfway through a rotation: each silo trusts both authorities, and has a certificate from one.
    [Fact]
    public async Task Only_holders_of_a_certificate_from_an_authority_in_the_bundle_get_in()
    {
        Authority old = new(scratch),
            next = new(scratch),
            other = new(scratch);
        string[] member = next.Issue([old, next]),
            stranger = other.Issue([old, next]);
        string database = await postgres.CreateDatabase();
        using SiloProcess one = new(["--database", database, .. old.Issue([old, next])]),
            two = new(["--database", database, .. member], [], "https");
        await Task.WhenAll(one.Ready, two.Ready);
        string study = scratch.Write("s.yaml", Given.Simulation(3_000_000));
        string[] run = ["run", study, "--json", "--server", $"orleans://{one.Gateway}"];
        Assert.Equal(2, (await Tool.Call([.. run, .. member])).Result.Run!.Silos.Count);

        // The stranger trusts the silos, so it is they that must do the refusing.
        using SiloProcess intruder = new(["--database", database, .. stranger]);
        Outcome[] refused = await Task.WhenAll(Tool.Call(run), Tool.Call([.. run, .. stranger]));
        Assert.All(refused, outcome => Assert.Contains("No silo answers", outcome.Errors, StringComparison.Ordinal));
        Assert.Contains("each other's certificates", (await intruder.Process.Exit()).Errors, StringComparison.Ordinal);

        string token = (await Tool.Call("token", "create", "ann", "--admin", "--database", database))
            .Succeeded()
            .Trim();
        string[] list = ["list", "--server", two.Url, "--token", token];
        Assert.Contains("done", (await Tool.Call([.. list, .. member[4..]])).Succeeded(), StringComparison.Ordinal);
        Assert.Contains("not trusted", (await Tool.Call(list)).Errors, StringComparison.Ordinal);
        Assert.Contains(
            "not trusted",
            (await Tool.Call([.. list, .. other.Issue()[4..]])).Errors,
            StringComparison.Ordinal
        );
        list[2] = two.Url.Replace("127.0.0.1", "localhost", StringComparison.Ordinal);
        Assert.Contains("not trusted", (await Tool.Call([.. list, .. member[4..]])).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_expired_certificate_is_named_with_its_date()
    {
        using var silo = new SiloProcess(["--state", scratch["state"], .. new Authority(scratch).Issue(daysLeft: -1)]);
        Outcome outcome = await silo.Process.Exit();
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches(@"\.pem: the certificate expired at \d{4}-.* Renew it", outcome.Errors);
    }
}
