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
