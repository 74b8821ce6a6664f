using System.Text.Json;

namespace StressStrength.Studies;

/// <summary>An analysis of two samples, a simulation, or two distributions whose exact R is wanted.</summary>
public sealed record Study
{
    /// <summary>A title for the result.</summary>
    public string Name { get; init; } = "study";

    /// <summary>The unit of the values, such as <c>MPa</c>. It labels tables and plots, and converts nothing.</summary>
    public string? Unit { get; init; }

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

    /// <summary>Further samples by name, for <see cref="Targets"/> to use.</summary>
    public IReadOnlyDictionary<string, SideSpec>? Samples { get; init; }

    /// <summary>Makes each strength depend on its own stress.</summary>
    public PairsSpec? Pairs { get; init; }

    /// <summary>What is to be estimated beside R, by name.</summary>
    public IReadOnlyDictionary<string, TargetSpec>? Targets { get; init; }

    /// <summary>Stops both sides' tests together.</summary>
    public JointSpec? Joint { get; init; }

    /// <summary>The estimators and intervals to apply; <c>mle</c> and <c>logit</c> if left out.</summary>
    public IReadOnlyList<MethodSpec>? Methods { get; init; }

    /// <summary>Axes that map study paths to values. Paths in an axis move together; axes cross.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<JsonElement>>>? Vary { get; init; }

    /// <summary>The R to be shown. A simulation's <c>power</c> is how often the lower limit is above it.</summary>
    public double? Demonstrate { get; init; }

    /// <summary>The method with which a simulation compares the others, on the same samples.</summary>
    public string? CompareTo { get; init; }

    /// <summary>The layout of a simulation's table. It changes no figure.</summary>
    public TableSpec? Table { get; init; }

    /// <summary>The strength, the stress and any further samples, each with its name and its path.</summary>
    internal IEnumerable<(string Name, string Path, SideSpec Spec)> Sides() =>
        [
            .. Strength is null ? [] : new[] { ("strength", "strength", Strength) },
            .. Stress is null ? [] : new[] { ("stress", "stress", Stress) },
            .. Samples?.Select(each => (each.Key, $"samples.{each.Key}", each.Value)) ?? [],
        ];

    /// <summary>The study with each of its <see cref="Sides"/> changed, given its name.</summary>
    internal Study WithSides(Func<string, SideSpec, SideSpec> change) =>
        this with
        {
            Strength = Strength is null ? null : change("strength", Strength),
            Stress = Stress is null ? null : change("stress", Stress),
            Samples = Samples?.ToDictionary(each => each.Key, each => change(each.Key, each.Value)),
        };

    /// <summary>The study with the families that were chosen for it in place of its candidates.</summary>
    internal Study With(Candidate? chosen) =>
        chosen is null
            ? this
            : this with
            {
                Model = Model! with { Candidates = null },
                Strength = Strength!.Value is null ? Strength with { Family = chosen.Strength } : Strength,
                Stress = Stress!.Value is null ? Stress with { Family = chosen.Stress } : Stress,
            };
}
