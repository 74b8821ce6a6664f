using System.Diagnostics;
using System.Text;
using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

/// <summary>How the command ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public StudyResult Result => JsonSerializer.Deserialize<StudyResult>(Succeeded(), StudyJson.Options)!;

    /// <summary>The JSON as printed, up to <c>run</c>, which comes last.</summary>
    public string Bytes => Succeeded()[..Output.LastIndexOf("\"run\"", StringComparison.Ordinal)];

    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}: {Errors}");
        return Output;
    }
}

/// <summary>The real executable, as a process of its own.</summary>
internal sealed class Tool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder errors = new();

    public Tool(IEnumerable<string> arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "stress-strength.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Given.Root,
        };
        foreach (
            string inherited in start
                .Environment.Keys.Where(name => name.StartsWith("STRESS_STRENGTH_", StringComparison.Ordinal))
                .ToArray()
        )
        {
            start.Environment.Remove(inherited);
        }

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
        using var tool = new Tool(arguments);
        return await tool.Exit();
    }

    /// <summary>Runs a study with empty state, for its JSON.</summary>
    public static async Task<Outcome> Run(string study, string[]? flags = null, params (string, string)[] variables)
    {
        using var state = new Scratch();
        using var tool = new Tool(["run", study, "--json", "--state", state.Folder, .. flags ?? []], variables);
        return await tool.Exit();
    }

    public async Task<Outcome> Exit()
    {
        await process.WaitForExitAsync(Given.Cancellation).WaitAsync(Patience, Given.Cancellation);
        return new Outcome(process.ExitCode, await output, Errors);
    }

    /// <summary>Waits until standard error has shown this.</summary>
    public async Task Says(string phrase)
    {
        for (var clock = Stopwatch.StartNew(); !Errors.Contains(phrase, StringComparison.Ordinal);)
        {
            Assert.False(process.HasExited || clock.Elapsed > Patience, $"it never said '{phrase}': {Errors}");
            await Task.Delay(20, Given.Cancellation);
        }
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
