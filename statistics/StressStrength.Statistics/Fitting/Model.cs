using StressStrength.Statistics.Families;
using StressStrength.Statistics.Formulas;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Fitting;

/// <summary>A parameter to be estimated, and the sides that have it.</summary>
internal sealed record FreeParameter(Parameter Parameter, int[] Sides);

/// <summary>Two families, with each parameter known, shared or separate. Known values are in standard units.</summary>
internal sealed class Model
{
    public Model(Pair<Family> families, IReadOnlyCollection<string> shared, Pair<double?[]> known)
    {
        Families = families;
        Shared = shared;
        Known = known;
        var free = new List<FreeParameter>();
        Places = Pair.BySide(side =>
            families[side]
                .Parameters.Select(
                    (parameter, i) =>
                    {
                        if (known[side][i] is not null)
                        {
                            return -1;
                        }

                        bool isShared = shared.Contains(parameter.Name);
                        if (isShared && side == 1)
                        {
                            return free.FindIndex(earlier => earlier.Parameter.Name == parameter.Name);
                        }

                        free.Add(new FreeParameter(parameter, isShared ? [0, 1] : [side]));
                        return free.Count - 1;
                    }
                )
                .ToArray()
        );
        Free = free;

        int last = Places.Strength.Length - 1;
        bool Common(int i) => Places.Strength[i] == Places.Stress[i] && known.Strength[i] == known.Stress[i];
        SharesCentre = families.Strength == families.Stress && families.Strength.Centre is { } centre && Common(centre);
        if (
            families.Strength == families.Stress
            && Enumerable.Range(0, last).All(Common)
            && Places.All(places => places[last] >= 0)
            && !Common(last)
        )
        {
            CommonBaseline = families.Strength as MultiplierFamily;
        }
    }

    public Pair<Family> Families { get; }

    public IReadOnlyCollection<string> Shared { get; }

    public Pair<double?[]> Known { get; }

    /// <summary>Which sides are a known distribution, with no sample.</summary>
    public Pair<bool> IsGiven { get; init; }

    /// <summary>The system whose R is wanted, unless it is one component's.</summary>
    public Redundancy? System { get; init; }

    public IReadOnlyList<FreeParameter> Free { get; }

    /// <summary>For each side's parameters, the index in <see cref="Free"/>, or −1 if known.</summary>
    public Pair<int[]> Places { get; }

    /// <summary>The family, if the sides differ in their multipliers alone, so that R has its closed form.</summary>
    public MultiplierFamily? CommonBaseline { get; }

    /// <summary>Whether the sides are symmetric about one point, so that R is a half whatever the data.</summary>
    public bool SharesCentre { get; }

    /// <summary>Whether the multipliers are all that is estimated.</summary>
    public bool BaselineKnown => CommonBaseline is not null && Free.Count == 2;

    /// <summary>
    /// Whether there is a lane kernel. A shared multiplier has a peak near each sample, and is left out.
    /// </summary>
    public bool HasKernel =>
        CommonBaseline is not null
        || (
            Families.All(family => family.IsSmooth)
            && !(SharesLast && Families.Any(family => family is MultiplierFamily))
        );

    public bool SharesLast => Places.Strength[^1] >= 0 && Places.Strength[^1] == Places.Stress[^1];

    /// <summary>What stands against the stress: the strength's family, or that of the whole system.</summary>
    public Family Resistance =>
        field ??= System is null ? Families.Strength : new SystemFamily(Families.Strength, System);

    /// <summary>A fitter for many samples at once, if there is one for this model.</summary>
    public ILaneFitter<T>? Kernel<T>()
        where T : unmanaged, ILanes<T> =>
        CommonBaseline?.LaneFitter<T>(this) ?? (HasKernel ? new TapeFitter<T>(this) : null);

    /// <summary>The two distributions whose P(Y &lt; X) is R.</summary>
    public Pair<Distribution> Facing(Pair<Distribution> sides) =>
        sides with
        {
            Strength = sides.Strength with { Family = Resistance },
        };

    /// <summary>With a common baseline, logit R from one component's.</summary>
    public T LogitOf<T>(T component)
        where T : IReal<T> => System is null ? component : System.Logit(component, CommonBaseline!.Reversed);

    /// <inheritdoc cref="LogitOf"/>
    public Estimate EstimateOf(Estimate component)
    {
        Jet logit = LogitOf(Jet.Variable(component.Logit, 0));
        return new Estimate(logit.Value, logit.Slope(0) * component.LogitError);
    }

    /// <summary>The inverse of <see cref="LogitOf"/>.</summary>
    public double ComponentLogit(double logit) => System is null ? logit : Redundancy.Invert(LogitOf, logit);

    /// <summary>The same families and known values, with nothing shared.</summary>
    public Model Apart() => new(Families, [], Known);

    /// <summary>The free parameters' values in two distributions. For a shared one, the strength's is taken.</summary>
    public double[] FreeValues(Pair<Distribution> sides) =>
        [.. Free.Select((free, place) => sides[free.Sides[0]].Parameters[Array.IndexOf(Places[free.Sides[0]], place)])];

    /// <summary>The two distributions in one lane of every parameter: the strength's, then the stress's.</summary>
    public Pair<Distribution> Distributions<T>(T[] parameters, int lane)
        where T : unmanaged, ILanes<T>
    {
        double[] both = Array.ConvertAll(parameters, lanes => Lane.Of(ref lanes)[lane]);
        int split = Places.Strength.Length;
        return new(new(Families.Strength, both[..split]), new(Families.Stress, both[split..]));
    }

    /// <summary>The two distributions at given values of the free parameters.</summary>
    public Pair<Distribution> At(double[] free) =>
        Pair.BySide(side => new Distribution(
            Families[side],
            [.. Places[side].Select((place, i) => Known[side][i] ?? free[place])]
        ));
}
