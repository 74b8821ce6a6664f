namespace StressStrength.Statistics.Models;

/// <summary>A parameter to be estimated, and the sides that have it.</summary>
internal sealed record FreeParameter(Parameter Parameter, int[] Sides);

/// <summary>All of a model that its formulas depend on: everything but the known values.</summary>
internal sealed record ModelShape(
    PerSide<Family> Families, string Sharing, Redundancy? System, Target[] Targets, Criterion Criterion);

/// <summary>
/// A family for each side, with each parameter known, shared or separate. Known values are in standard units.
/// </summary>
internal sealed class Model
{
    public Model(PerSide<Family> families, IReadOnlyCollection<string> shared, PerSide<double?[]> known)
    {
        (Families, Shared, Known) = (families, shared, known);
        IsGiven = families.Select(_ => false);
        var free = new List<FreeParameter>();
        int IndexOf(int side, Parameter parameter)
        {
            bool isShared = families[side] is not Copula && shared.Contains(parameter.Name);
            int index = isShared ? free.FindIndex(earlier => earlier.Parameter.Name == parameter.Name) : -1;
            if (index < 0)
            {
                free.Add(new FreeParameter(parameter, [side]));
                return free.Count - 1;
            }

            free[index] = free[index] with { Sides = [.. free[index].Sides, side] };
            return index;
        }

        FreeIndices =
            known.Select(
                (values, side) => values.Select(
                    (value, i) => value is null ? IndexOf(side, families[side].Parameters[i]) : -1).ToArray());
        Free = free;
        if (families.Strength != families.Stress)
        {
            return;
        }

        bool IsCommon(int i) =>
            FreeIndices.Strength[i] == FreeIndices.Stress[i] && known.Strength[i] == known.Stress[i];
        SharesCentre = families.Strength.Definition.Centre is { } centre && IsCommon(centre);
        if (families.Strength.Multiplier is { } multiplier
            && PairsSide is null
            && Enumerable.Range(0, known.Strength.Length).All(i => IsCommon(i) != (i == multiplier.Index))
            && MultiplierIndex(0) >= 0
            && MultiplierIndex(1) >= 0)
        {
            CommonBaseline = multiplier;
        }
    }

    public PerSide<Family> Families { get; }

    public IReadOnlyCollection<string> Shared { get; }

    public PerSide<double?[]> Known { get; }

    /// <summary>What the study calls each side.</summary>
    public PerSide<string> Names { get; init; } = PerSide.Names;

    /// <summary>Those in which its targets are wanted.</summary>
    public Units Units { get; init; } = new(0, 1);

    /// <summary>Which sides are a known distribution, with no sample.</summary>
    public PerSide<bool> IsGiven { get; init; }

    /// <summary>The system whose R is wanted, unless it is one component's.</summary>
    public Redundancy? System { get; init; }

    /// <summary>R, and then the study's own.</summary>
    public Target[] Targets { get; init; } = Target.Reliability.Alone;

    public Criterion Criterion { get; init; }

    public IReadOnlyList<FreeParameter> Free { get; }

    /// <summary>For each side's parameters, the index in <see cref="Free"/>, or −1 if known.</summary>
    public PerSide<int[]> FreeIndices { get; }

    /// <summary>The multiplier, if strength and stress differ in that alone, so that R has its closed form.</summary>
    public Multiplier? CommonBaseline { get; }

    /// <summary>Whether the two are symmetric about one point, so that R is a half whatever the data.</summary>
    public bool SharesCentre { get; }

    /// <summary>Whether <see cref="Logit"/> has a closed form to give.</summary>
    public bool HasClosedR => FixedSide is not null || CommonBaseline is not null || AreNormalOnOneAxis;

    /// <summary>The last side, if that is a copula.</summary>
    public int? PairsSide => Families[Families.Count - 1] is Copula ? Families.Count - 1 : null;

    /// <summary>The sides that add to the likelihood.</summary>
    public int[] Fitted => field ??= [.. IsGiven.Sides(given => !given)];

