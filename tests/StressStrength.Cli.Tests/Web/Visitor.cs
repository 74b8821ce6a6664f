using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace StressStrength.Cli.Tests.Web;

/// <summary>Chromium, noting every console error and every request that leaves this machine.</summary>
internal sealed class Visitor(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    /// <summary>Set this to a folder to keep a picture of each page that is inspected.</summary>
    private const string Screenshots = "STRESS_STRENGTH_SCREENSHOTS";

    /// <summary>Every rule is run, but describing each element that passes would take most of the time.</summary>
    private static readonly AxeRunOptions OnlyViolations = new() { ResultTypes = [ResultType.Violations] };

    public IPage Page => page;

    public List<string> Complaints { get; } = [];

    public static async Task<Visitor> Start()
    {
        string chromium = Site.Program("chromium");
        IPlaywright playwright = await Playwright.CreateAsync();

        // With no graphics card, Chromium would emulate one, which costs far more than drawing without it.
        IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--disable-gpu", "--disable-software-rasterizer"] }
        );
        var visitor = new Visitor(playwright, browser, await browser.NewPageAsync());
        visitor.Page.SetDefaultTimeout(60_000);
        visitor.Page.Console += (_, message) =>
            visitor.Complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        visitor.Page.PageError += (_, error) => visitor.Complaints.Add(error);
        await visitor.Page.RouteAsync(
            url => new Uri(url) is { IsLoopback: false, IsFile: false },
            route =>
            {
                visitor.Complaints.Add(route.Request.Url);
                return route.AbortAsync();
            }
        );
        return visitor;
    }

    /// <summary>By keyboard alone.</summary>
    public async Task SignIn(string url, string token)
    {
        await page.GotoAsync(url);
        await page.GetByLabel("Your token").PressSequentiallyAsync(token);
        await page.Keyboard.PressAsync("Enter");
        await page.GetByText("Sign out").WaitForAsync();
    }

    public Task Press(string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).PressAsync("Enter");

    public Task Sees(string text) => page.GetByText(text).First.WaitForAsync();

    /// <summary>Checks the page with axe, on a phone in the dark and on a desktop in the light.</summary>
    public async Task Inspect(string name)
    {
        foreach (var (width, scheme) in new[] { (390, ColorScheme.Dark), (1280, ColorScheme.Light) })
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            Assert.Empty(
                (await page.RunAxe(OnlyViolations))
                    .Violations.Where(each => each.Impact is "serious" or "critical")
                    .Select(each => $"{name}: {each.Id} {each.Nodes[0].Html}")
            );
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
            if (Environment.GetEnvironmentVariable(Screenshots) is { } folder)
            {
                await page.ScreenshotAsync(
                    new() { Path = Path.Combine(folder, $"{name}-{width}.png"), Caret = ScreenshotCaret.Initial }
                );
            }
        }

        Assert.Empty(Complaints);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
