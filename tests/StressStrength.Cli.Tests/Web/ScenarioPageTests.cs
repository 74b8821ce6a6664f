using System.Net;
using System.Text.RegularExpressions;

namespace StressStrength.Cli.Tests.Web;

public class ScenarioPageTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Vary = "vary: [{label: ['<b>50%_x', '=1+1']}, {strength.plan.units: [10, 40, 160]}]";

    private readonly Site site = shared.Site;

    [Fact]
    public async Task Pages_of_replications_join_to_the_commands_rows_and_only_their_owner_gets_them()
    {
        using var scratch = new Scratch();
        string token = await site.Token("create", "paula"),
            study = Given.Simulation(50, Vary),
            route = $"GET /api/studies/{await site.Finish(token, study)}/replications";
        string whole = (await Tool.Call("replications", scratch.Write("s.yaml", study), "--scenario", "4")).Succeeded(),
            first = await site.Text($"{route}?scenario=4&limit=13", token),
            rest = await site.Text($"{route}?scenario=4&offset=13", token);
        Assert.Equal(whole, first + rest[(rest.IndexOf('\n') + 1)..]);

        var past = await site.Send($"{route}?offset=50", token);
        Assert.Equal(["50"], past.Headers.GetValues("X-Total-Count"));
        Assert.Equal(whole[..(whole.IndexOf('\n') + 1)], await past.Content.ReadAsStringAsync(Given.Cancellation));
        Assert.Matches("from 0 to 10,000", await Site.Problem(await site.Send($"{route}?limit=10001", token), 400));
        Assert.Matches("from 0 to 5", await Site.Problem(await site.Send($"{route}?scenario=6", token), 400));
        Assert.Matches("0 or more", await Site.Problem(await site.Send($"{route}?offset=-1", token), 400));
        await Site.Problem(await site.Send(route, await site.Token("create", "quentin")), 404);
    }

    [Fact]
    public async Task A_studys_page_filters_and_sorts_its_scenarios_and_leads_to_their_zip_plots()
    {
        string token = await site.Token("create", "rosa"),
            study = Given.Simulation(200, Vary).Replace("failures: 9, ", "", StringComparison.Ordinal),
            page = $"GET /studies/{await site.Finish(token, study)}";
        async Task<string> Listed(string query)
        {
            string html = await site.Text($"{page}?{query}", token);
            Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
            return string.Concat(Regex.Matches(html, @"/scenarios/(\d)").Select(match => match.Groups[1].Value));
        }

        // More units give shorter intervals, and a label changes no figure.
        Assert.Equal("012345", await Listed(""));
        Assert.Equal("031425", await Listed("sort=length"));
        Assert.Equal("543", await Listed("axis0=%3D1%2B1&method=logit&sort=length&reversed=true"));
        Assert.Equal("", await Listed("axis1=11"));
        Assert.Equal(HttpStatusCode.BadRequest, (await site.Send($"{page}?sort=size", token)).StatusCode);
        Assert.Matches("(?s)&lt;b&gt;50%_x.*Zip plot: mle", await site.Text($"{page}/scenarios/2", token));
    }
}
