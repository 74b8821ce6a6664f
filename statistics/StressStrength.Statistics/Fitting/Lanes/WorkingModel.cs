namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The variables in which lanes work on all models of one shape. Each free parameter is its own variable, except that
/// one which holds a side's own multiplier gives way to the log multiplier. In that the likelihood is nearly a
/// parabola, and its ridges are straight.
/// </summary>
internal sealed class WorkingModel
{
    private static readonly Cache<ModelShape, WorkingModel> Known = new();

    private readonly PerSide<Expr[]> parameters;

    private WorkingModel(Model model)
    {
        var variables = new Variables();
        Model = model;
        LogMultipliers = model.Families.Select((_, side) =>
            model.MultiplierIndex(side) is >= 0 and var index && !model.IsSharedMultiplier(index) ? index : -1);
        Free = [.. model.Free.Select(
            (free, index) => variables.Next(!IsLogMultiplier(index) && free.Parameter.IsPositive))];
        parameters = model.Parameters(Free, variables);
        Units = UnitVariables.In(variables);
        Expr[] all = [.. parameters.Values.SelectMany(own => own)];
        KnownValues = [.. all.Except(Free), Units.Origin, Units.Size];
        Samples = parameters.Select(
            _ => new SampleVariables(variables.Next(), variables.Next(), variables.Next(), variables.Next()));
        Rescales = parameters.Select(_ => variables.Next(positive: true));
        Estimates = variables.Several(all.Length);
        FindEstimates =
            new(() => Assignment.Each(Estimates, Enumerable.Range(0, parameters.Count).SelectMany(Natural)));
        Target = new TargetRoutines(this, variables);
        VariableCount = variables.Count;
    }

    /// <summary>The first model of this shape. Its known values are of no account.</summary>
    public Model Model { get; }
    public Expr[] Free { get; }
    public Expr[] KnownValues { get; }

    public UnitVariables Units { get; }

    /// <summary>For each side, the index of the free variable that is its log multiplier, or −1.</summary>
    public PerSide<int> LogMultipliers { get; }
    public PerSide<SampleVariables> Samples { get; }

    /// <summary>A further factor of each side's exposure, by which its multiplier is profiled out.</summary>
    public PerSide<Expr> Rescales { get; }

    /// <summary>Where <see cref="FindEstimates"/> puts every parameter: each side's in turn.</summary>
    public Expr[] Estimates { get; }
    public Routine FindEstimates { get; }
    public TargetRoutines Target { get; }

    /// <summary>Whoever adds routines numbers their variables from here.</summary>
    public int VariableCount { get; }

    public static WorkingModel Of(Model model) => Known.Get(model.Shape, () => new WorkingModel(model));

    public bool IsLogMultiplier(int index) => LogMultipliers.Any(own => own == index);

    /// <summary>The side whose one of the <see cref="Rescales"/> a node is, if any.</summary>
    public int? RescaledBy(Expr node) => Rescales.Sides(rescale => rescale == node).Cast<int?>().FirstOrDefault();

    /// <summary>A side's parameters as its family lists them.</summary>
    public Expr[] Natural(int side)
    {
        Expr? held = Model.Families[side].Multiplier?.Parameter.With(parameters[side]);
        return Array.ConvertAll(parameters[side], each => each.Index == LogMultipliers[side] ? held! : each);
    }

    /// <summary>A side's parameters, with these values for the free ones.</summary>
    public Expr[] ParametersOf(int side, Expr[] free) =>
        [.. Model.FreeIndices[side].Select((index, i) => index < 0 ? parameters[side][i] : free[index])];

    public Formulas Distribution(int side, Expr rescale) =>
        LogMultipliers[side] < 0
            ? Model.Families[side].Formulas.With(parameters[side])
            : Model.Families[side].Multiplier!.Form.With([.. parameters[side], rescale]);

    /// <summary>A side's log-likelihood, over the table with its number, in its <see cref="Rescales"/>.</summary>
    public Expr LogLikelihoodOf(int side, Layout layout) =>
        Model.IsMarked(side)
            ? LogLikelihood.OfMarked(
                Model, side, side, FailuresOf(side, layout), each => Distribution(each, 1), parameters[side])
            : LogLikelihood.Separated(Distribution(side, Rescales[side]), RowsOf(side, layout))
                .Replace(Expr.Sum(FailedOf(side, layout), 1, side), Samples[side].Failures);

    /// <summary>The terms of a side's log-likelihood, in the columns of the table with its number.</summary>
    public IEnumerable<WeightedRows> RowsOf(int side, Layout layout)
    {
        Family family = Model.Families[side];
        Expr position = Expr.Column(
                side,
                SampleColumn.Position,
                positive: family.Support is { Stretched: false, Low: >= 0 }
            ),
            failures = FailuresOf(side, layout);

        // A row with no failure may lie outside the support, where the density has no log.
        bool guarded = family.Formulas.HasMovingEnd && layout.Failures == FailureCounts.Any;
        Expr Weight(bool present, int column) => present ? Expr.Column(side, column) : 0;
        WeightedRows[] rows =
        [
            new(Term.Density, guarded ? Expr.Select(failures > 0, position, Samples[side].FirstFailure) : position,
                failures),
            layout.Survivors switch
            {
                SurvivorRows.Any => new(Term.Survival, position, Expr.Column(side, SampleColumn.Survivors)),
                SurvivorRows.Last => new(Term.Survival, Samples[side].Last, Samples[side].Survivors),
                _ => new(Term.Survival, 1, 0),
            },
            new(Term.Cdf, position, Weight(layout.HasBelow, SampleColumn.Below)) { IsGuarded = guarded },
            new(Term.Cdf, position, Weight(layout.Intervals != Intervals.None, SampleColumn.Between))
            {
                From = Expr.Column(side, SampleColumn.From),
                Axis = layout.Intervals == Intervals.Any ? family.Support : null,
                IsGuarded = true,
            },
            new(Term.Survival, Expr.Column(side, SampleColumn.Entry), -Weight(layout.HasEntries, SampleColumn.Entered)),
        ];
        return rows.Where(each => !each.Weight.IsZero);
    }

    /// <summary>A row's failures of either kind.</summary>
    public static Expr FailedOf(int side, Layout layout) =>
        FailuresOf(side, layout) + (layout.Intervals == Intervals.None ? 0 : Expr.Column(side, SampleColumn.Between));

    private static Expr FailuresOf(int side, Layout layout) => layout.Failures switch
    {
        FailureCounts.None => 0,
        FailureCounts.One => 1,
        FailureCounts.AtMostOne => Expr.IndicatorColumn(side, SampleColumn.Failures),
        _ => Expr.Column(side, SampleColumn.Failures),
    };

    /// <summary>The free variables' values for distributions that obey the model.</summary>
    public double[] PointOf(PerSide<Distribution> sides)
    {
        double[] point = Model.FreeValues(sides);
        for (int side = 0; side < LogMultipliers.Count; side++)
        {
            if (LogMultipliers[side] >= 0)
            {
                point[LogMultipliers[side]] = sides[side].Family.Multiplier!.LogAt(sides[side].Parameters);
            }
        }

        return point;
    }
}

/// <summary>What formulas need of a sample beside its rows.</summary>
internal sealed record SampleVariables(Expr FirstFailure, Expr Last, Expr Failures, Expr Survivors);
