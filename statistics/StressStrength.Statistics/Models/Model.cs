namespace StressStrength.Statistics.Models;

/// <summary>A parameter to be estimated, and the sides that have it.</summary>
internal sealed record FreeParameter(Parameter Parameter, int[] Sides);

/// <summary>All of a model that its formulas depend on: everything but the known values.</summary>
internal sealed record ModelShape(Pair<Family> Families, string Sharing, Redundancy? System, Target Target);

/// <summary>Two families, with each parameter known, shared or separate. Known values are in standard units.</summary>
internal sealed class Model
{
    public Model(Pair<Family> families, IReadOnlyCollection<string> shared, Pair<double?[]> known)
    {
        (Families, Shared, Known) = (families, shared, known);
        var free = new List<FreeParameter>();
        int IndexOf(int side, int i)
        {
            Parameter parameter = families[side].Parameters[i];
            bool isShared = shared.Contains(parameter.Name);
            if (isShared && side == 1)
            {
                return free.FindIndex(earlier => earlier.Parameter.Name == parameter.Name);
            }

            free.Add(new FreeParameter(parameter, isShared ? [0, 1] : [side]));
            return free.Count - 1;
        }

        FreeIndices = Pair.BySide(side =>
            known[side].Select((value, i) => value is null ? IndexOf(side, i) : -1).ToArray());
        Free = free;
        if (families.Strength != families.Stress)
        {
            return;
        }

        bool IsCommon(int i) =>
            FreeIndices.Strength[i] == FreeIndices.Stress[i] && known.Strength[i] == known.Stress[i];
        SharesCentre = families.Strength.Definition.Centre is { } centre && IsCommon(centre);
        if (families.Strength.Multiplier is { } multiplier
            && Enumerable.Range(0, known.Strength.Length).All(i => IsCommon(i) != (i == multiplier.Index))
            && FreeIndices.All(indices => indices[multiplier.Index] >= 0))
        {
            CommonBaseline = multiplier;
        }
    }

    public Pair<Family> Families { get; }
    public IReadOnlyCollection<string> Shared { get; }
    public Pair<double?[]> Known { get; }

    /// <summary>Which sides are a known distribution, with no sample.</summary>
    public Pair<bool> IsGiven { get; init; }

    /// <summary>The system whose R is wanted, unless it is one component's.</summary>
    public Redundancy? System { get; init; }
    public Target Target { get; init; } = Target.Reliability;
    public IReadOnlyList<FreeParameter> Free { get; }

    /// <summary>For each side's parameters, the index in <see cref="Free"/>, or −1 if known.</summary>
    public Pair<int[]> FreeIndices { get; }

    /// <summary>The multiplier, if the sides differ in that alone, so that R has its closed form.</summary>
    public Multiplier? CommonBaseline { get; }

    /// <summary>Whether the sides are symmetric about one point, so that R is a half whatever the data.</summary>
    public bool SharesCentre { get; }

    /// <summary>The strength's side, unless that has no sample.</summary>
    public int FirstSampled => IsGiven.Strength ? 1 : 0;

    /// <summary>The side that is a fixed value, if one is.</summary>
    public int? FixedSide => Families.Stress is FixedValue ? 1 : Families.Strength is FixedValue ? 0 : null;

    /// <summary>Whether the target's <see cref="Link"/> needs no integral.</summary>
    public bool HasClosedForm => Target.Formula is not null || CommonBaseline is not null || FixedSide is not null;

    /// <summary>How R follows from the multipliers, given the baseline, if it does.</summary>
    public MultiplierScale? Scale => field ??= MultiplierScale.Of(this);

    /// <summary>Whether the multipliers are all that is estimated.</summary>
    public bool BaselineKnown => Scale is not null && Free.Count == (FixedSide is null ? 2 : 1);

    /// <summary>The known values: the strength's, then the stress's.</summary>
    public IEnumerable<double> KnownValues => Known.Strength.Concat(Known.Stress).OfType<double>();

