using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies;

/// <summary>One cell of a simulation.</summary>
public sealed record ScenarioResult
{
    /// <summary>The value of each varied path. The labels of several axes are joined under <c>label</c>.</summary>
    public required IReadOnlyDictionary<string, JsonElement> Settings { get; init; }

    /// <summary>R of the distributions drawn from.</summary>
    public double TrueR { get; init; }

    /// <summary>1 − <see cref="TrueR"/>, computed in its own right. Version 0.1 did not give it.</summary>
    public double? TrueFailureProbability { get; init; }

    /// <summary>Pairs of samples drawn, including those with no estimate.</summary>
    public long Replications { get; init; }

    /// <summary>The mean maximum-likelihood estimates.</summary>
    public required MeanParameters MeanParameters { get; init; }

    /// <summary>What the test of each sampled side cost, over all replications. Version 0.1 did not give it.</summary>
    public IReadOnlyDictionary<string, TestCost>? Tests { get; init; }

    /// <summary>How each method did, by name.</summary>
    public required IReadOnlyDictionary<string, MethodMeasures> Methods { get; init; }

    /// <summary>The same for each of the study's targets, by name.</summary>
    public IReadOnlyDictionary<string, TargetMeasures>? Targets { get; init; }
}

/// <summary>What one side's test takes.</summary>
public sealed record TestCost
{
    /// <summary>The failures seen, or the values measured.</summary>
    public required Measure Failures { get; init; }

    /// <summary>The time at which it ends, if its scheme takes time.</summary>
    public Measure? Duration { get; init; }
}

/// <summary>Mean parameter estimates over the replications that were fitted, and not at a limit.</summary>
public sealed record MeanParameters
{
    /// <summary>The strength's, by name.</summary>
    public required IReadOnlyDictionary<string, double?> Strength { get; init; }

    /// <summary>The stress's, by name.</summary>
    public required IReadOnlyDictionary<string, double?> Stress { get; init; }

    /// <summary>Those of each further sample.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double?>>? Samples { get; init; }

    /// <summary>Why a mean is null.</summary>
    public string? Reason { get; init; }
}

/// <summary>Means over the replications in which a method has an answer.</summary>
public sealed record MethodMeasures
{
    /// <summary>The estimate.</summary>
    public required Measure Mean { get; init; }

    /// <summary>The estimate less R.</summary>
    public required Measure Bias { get; init; }

    /// <summary>The squared error.</summary>
    public required Measure Mse { get; init; }

    /// <summary>How often the interval holds R.</summary>
    public Measure? Coverage { get; init; }

    /// <summary>The interval's length.</summary>
    public Measure? Length { get; init; }

    /// <summary>How often the interval lies wholly below R.</summary>
    public Measure? MissLow { get; init; }

    /// <summary>How often the interval lies wholly above R.</summary>
    public Measure? MissHigh { get; init; }

    /// <summary>The standard deviation of the estimates. Version 0.1 did not give it.</summary>
    public Measure? EmpiricalSe { get; init; }

    /// <summary>The root of the mean squared standard error, if the method reports one.</summary>
    public Measure? ModelSe { get; init; }

    /// <summary>How often the lower limit of R is above the study's <see cref="Study.Demonstrate"/>.</summary>
    public Measure? Power { get; init; }

    /// <summary>
    /// Each measure less that of the study's <see cref="Study.CompareTo"/>, over the replications in which both answer.
    /// </summary>
    public IReadOnlyDictionary<string, Measure>? Versus { get; init; }

    /// <summary>Replications with no answer, by reason.</summary>
    public required IReadOnlyDictionary<string, long> Failed { get; init; }

    /// <summary>Replications whose answer counts but would have drawn a warning in an analysis, by reason.</summary>
    public IReadOnlyDictionary<string, long>? Doubtful { get; init; }
}

/// <summary>A simulated mean.</summary>
public sealed record Measure
{
    /// <summary>The mean.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Value { get; init; }

    /// <summary>Its Monte Carlo standard error, sd / √n.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Mcse { get; init; }

    /// <summary>Why either is null.</summary>
    public string? Reason { get; init; }
}
