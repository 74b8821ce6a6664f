using StressStrength.Cli.Tests.Cluster;

namespace StressStrength.Cli.Tests.Web;

[Collection(typeof(OnPostgres))]
public class CookieTests(Postgres postgres)
{
    [Fact]
    public async Task A_cookie_works_on_every_silo_until_revoked_but_not_for_forged_forms_or_others_studies()
    {
        string database = await postgres.CreateDatabase();
        using Site one = new(database: database),
            two = new(database: database);
        string ann = await one.Token("create", "ann"),
            bob = await two.Token("create", "bob");
        string own = await one.Submit(ann, Given.Simulation(5)),
            others = await one.Submit(bob, Given.Simulation(5));
        await using var visitor = await Visitor.Start();
        await visitor.SignIn(one.Silo.Url, ann);
        string guard = await visitor.Page.Locator("[name=__RequestVerificationToken]").First.InputValueAsync();
        async Task<int> Post(string path, string sentGuard)
        {
            var form = visitor
                .Page.APIRequest.CreateFormData()
                .Set("__RequestVerificationToken", sentGuard)
                .Set("id", others)
                .Set("replications", 9);
            return (
                await visitor.Page.APIRequest.PostAsync(two.Silo.Url + path, new() { Form = form, MaxRedirects = 0 })
            ).Status;
        }

        foreach (string action in (string[])["cancel", "extend", "delete"])
        {
            Assert.Equal(400, await Post($"/studies/{own}/{action}", "forged"));
            Assert.Equal(404, await Post($"/studies/{others}/{action}", guard));
            Assert.Equal(302, await Post($"/studies/{own}/{action}", guard));
        }

        Assert.Equal(400, await Post("/new", "forged"));
        Assert.Equal(400, await Post("/studies/delete", "forged"));
        Assert.Equal(302, await Post("/studies/delete", guard));
        Assert.True((await one.Send($"GET /api/studies/{others}", bob)).IsSuccessStatusCode);
        Assert.Equal(401, (await visitor.Page.APIRequest.GetAsync($"{two.Silo.Url}/api/studies")).Status);
        await one.Token("revoke", "ann");
        await visitor.Page.GotoAsync($"{two.Silo.Url}/silos");
        await visitor.Sees("Your token");
    }
}