    /// <summary>Those of them that have values of their own, which the pairs do not.</summary>
    public int[] Sampled => field ??= [.. Fitted.Where(side => side != PairsSide)];

    /// <summary>The strength's side, unless that has no sample.</summary>
    public int FirstSampled => IsGiven.Strength ? 1 : 0;

    /// <summary>The side that is a fixed value, if one is.</summary>
    public int? FixedSide => Families.Stress is FixedValue ? 1 : Families.Strength is FixedValue ? 0 : null;

    /// <summary>How R follows from the multipliers, given the baseline, if it does.</summary>
    public MultiplierScale? Scale => field ??= MultiplierScale.Of(this);

    /// <summary>Whether the multipliers are all that is estimated.</summary>
    public bool BaselineKnown => Scale is not null && Free.Count == (FixedSide is null ? 2 : 1);

    /// <summary>Each side's known values in turn, and then the unit's origin and size.</summary>
    public IEnumerable<double> KnownValues =>
        Known.Values.SelectMany(values => values).OfType<double>().Concat([Units.Origin, Units.Size]);

    /// <summary>Groups of sides, with no parameter or copula between groups, to be fitted apart.</summary>
    public int[][] Groups =>
        Shared.Count > 0 || PairsSide is not null ? [Fitted] : [.. Fitted.Select(side => new[] { side })];

    public ModelShape Shape => field ??= new(
        Families, $"{FreeIndices.Select(indices => string.Join(' ', indices))} {IsGiven} {CommonBaseline is null}",
            System, Targets, Criterion);

    /// <summary>What stands against the stress: the strength's family, or that of the whole system.</summary>
    public Family Resistance => System is null ? Families.Strength : SystemFamily.Of(Families.Strength, System);

    /// <summary>Whether R is that of one normal above another, as it is for two lognormals too.</summary>
    private bool AreNormalOnOneAxis =>
        System is null
        && Families.Strength.Support.HasAxisOf(Families.Stress.Support)
        && Families.Strength.Formulas.NormalPosition() is not null
        && Families.Stress.Formulas.NormalPosition() is not null;

    /// <summary>Where a side is in the study.</summary>
    public string PathOf(int side) => side < 2 || side == PairsSide ? Names[side] : $"samples.{Names[side]}";

    /// <summary>Whether a side adds something other than its rows' likelihood under its own family.</summary>
    public bool IsMarked(int side) => side == PairsSide || (Criterion != Criterion.Likelihood && !IsGiven[side]);

    /// <summary>Where a side's parameters begin, among those of all sides in turn.</summary>
    public int OffsetOf(int side) => FreeIndices.Values.Take(side).Sum(indices => indices.Length);

    /// <summary>The index in <see cref="Free"/> of the parameter that holds a side's multiplier, or −1.</summary>
    public int MultiplierIndex(int side) =>
        Families[side].Multiplier is { } multiplier ? FreeIndices[side][multiplier.Index] : -1;

    /// <summary>Whether a free parameter is a shared multiplier, which can have a peak near each sample.</summary>
    public bool IsSharedMultiplier(int index) =>
        Free[index].Sides.Length > 1 && Free[index].Sides.Any(side => MultiplierIndex(side) == index);

    /// <summary>Where a free parameter stands among those of the first side that has it.</summary>
    public int PlaceOf(int index) => Array.IndexOf(FreeIndices[Free[index].Sides[0]], index);

    /// <summary>The step scale that a free parameter's family gives it, if any.</summary>
    public Expr? StepScaleOf(int index) => Families[Free[index].Sides[0]].StepScales[PlaceOf(index)];

    /// <summary>Each side's parameters, given the free ones and a source of variables for the known.</summary>
    public PerSide<Expr[]> Parameters(IReadOnlyList<Expr> free, Variables known) =>
        FreeIndices.Select(
            (indices, side) =>
                indices.Select((index, i) =>
                    index >= 0 ? free[index] : known.Next(Families[side].Parameters[i].IsPositive)).ToArray());

