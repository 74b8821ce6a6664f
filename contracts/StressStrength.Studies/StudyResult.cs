namespace StressStrength.Studies;

/// <summary>What a study found. Outside <see cref="Run"/>, the same study always gives the same result.</summary>
public sealed record StudyResult
{
    /// <summary>The version of this JSON form.</summary>
    public int FormatVersion { get; init; } = 1;

    /// <summary>The study, with defaults filled in and data inline.</summary>
    public required Study Study { get; init; }

    /// <summary>True if the study had not finished, so that the figures rest on the work stored so far.</summary>
    public bool? Partial { get; init; }

    /// <summary>An analysis's maximum-likelihood fit.</summary>
    public FitResult? Fit { get; init; }

    /// <summary>An analysis's estimates and intervals, by method name.</summary>
    public IReadOnlyDictionary<string, MethodResult>? Methods { get; init; }

    /// <summary>The study's targets, by name, unless it is a simulation.</summary>
    public IReadOnlyDictionary<string, TargetResult>? Targets { get; init; }

    /// <summary>A simulation's scenarios, the first axis slowest.</summary>
    public IReadOnlyList<ScenarioResult>? Scenarios { get; init; }

    /// <summary>R of two given distributions.</summary>
    public double? Reliability { get; init; }

    /// <summary>1 − R of two given distributions, computed in its own right.</summary>
    public double? FailureProbability { get; init; }

    /// <summary>What the reader should know before trusting the figures.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whatever differs between two runs of one study.</summary>
    public RunInfo? Run { get; init; }

    /// <summary>The study with the families that it chose, if it had a choice.</summary>
    internal Study Resolved() => Study.With(Fit?.Candidates?[0]);
}
