using System.Text.Json;

namespace StressStrength.Studies;

/// <summary>An analysis of two samples, a simulation, or two distributions whose exact R is wanted.</summary>
public sealed record Study
{
    /// <summary>A title for the result.</summary>
    public string Name { get; init; } = "study";

    /// <summary>Fixes every random number of the study.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The confidence or credibility level of intervals.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>
    /// <c>lower</c> for one-sided lower limits at <see cref="Level"/>; two-sided intervals if left out.
    /// </summary>
    public string? Bound { get; init; }

    /// <summary>How many pairs of samples each scenario of a simulation draws.</summary>
    public long? Replications { get; init; }

    /// <summary>
    /// The Monte Carlo errors, by measure, at which a scenario may end before it has all its
    /// <see cref="Replications"/>.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Precision { get; init; }

    /// <summary>Families of the study's own, by name.</summary>
    public IReadOnlyDictionary<string, FamilySpec>? Families { get; init; }

    /// <summary>Makes R that of a system of several strengths; of one alone if left out.</summary>
    public SystemSpec? System { get; init; }

    /// <summary>The family, and the parameters that are shared or known.</summary>
    public ModelSpec? Model { get; init; }

    /// <summary>X in R = P(Y &lt; X).</summary>
    public SideSpec? Strength { get; init; }

    /// <summary>Y in R = P(Y &lt; X).</summary>
    public SideSpec? Stress { get; init; }

    /// <summary>Stops both sides' tests together.</summary>
    public JointSpec? Joint { get; init; }

    /// <summary>The estimators and intervals to apply; <c>mle</c> and <c>logit</c> if left out.</summary>
    public IReadOnlyList<MethodSpec>? Methods { get; init; }

    /// <summary>Axes that map study paths to values. Paths in an axis move together; axes cross.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<JsonElement>>>? Vary { get; init; }
}
