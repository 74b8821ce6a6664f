using System.Net;
using System.Text.Json;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Web;

public class ApiTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Extension = """{"replications": 20}""";

    private static readonly string Endless = Given.Simulation(9_000_000_000);

    [Fact]
    public async Task Every_route_refuses_no_token_a_revoked_token_and_another_users_token()
    {
        using var site = new Site();
        await site.Silo.Process.Says("token create YOUR_NAME");
        string ann = await site.Token("create", "ann"),
            bob = await site.Token("create", "bob"),
            old = await site.Token("create", "old", "--admin");
        string id = await site.Finish(ann, Given.Simulation(10));
        Assert.Equal(HttpStatusCode.OK, (await site.Send("GET /cluster/", old)).StatusCode);
        Assert.Equal(1, (await Site.Read<StudyList>(await site.Send("GET /api/studies", old))).Total);
        await site.Token("revoke", "old");

        // The API's routes come from its own description, so that a new one cannot go untested.
        var paths = (await Site.Read<JsonElement>(await site.Send("GET /openapi/v1.json", null))).GetProperty("paths");
        string[] api =
        [
            .. paths
                .EnumerateObject()
                .SelectMany(
                    path => path.Value.EnumerateObject(),
                    (path, method) => $"{method.Name.ToUpperInvariant()} {path.Name}"
                ),
        ];
        string[] pages =
        [
            "GET /",
            "GET /new",
            "POST /new",
            "GET /silos",
            "GET /usage",
            "GET /audit",
            "POST /studies/delete",
            "GET /cluster/",
            "GET /cluster/ClusterStats",
            "POST /sign-out",
            "GET /studies/{id}",
            "GET /studies/{id}/result",
            "GET /studies/{id}/replications",
            "GET /studies/{id}/scenarios/0",
            "POST /studies/{id}/cancel",
            "POST /studies/{id}/extend",
            "POST /studies/{id}/delete",
        ];
        Assert.Equal(12, api.Length);
        foreach (string route in api.Concat(pages).Append("GET /metrics"))
        {
            string request = route
                .Replace("{id}", id, StringComparison.Ordinal)
                .Replace("{name}", "carbon-fibres", StringComparison.Ordinal);
            string? body = route.StartsWith("POST", StringComparison.Ordinal) ? Extension : null;
            Assert.Equal(
                (route, pages.Contains(route) ? 302 : 401),
                (route, (int)(await site.Send(request, null, body)).StatusCode)
            );
            await Site.Problem(await site.Send(request, old, body), 401);

            // Another user's forms, with a real cookie and guard, are tried in the browser.
            if (route.Contains("{id}", StringComparison.Ordinal) && !(pages.Contains(route) && body is not null))
            {
                await Site.Problem(await site.Send(request, bob, body), 404);
            }
        }

        Assert.Equal(HttpStatusCode.Forbidden, (await site.Send("GET /cluster/", bob)).StatusCode);
        Assert.Equal(0, (await Site.Read<StudyList>(await site.Send("GET /api/studies", bob))).Total);
        Assert.Equal(10, (await Site.Read<StudyStatus>(await site.Send($"GET /api/studies/{id}", ann))).Total);
    }

    [Fact]
    public async Task A_study_that_names_a_path_is_refused_and_an_example_runs_as_it_comes()
    {
        Site site = shared.Site;
        string cara = await site.Token("create", "cara"),
            path = Path.Combine(Given.Root, "examples", "data", "jute-10mm.csv");
        foreach (string data in (string[])[path, $"{{file: {path}}}"])
        {
            string study = $"model: {{family: weibull}}\nstrength: {{data: {data} }}\nstress: {{data: [1, 2]}}";
            Assert.Matches(
                "^study:2: .*never opens a path",
                await Site.Problem(await site.Send("POST /api/studies", cara, study), 400)
            );
        }

        string id = await site.Finish(
            cara,
            await (await site.Send("GET /api/examples/carbon-fibres", cara)).Content.ReadAsStringAsync(
                Given.Cancellation
            )
        );
        var result = await Site.Read<StudyResult>(await site.Send($"GET /api/studies/{id}/result", cara));
        Assert.Equal(Given.Bytes((await Tool.Run("examples/carbon-fibres.yaml")).Result), Given.Bytes(result));
        await Site.Problem(await site.Send($"GET /api/studies/{id}/result?format=pdf", cara), 400);
        var table = await site.Send($"GET /api/studies/{id}/result?format=csv", cara);
        Assert.Equal(
            ("text/csv", $"{id}.csv"),
            (table.Content.Headers.ContentType?.MediaType, table.Content.Headers.ContentDisposition?.FileName)
        );
    }

    [Fact]
    public async Task Slips_of_the_hand_get_a_plain_answer()
    {
        Site site = shared.Site;
        string dan = await site.Token("create", "dan"),
            id = await site.Finish(dan, Given.Simulation(10));
        foreach (string body in (string[])["", "null", "{}", """{"replications": 1.5}"""])
        {
            var refusal = await site.Send($"POST /api/studies/{id}/extend", dan, body);
            Assert.Contains("new total in digits", await Site.Problem(refusal, 400), StringComparison.Ordinal);
        }

        // The space makes the request call its body YAML.
        var extended = await site.Send($"POST /api/studies/{id}/extend", dan, $" {Extension}");
        Assert.Equal(20, (await Site.Read<StudyStatus>(extended)).Total);
        foreach (string page in (string[])["/", $"/studies/{id}"])
        {
            var past = await site.Send($"GET {page}?from={int.MaxValue}", dan);
            Assert.Equal(page, past.Headers.Location?.OriginalString);
        }

        var outcome = await Tool.Call(["list", "--server", site.Silo.Url, "--token", "é"]);
        Assert.Contains("Copy it again", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_nameless_study_of_the_largest_numbers_has_a_title_and_finite_plots()
    {
        Site site = shared.Site;
        string eve = await site.Token("create", "eve");
        string id = await site.Finish(
            eve,
            """
            name: ""
            model: {family: weibull}
            strength: {data: [1e308, 1.7e308, 1.2e308]}
            stress: {data: [1e308, 1.5e308]}
            """
        );
        string page = await (await site.Send($"GET /studies/{id}", eve)).Content.ReadAsStringAsync(Given.Cancellation);
        Assert.Contains($"<h1>{id}</h1>", page, StringComparison.Ordinal);
        Assert.Contains("<path class=\"stroke thick\" d=\"M", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\b(NaN|Infinity)\b", page);
    }

    [Fact]
    public async Task An_idempotency_key_makes_one_study_for_each_user_and_lists_are_paged()
    {
        Site site = shared.Site;
        string ann = await site.Token("create", "ann"),
            bob = await site.Token("create", "bob");
        async Task<string> Submit(string token)
        {
            var response = await site.Send(
                "POST /api/studies",
                token,
                Given.Simulation(5),
                ("Idempotency-Key", "same")
            );
            Assert.Equal(HttpStatusCode.Created, response.StatusCode);
            return (await Site.Read<StudyStatus>(response)).Id;
        }

        string first = await Submit(ann);
        Assert.Equal(first, await Submit(ann));
        Assert.NotEqual(first, await Submit(bob));
        var reused = await site.Send("POST /api/studies", ann, Given.Simulation(7), ("Idempotency-Key", "same"));
        Assert.DoesNotContain(
            "line",
            await reused.Content.ReadAsStringAsync(Given.Cancellation),
            StringComparison.Ordinal
        );
        Assert.StartsWith("This idempotency key", await Site.Problem(reused, 400), StringComparison.Ordinal);
        await site.Submit(ann, Given.Simulation(6));
        var page = await Site.Read<StudyList>(await site.Send("GET /api/studies?offset=1&limit=1", ann));
        Assert.Equal((first, 2), (Assert.Single(page.Studies).Id, page.Total));
        await Site.Problem(await site.Send("GET /api/studies?offset=-1", ann), 400);
        await Site.Problem(await site.Send("GET /api/studies?limit=-1", ann), 400);
    }

    [Fact]
    public async Task Behind_a_proxy_sign_in_stays_on_HTTPS_and_its_cookie_is_secure()
    {
        await shared.Site.Silo.Ready;
        var redirect = await shared.Site.Send("GET /new", null, null, ("X-Forwarded-Proto", "https"));
        Assert.Equal("/sign-in?ReturnUrl=%2Fnew", redirect.Headers.Location!.OriginalString);

        var page = await shared.Site.Send("GET /sign-in", null);
        string guard = (await page.Content.ReadAsStringAsync(Given.Cancellation))
            .Split("Token\" value=\"")[1]
            .Split('"')[0];
        using var http = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = false,
            }
        );
        http.DefaultRequestHeaders.Add("Cookie", page.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        using var form = new FormUrlEncodedContent([
            new("token", await shared.Site.Token("create", "hal")),
            new("__RequestVerificationToken", guard),
        ]);
        var entered = await http.PostAsync(new Uri($"{shared.Site.Silo.Url}/sign-in"), form, Given.Cancellation);
        Assert.Contains("; secure", entered.Headers.GetValues("Set-Cookie").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_slow_analysis_lets_a_tiny_study_pass_on_the_only_thread_and_is_not_computed_for_a_look()
    {
        Site site = shared.Site;
        string fay = await site.Token("create", "fay"),
            rows = string.Join(", ", Enumerable.Range(1, 3000).Select(i => $"{i}, {{value: {i}.5, survivors: 1}}"));
        string slow = await site.Submit(
            fay,
            $$"""
            model: {family: normal}
            strength: {data: [{{rows}}]}
            stress: {data: [{{rows}}]}
            methods: [{method: mcmc, draws: 1000000}]
            """
        );
        await Tool.Eventually(async () =>
            (await Site.Read<StudyStatus>(await site.Send($"GET /api/studies/{slow}", fay))).State == StudyState.Running
        );
        await site.Finish(await site.Token("create", "gus"), Given.Simulation(100));
        var look = await site.Send($"GET /api/studies/{slow}/result?partial=true", fay);
        Assert.Contains("no partial result", await Site.Problem(look, 409), StringComparison.Ordinal);
        Assert.Contains("too long to preview", await site.Text($"GET /studies/{slow}", fay), StringComparison.Ordinal);
        var end = await Site.Read<StudyStatus>(await site.Send($"POST /api/studies/{slow}/cancel", fay));
        Assert.Equal(StudyState.Cancelled, end.State);

        var threads = site.Silo.Process.NicenessByThread();
        Assert.InRange(threads["compute"].Min(), 10, 19);
        Assert.Equal([threads.SelectMany(each => each).Min()], threads[".NET TP Worker"].Distinct());
    }

    [Fact]
    public async Task Each_limit_has_a_clear_refusal_and_a_small_study_passes_endless_ones()
    {
        using var site = new Site(["--max-body", "1", "--max-open", "2", "--max-requests", "10"]);
        string ann = await site.Token("create", "ann"),
            bob = await site.Token("create", "bob");
        var large = await site.Send("POST /api/studies", ann, new string('#', 1_100_000), ("Expect", "100-continue"));
        Assert.Contains("limit of 1 MB", await Site.Problem(large, 413), StringComparison.Ordinal);

        using var scratch = new Scratch();
        string heavy = scratch.Write("heavy.yaml", Given.Simulation(5, $"name: {new string('x', 9_000_000)}"));
        Outcome refused = await Tool.Call("submit", heavy, "--server", site.Silo.Url, "--token", ann);
        Assert.Equal(
            (2, "The request is past this server's limit of 1 MB."),
            (refused.ExitCode, refused.Errors.Trim())
        );

        string first = await site.Submit(ann, Endless);
        await site.Submit(ann, Endless);
        Assert.Contains(
            "limit of 2 unfinished",
            await Site.Problem(await site.Send("POST /api/studies", ann, Endless), 429),
            StringComparison.Ordinal
        );
        await Site.Problem(await site.Send($"GET /api/studies/{first}/result", ann), 409);
        await site.Finish(bob, Given.Simulation(100_000));
        await site.Send($"POST /api/studies/{first}/cancel", ann);
        await site.Submit(ann, Endless);

        var burst = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => site.Send("GET /api/examples", ann)));
        Assert.Contains(
            "10 requests a second",
            await Site.Problem(burst.First(each => !each.IsSuccessStatusCode), 429),
            StringComparison.Ordinal
        );
        Assert.True((await site.Send("GET /api/examples", bob)).IsSuccessStatusCode);
    }
}