    /// <summary>Groups of sampled sides, with no parameter in common between groups, to be fitted apart.</summary>
    public int[][] Groups =>
        Shared.Count > 0 ? [[0, 1]] : [.. IsGiven.Sides(given => !given).Select(side => new[] { side })];

    public ModelShape Shape =>
        field ??= new(
            Families, $"{FreeIndices.Select(indices => string.Join(' ', indices))} {IsGiven} {CommonBaseline is null}",
            System, Target);

    /// <summary>What stands against the stress: the strength's family, or that of the whole system.</summary>
    public Family Resistance => System is null ? Families.Strength : SystemFamily.Of(Families.Strength, System);

    /// <summary>The index in <see cref="Free"/> of the parameter that holds a side's multiplier, or −1.</summary>
    public int MultiplierIndex(int side) =>
        Families[side].Multiplier is { } multiplier ? FreeIndices[side][multiplier.Index] : -1;

    /// <summary>Whether a free parameter is a shared multiplier, which can have a peak near each sample.</summary>
    public bool IsSharedMultiplier(int index) =>
        Free[index].Sides.Length == 2 && (MultiplierIndex(0) == index || MultiplierIndex(1) == index);

    /// <summary>Where a free parameter stands among those of the first side that has it.</summary>
    public int PlaceOf(int index) => Array.IndexOf(FreeIndices[Free[index].Sides[0]], index);

    /// <summary>The step scale that a free parameter's family gives it, if any.</summary>
    public Expr? StepScaleOf(int index) => Families[Free[index].Sides[0]].StepScales[PlaceOf(index)];

    /// <summary>Each side's parameters, given the free ones and a source of variables for the known.</summary>
    public Pair<Expr[]> Parameters(IReadOnlyList<Expr> free, Variables known) =>
        Pair.BySide(side =>
            FreeIndices[side].Select(
                    (index, i) => index >= 0 ? free[index] : known.Next(Families[side].Parameters[i].IsPositive))
                .ToArray());

    /// <summary>The target's link in closed form; null if it is the integral for R.</summary>
    public Expr? Link(Pair<Expr[]> parameters, Func<int, Expr> logMultiplier)
    {
        if (Target.Formula is { } formula)
        {
            return Target.Link(formula(parameters));
        }

        if (FixedSide is { } side)
        {
            return side == 1
                ? FixedValue.LogitAbove(parameters.Stress[0], Resistance, parameters.Strength)
                : -FixedValue.LogitAbove(parameters.Strength[0], Families.Stress, parameters.Stress);
        }

        if (CommonBaseline is not { } multiplier)
        {
            return null;
        }

        Expr component = multiplier.LogitSign * (logMultiplier(0) - logMultiplier(1));
        return System?.Logit(component, multiplier.Reversed) ?? component;
    }

    /// <summary>The same families and known values, with nothing shared.</summary>
    public Model Apart() => new(Families, [], Known);

    /// <summary>The free parameters' values in two distributions. For a shared one, the strength's is taken.</summary>
    public double[] FreeValues(Pair<Distribution> sides)
    {
        double[] values = new double[Free.Count];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = sides[Free[index].Sides[0]].Parameters[PlaceOf(index)];
        }

        return values;
    }

    /// <summary>Whether two distributions are of its families.</summary>
    public bool HasFamiliesOf(Pair<Distribution> sides) => sides.Select(side => side.Family) == Families;

    /// <summary>The parameters that it shares or fixes, but two distributions of its families do not.</summary>
    public IEnumerable<string> Contradicted(Pair<Distribution> sides) =>
        from side in Enumerable.Range(0, 2)
        from each in At(FreeValues(sides), side).Parameters.Index()
        where each.Item != sides[side].Parameters[each.Index]
        select Families[side].Parameters[each.Index].Name;

    /// <summary>The two distributions at given values of the free parameters.</summary>
    public Pair<Distribution> At(double[] free) => new(At(free, 0), At(free, 1));

    private Distribution At(double[] free, int side)
    {
        double[] parameters = new double[Known[side].Length];
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] = Known[side][i] ?? free[FreeIndices[side][i]];
        }

        return new Distribution(Families[side], parameters);
    }
}
