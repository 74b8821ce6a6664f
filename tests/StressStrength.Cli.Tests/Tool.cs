using System.Text;
using StressStrength.Cli.Commands;
using StressStrength.Cli.Terminal;

namespace StressStrength.Cli.Tests;

/// <summary>
/// The command, called inside this process, which saves seconds of start-up. Signals, the environment and a silo's log
/// need a <see cref="ToolProcess"/>.
/// </summary>
internal static class Tool
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    /// <summary>The variables that stand in for flags. A developer's own must not reach a test.</summary>
    private static readonly string[] Settings =
    [
        "SERVER",
        "TOKEN",
        "DATABASE",
        "TLS_CERT",
        "TLS_KEY",
        "TLS_CA",
        "PROXY",
        "METRICS_TOKEN",
    ];

    public static async Task<Outcome> Call(params string[] arguments)
    {
        Isolate();
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(Given.Cancellation);
        interrupt.CancelAfter(Patience);
        int code = await Task.Run(() =>
            ExitCode.Of(CommandLine.Parse(arguments), new Streams(output, errors), interrupt.Token)
        );
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    /// <summary>Runs a study with empty state, for its JSON.</summary>
    public static async Task<Outcome> Run(string study, params string[] flags)
    {
        using var state = new Scratch();
        return await Call(["run", study, "--json", "--state", state.Folder, .. flags]);
    }

    /// <summary>Waits until something holds.</summary>
    public static async Task Eventually(Func<Task<bool>> holds)
    {
        for (
            var clock = System.Diagnostics.Stopwatch.StartNew();
            !await holds();
            await Task.Delay(200, Given.Cancellation)
        )
        {
            Assert.True(clock.Elapsed < Patience / 2, "It never came to hold.");
        }
    }

    /// <summary>Gives this process, and those that it starts, the surroundings that every call has.</summary>
    public static void Isolate()
    {
        Environment.CurrentDirectory = Given.Root;
        Array.ForEach(Settings, name => Environment.SetEnvironmentVariable($"STRESS_STRENGTH_{name}", null));
    }
}
