using System.Text.Json;
using Microsoft.Playwright;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Web;

public class DashboardTests
{
    [Fact]
    public async Task A_newcomer_signs_in_submits_an_example_watches_it_finish_and_downloads_it()
    {
        using var site = new Site();
        using var scratch = new Scratch();
        string token = await site.Token("create", "ann", "--admin");
        await using var visitor = await Visitor.Start();
        IPage page = visitor.Page;
        await page.GotoAsync(site.Silo.Url);
        await visitor.Inspect("sign-in");
        await visitor.SignIn(site.Silo.Url, token);
        await visitor.Inspect("empty");

        await page.GetByText("Start one from an example").ClickAsync();
        await page.GetByLabel("Start from").SelectOptionAsync("hybrid-coverage");
        await visitor.Press("Load");
        await page.WaitForURLAsync("**/new?example=hybrid-coverage");
        await visitor.Press("Check");
        await visitor.Sees("6 scenarios of 10,000 replications");
        await visitor.Inspect("new");
        await visitor.Press("Submit");
        await page.Locator(".state.done").WaitForAsync();
        await visitor.Inspect("simulation");

        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download JSON").ClickAsync());
        var result = JsonSerializer.Deserialize<StudyResult>(
            await File.ReadAllTextAsync(await download.PathAsync(), Given.Cancellation),
            StudyJson.Options
        )!;
        Assert.Equal((6, null), (result.Scenarios!.Count, result.Partial));
        download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download HTML").ClickAsync());
        await download.SaveAsAsync(scratch["report.html"]);
        foreach (string name in (string[])["silos", "usage", "audit"])
        {
            await page.GotoAsync($"{site.Silo.Url}/{name}");
            await visitor.Inspect(name);
        }

        await visitor.Sees("signed in");
        await page.GotoAsync(new Uri(scratch["report.html"]).AbsoluteUri);
        await visitor.Inspect("report");
        await page.GotoAsync($"{site.Silo.Url}/cluster/");
        await visitor.Sees("Activations");
        Assert.Empty(visitor.Complaints);
    }

    [Fact]
    public async Task An_error_is_shown_at_its_line_attached_data_are_used_and_markup_stays_text()
    {
        const string Markup = "<b id=x>\"'&</b>";
        using var site = new Site();
        using var scratch = new Scratch();
        string token = await site.Token("create", Markup);
        await using var visitor = await Visitor.Start();
        IPage page = visitor.Page;
        await visitor.SignIn($"{site.Silo.Url}/new", token);
        string name = JsonSerializer.Serialize(Markup);
        string study =
            $"name: {name}\nmodel: {{family: weibull}}\nstrength: {{data: mine.csv}}\nstress: {{data: "
            + $"jute-20mm.csv}}\nmethods: [mle, profile, boot-t, {{method: logit, name: {name}}}]";
        await page.Locator("#files")
            .SetInputFilesAsync(scratch.Write("mine.csv", "load\n310\n480\n520\n655\n700\n910\n"));
        await page.Locator("#study").FillAsync(study.Replace("family", "famly", StringComparison.Ordinal));
        await visitor.Press("Submit");
        await visitor.Sees("study:2: 'famly' is not a key");
        await visitor.Inspect("error");

        await page.Locator("#study").FillAsync(study.Replace("mine.csv", "jute-10mm.csv", StringComparison.Ordinal));
        await visitor.Press("Submit");
        await visitor.Sees("'mine.csv' is attached, but the study does not use it");

        await page.Locator("#study").FillAsync(study);
        await visitor.Press("Submit");
        await page.Locator(".state.done").WaitForAsync();
        Assert.Equal((Markup, 0), (await page.Locator("h1").InnerTextAsync(), await page.Locator("#x").CountAsync()));
        await visitor.Inspect("analysis");
        await AnalyseAFile(visitor, site, scratch);

        string wide =
            $"name: {name}\nvary: [{{label: [{name}]}}, {{strength.plan.units: "
            + $"[{string.Join(", ", Enumerable.Range(12, 40))}]}}, "
            + $"{{stress.parameters.scale: "
            + $"[{string.Join(", ", Enumerable.Range(1, 25).Select(i => 0.4 + (i / 20.0)))}]}}]";
        await page.GotoAsync($"{site.Silo.Url}/studies/{await site.Finish(token, Given.Simulation(2000, wide))}");
        await visitor.Sees("25 of 1,000 scenarios");
        Assert.Equal(0, await page.Locator("#x").CountAsync());
        await visitor.Inspect("thousand");

        await page.GetByLabel("Replications").FillAsync("1000000000");
        await visitor.Press("Extend");
        await visitor.Sees("The study has not finished");
        await page.GotoAsync(site.Silo.Url);
        await visitor.Sees("a second");
        await visitor.Inspect("list");
        await page.Locator("tbody a").First.ClickAsync();
        await visitor.Press("Cancel");
        await page.Locator(".state.cancelled").WaitForAsync();
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await visitor.Press("Delete");
        await page.GetByText("Delete selected").WaitForAsync();
        Assert.Equal((2, 0), (await page.Locator("tbody tr").CountAsync(), await page.Locator("#x").CountAsync()));

        await page.GetByLabel("Name has").FillAsync(Markup);
        await visitor.Press("Filter");
        await page.Locator("th a[href*=search]").First.WaitForAsync();
        await page.WaitForFunctionAsync("document.readyState === 'complete'");
        await page.GetByLabel("Select all").CheckAsync();
        await visitor.Press("Delete selected");
        await visitor.Sees("No study matches");
        Assert.Equal(0, await page.Locator("#x").CountAsync());
    }

    /// <summary>
    /// From a file that leaves two things open to its report, with markup in a heading and in a cell.
    /// </summary>
    private static async Task AnalyseAFile(Visitor visitor, Site site, Scratch scratch)
    {
        IPage page = visitor.Page;
        await page.GotoAsync($"{site.Silo.Url}/data");
        await page.GetByLabel("Or paste columns").FillAsync("41.5\t20\n37\t25.5\n45\t19");
        await visitor.Press("Preview");
        await visitor.Sees("The strength is in column 2");
        await page.GetByLabel("Or paste columns").FillAsync("");

        const string Broke = "<i id=x>Bruch";
        string[] rows = [$"412;{Broke}", $"655;{Broke}", "780;heil", $"530;{Broke}", $"903;{Broke}", "950;heil"];
        await page.GetByLabel("A fixed load").FillAsync("300");
        await page.Locator("#file")
            .SetInputFilesAsync(scratch.Write("rig.csv", $"Last (<b id=x>);Befund\n{string.Join('\n', rows)}"));
        await page.GetByLabel("'<i id=x>Bruch' marks a failure, and 'heil' a survivor").CheckAsync();
        await visitor.Inspect("doubt");
        await page.GetByLabel("Level, per cent").FillAsync("0.9");
        await visitor.Press("Preview");
        await visitor.Sees("must be from 50 to under 100 per cent");
        await page.GetByLabel("Level, per cent").FillAsync("90");
        await visitor.Press("Preview");
        await visitor.Sees("4 failures and 2 survivors");
        await page.GetByText("The study that this makes").ClickAsync();
        await visitor.Sees("Befund");
        Assert.Equal(0, await page.Locator("#x").CountAsync());
        await visitor.Inspect("preview");

        await visitor.Press("Get the report");
        await page.Locator(".state.done").WaitForAsync();
        await visitor.Sees("By calibrated");
        await visitor.Sees("The strength is from rig.csv: 4 failures");
        Assert.Equal(0, await page.Locator("#x").CountAsync());
        await visitor.Inspect("signed");
    }
}