    /// <summary>The logit of the R of independent sides in closed form; null if it needs the integral.</summary>
    public Expr? Logit(PerSide<Expr[]> parameters, Func<int, Expr> logMultiplier)
    {
        if (FixedSide is { } side)
        {
            return side == 1
                ? FixedValue.LogitAbove(parameters.Stress[0], Resistance, parameters.Strength)
                : -FixedValue.LogitAbove(parameters.Strength[0], Families.Stress, parameters.Stress);
        }

        if (AreNormalOnOneAxis)
        {
            var (x, y) = PerSide.Both(each => Families[each].Formulas.With(parameters[each]).NormalPosition()!.Value);
            Expr score =
                (x.Mean - y.Mean) / Expr.Apply(Op.Sqrt, (x.Deviation * x.Deviation) + (y.Deviation * y.Deviation));
            return Expr.Apply(Op.LogPhi, score) - Expr.Apply(Op.LogPhi, -score);
        }

        if (CommonBaseline is not { } multiplier)
        {
            return null;
        }

        Expr component = multiplier.LogitSign * (logMultiplier(0) - logMultiplier(1));
        return System?.Logit(component, multiplier.Reversed) ?? component;
    }

    /// <summary>A target's link at distributions of its families.</summary>
    public double LinkAt(int target, PerSide<Distribution> sides, double tolerance = Overlap.Tolerance) =>
        Targets[target].LinkAt(sides, Units, System, tolerance);

    /// <summary>The same families and known values, with nothing shared.</summary>
    public Model Apart() => Like(Families.Count, [], Targets[0].Alone, Criterion);

    /// <summary>The same with R as its only target.</summary>
    public Model ForR() => Targets is [_] ? this : Like(Families.Count, Shared, Targets[0].Alone, Criterion);

    /// <summary>The same for R, with any pairs taken as independent.</summary>
    public Model Margins() =>
        PairsSide is { } count ? Like(count, Shared, Target.Reliability.Alone, Criterion) : ForR();

    public Model By(Criterion criterion) =>
        criterion == Criterion ? this : Like(Families.Count, Shared, Targets, criterion);

    /// <summary>
    /// The free parameters' values in some distributions. For a shared one, the first side's is taken.
    /// </summary>
    public double[] FreeValues(PerSide<Distribution> sides)
    {
        double[] values = new double[Free.Count];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = sides[Free[index].Sides[0]].Parameters[PlaceOf(index)];
        }

        return values;
    }

    /// <summary>Whether some distributions are of its families.</summary>
    public bool HasFamiliesOf(PerSide<Distribution> sides) => sides.Select(side => side.Family) == Families;

    /// <summary>The parameters that it shares or fixes, but some distributions of its families do not.</summary>
    public IEnumerable<string> Contradicted(PerSide<Distribution> sides) =>
        from side in At(FreeValues(sides)).Values.Zip(sides.Values)
        from each in side.First.Parameters.Index()
        where each.Item != side.Second.Parameters[each.Index]
        select side.First.Family.Parameters[each.Index].Name;

    /// <summary>The distributions at given values of the free parameters.</summary>
    public PerSide<Distribution> At(double[] free) =>
        Families.Select((family, side) =>
        {
            double[] parameters = new double[Known[side].Length];
            for (int i = 0; i < parameters.Length; i++)
            {
                parameters[i] = Known[side][i] ?? free[FreeIndices[side][i]];
            }

            return new Distribution(family, parameters);
        });

    private Model Like(int sides, IReadOnlyCollection<string> shared, Target[] targets, Criterion criterion)
    {
        PerSide<T> Kept<T>(PerSide<T> all) => PerSide.From(all.Values[..sides]);
        return new(Kept(Families), shared, Kept(Known))
        {
            Names = Kept(Names),
            Units = Units,
            IsGiven = Kept(IsGiven),
            System = System,
            Targets = targets,
            Criterion = criterion,
        };
    }
}
