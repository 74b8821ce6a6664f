namespace StressStrength.Statistics.Families;

/// <summary>
/// A family of distributions, and all that follows from its definition, each part derived when first wanted. Its
/// formulas take positions on its <see cref="Support"/>'s axis, but densities are always densities of x.
/// </summary>
internal class Family(FamilyDefinition definition)
{
    private readonly Tape?[] tapes = new Tape?[3];
    private Lazy<Multiplier?>? multiplier;

    public FamilyDefinition Definition => definition;
    public string Name => definition.Name;
    public IReadOnlyList<Parameter> Parameters => definition.Parameters;
    public Support Support { get; } = definition.Support;

    /// <summary>Where it is in a study, if it is typed.</summary>
    public string Path => $"families.{Wording.Printable(Name)}";

    /// <summary>The parameter at which the support begins, if one does that.</summary>
    public int? Threshold { get; } = IndexOf(definition, Domain.Threshold);

    /// <summary>Likewise, at which it ends.</summary>
    public int? Ceiling { get; } = IndexOf(definition, Domain.Ceiling);

    /// <summary>
    /// Whether its formulas are derived in the distance from a threshold. That suits one which the first failure
    /// cannot meet, since they may then take the distance's log.
    /// </summary>
    public bool IsDerivedInDistance => Threshold is { } low && !Parameters[low].Closed.High && Ceiling is null;

    /// <summary>The variables that stand for the parameters in its formulas.</summary>
    public Expr[] Variables =>
        field ??= [.. Parameters.Select((parameter, i) => Expr.Variable(i, parameter.IsPositive))];

    /// <summary>The cdf as it was written, which may stray outside [0, 1].</summary>
    public Expr WrittenCdf => field ??= CdfAt(X);

    public virtual Formulas Formulas => field ??= Formulas.Derive(this, Tail.Of(WrittenCdf), GivenInverse);

    public virtual Multiplier? Multiplier =>
        (
            multiplier ??= new(() => Multiplier.Find(this, Tail.Of(WrittenCdf)), LazyThreadSafetyMode.PublicationOnly)
        ).Value;

    /// <summary>Each start, in the variables of <see cref="Spread"/>, which follow the parameters'.</summary>
    public Expr[][] Starts => field ??= [.. definition.Starts.Select(start => Array.ConvertAll(start, Hint))];

    /// <summary>Likewise for each parameter that has one.</summary>
    public Expr?[] StepScales =>
        field ??= [.. Parameters.Select(each =>
            definition.StepScales.TryGetValue(each.Name, out string? text) ? Hint(text) : null)];

    /// <summary>In the cumulative hazard h, 1 − p is exp(−h), and so keeps its digits.</summary>
    public Expr? GivenInverse =>
        definition.Quantile is { } text
            ? Support.Position(Parse(text, "quantile", ("p", 1 - Expr.Exp(-Formulas.Hazard))))
            : null;

    /// <summary>Whether its quantiles are searched for in a formula that a study typed.</summary>
    public virtual bool SearchesTypedFormula => definition.IsTyped && Formulas.Inverse is null;

    public NumericInverse NumericInverse => field ??= new NumericInverse(this);

    private Expr X =>
        IsDerivedInDistance
            ? Variables[Threshold!.Value] + Formulas.Hazard
            : Support.Value(Expr.Column(0, 0, positive: Support is { Stretched: false, Low: >= 0 }));

    private Tape InverseTape => field ??= new Tape(Formulas.Inverse!);

    public static implicit operator Family(FamilyDefinition definition) => new(definition);

    public double ToAxis(double value) => Support.ToAxis(value);

    public double FromAxis(double position) => Support.FromAxis(position);

    /// <summary>The cdf as it was written, at a value.</summary>
    public Expr CdfAt(Expr x) =>
        definition.Cdf is { } cdf ? Parse(cdf, "cdf", ("x", x)) : 1 - Parse(definition.Survival!, "survival", ("x", x));

    public Tape Log(Term term) => tapes[(int)term] ??= new Tape(Formulas[term]);

    /// <summary>Replaces each cumulative hazard, −log S, by the position that has it.</summary>
    public virtual void Invert(double[] parameters, Span<double> hazards)
    {
        if (Formulas.Inverse is null)
        {
            NumericInverse.Solve(parameters, hazards);
            return;
        }

        Span<double> positions = hazards.Length <= 64 ? stackalloc double[hazards.Length] : new double[hazards.Length];
        InverseTape.Map(parameters, hazards, positions);
        for (int i = 0; i < hazards.Length; i++)
        {
            // Far out in a tail, a formula may have no value.
            double position = double.IsNaN(positions[i]) ? (hazards[i] - 1) * double.PositiveInfinity : positions[i];
            hazards[i] = Math.Clamp(position, Support.Lowest, Support.Farthest);
        }
    }

    private static int? IndexOf(FamilyDefinition definition, Domain domain) =>
        Array.FindIndex(definition.Parameters, each => each.Domain == domain) is >= 0 and var found ? found : null;

    private Expr Hint(string text) =>
        Parse(text, "start", [.. Spread.Names.Select((name, i) => (name, Expr.Variable(Parameters.Count + i)))]);

    private Expr Parse(string text, string key, params (string Name, Expr Value)[] others) =>
        FormulaParser.Parse(text, $"{Path}.{key}",
            Parameters.Select(parameter => parameter.Name).Zip(Variables).Concat(others).ToDictionary());
}
