using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace StressStrength.Cli.Tests;

/// <summary>The real executable, as a process of its own.</summary>
internal sealed class ToolProcess : IDisposable
{
    /// <summary>The drills name a published build, which starts in half the time.</summary>
    private static readonly string Build =
        Environment.GetEnvironmentVariable("STRESS_STRENGTH_TEST_BUILD") ?? AppContext.BaseDirectory;

    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder errors = new();

    public ToolProcess(IEnumerable<string> arguments, params (string Name, string Value)[] variables)
    {
        Tool.Isolate();
        var start = new ProcessStartInfo("dotnet", [Path.Combine(Build, "stress-strength.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) =>
        {
            lock (errors)
            {
                errors.AppendLine(line.Data);
            }
        };
        process.BeginErrorReadLine();
        output = process.StandardOutput.ReadToEndAsync();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Errors
    {
        get
        {
            lock (errors)
            {
                return errors.ToString();
            }
        }
    }

    public static async Task<Outcome> Call(params string[] arguments)
    {
        using var tool = new ToolProcess(arguments);
        return await tool.Exit();
    }

    /// <summary>Runs a study with empty state, for its JSON.</summary>
    public static async Task<Outcome> Run(string study, params (string, string)[] variables)
    {
        using var state = new Scratch();
        using var tool = new ToolProcess(["run", study, "--json", "--state", state.Folder], variables);
        return await tool.Exit();
    }

    public async Task<Outcome> Exit()
    {
        await process.WaitForExitAsync(Given.Cancellation).WaitAsync(Tool.Patience, Given.Cancellation);
        return new Outcome(process.ExitCode, await output, Errors);
    }

    /// <summary>Waits until standard error has shown this.</summary>
    public async Task Says(string phrase)
    {
        for (var clock = Stopwatch.StartNew(); !Errors.Contains(phrase, StringComparison.Ordinal);)
        {
            Assert.False(process.HasExited || clock.Elapsed > Tool.Patience, $"it never said '{phrase}': {Errors}");
            await Task.Delay(20, Given.Cancellation);
        }
    }

    /// <summary>By the threads' names. In a thread's line under /proc, they are fields 2 and 19.</summary>
    public ILookup<string, int> NicenessByThread()
    {
        List<string[]> lines = [];
        foreach (string folder in Directory.GetDirectories($"/proc/{process.Id}/task"))
        {
            try
            {
                lines.Add(File.ReadAllText($"{folder}/stat").Split('(', ')'));
            }
            catch (IOException)
            {
                // The thread has just ended.
            }
        }

        return lines.ToLookup(line => line[1], line => int.Parse(line[2].Split(' ')[17], CultureInfo.InvariantCulture));
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
