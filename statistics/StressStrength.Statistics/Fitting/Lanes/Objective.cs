namespace StressStrength.Statistics.Fitting;

/// <summary>
/// What a lane Newton climbs: the log-likelihood of some sides, with what a climb needs to know of its unknowns. They
/// are the sides' free variables, log multipliers first.
/// </summary>
internal sealed class Objective(WorkingModel working, int[] sides, PerSide<Layout> layouts)
{
    private readonly Model model = working.Model;

    public WorkingModel Working => working;
    public int[] Sides => sides;

    /// <summary>The index of each unknown among the model's free parameters.</summary>
    public int[] Indices { get; } = [.. Enumerable.Range(0, working.Free.Length)
        .Where(index => sides.Contains(working.Model.Free[index].Sides[0]))
        .OrderBy(index => !working.IsLogMultiplier(index))];

    public Expr[] Unknowns => field ??= Array.ConvertAll(Indices, index => working.Free[index]);

    /// <summary>In the <see cref="WorkingModel.Rescales"/> too.</summary>
    public Expr Formula => field ??= FormulaOf(sides);

    /// <summary>Row by row, at each side's parameters as its family lists them.</summary>
    public Expr AsWritten(PerSide<Expr[]> parameters) =>
        Expr.Total(sides.Select(side =>
        {
            Formulas Distribution(int each) => model.Families[each].Formulas.With(parameters[each]);
            return model.IsMarked(side)
                ? LogLikelihood.OfMarked(
                    model, side, side, WorkingModel.FailedOf(side, layouts[side]), Distribution, parameters[side])
                : LogLikelihood.Of(Distribution(side), working.RowsOf(side, layouts[side]));
        }));

    /// <summary>The <see cref="Formula"/> with no rescaling.</summary>
    public Expr Value => Formula.Rewrite(node => working.RescaledBy(node) is null ? null : (Expr)1);
    public Expr Failures => Moment(sides, 0);

    /// <summary>Which start each side takes in each climb. With none, the lanes climb from where they stand.</summary>
    public PerSide<int>[] Pairings =>
        sides.Any(HasSeveralPeaks)
            ? [.. StartingPoints.Pairings(model, model.Families.Select((_, side) => StartsOf(side)))]
            : [];

    /// <summary>
    /// If a side's log-likelihood is count · log rescale − total · rescale and terms free of it, those two. Its best
    /// multiplier is then count / total times the one at hand.
    /// </summary>
    public (Expr Count, Expr Total)? Profile(int side)
    {
        if (working.LogMultipliers[side] < 0 || !sides.Contains(side) || layouts[side].Intervals != Intervals.None
            || sides.Any(model.IsMarked))
        {
            return null;
        }

        Expr rescale = working.Rescales[side],
            score = new Differentiator(working.Free[working.LogMultipliers[side]]).Of(Formula),
            total = -new Differentiator(rescale).Of(score);
        bool staysInRows = Expr.Nodes([Formula]).Exists(node => node.ByRow && node.Operands.Contains(rescale));
        return staysInRows || total.Uses(rescale) ? null : (Moment([side], 0), LinearForm.SeparateSums([total])[0]);
    }

    /// <summary>
    /// A change in an unknown that would alter the likelihood out of recognition. It is the distance to an open end of
    /// its range if it has one, and otherwise some standard deviations of a single failure.
    /// </summary>
    public Expr StepScale(int index, Expr information)
    {
        var (parameter, owners) = model.Free[index];
        var (low, high, closed) = BoundsOf(index);
        Expr value = working.Free[index],
            deviations = parameter.Domain is Domain.Threshold or Domain.Ceiling
                ? SpreadOf(owners).Deviation
                : 2 * Expr.Apply(Op.Sqrt, Failures / Expr.Abs(information));
        Expr? room = (closed.Low ? null : low, closed.High ? null : high) switch
        {
            (null, null) => null,
            ({ } from, null) => value - from,
            (null, { } to) => to - value,
            ({ } from, { } to) => (value - from) * (to - value) / (to - from),
        };
        return model.StepScaleOf(index) is { } hint ? SpreadOf(owners).Apply(hint, working.Natural(owners[0]))
            : room is null ? deviations
            : closed.Any ? Expr.Min(deviations, room)
            : room;
    }

    /// <summary>The part of the <see cref="Formula"/> that comes from some sides.</summary>
    public Expr FormulaOf(IEnumerable<int> some) =>
        Expr.Total(some.Select(side => working.LogLikelihoodOf(side, layouts[side])));

    public Bounds BoundsOf(int index) => model.Free[index].Parameter.BoundsGiven(SpreadOf(model.Free[index].Sides));

    /// <summary>The unknowns at one of the <see cref="Pairings"/>. A multiplier given as 1 stays as it is.</summary>
    public Expr[] Start(PerSide<int> which) => Array.ConvertAll(Indices, index =>
        {
            int[] owners = model.Free[index].Sides;
            int side = owners[0];
            if (!HasSeveralPeaks(side) || model.IsSharedMultiplier(index))
            {
                return working.Free[index];
            }

            Expr[] start = Array.ConvertAll(
                model.Families[side].Starts[which[side]], hint => SpreadOf(owners).Apply(hint, working.Natural(side)));
            Expr own = start[model.PlaceOf(index)];
            return !working.IsLogMultiplier(index) ? own
                : own.IsOne ? working.Free[index]
                : model.Families[side].Multiplier!.Log.With(start);
        });

    /// <summary>Parameters that may each be 0 cannot all be, as they can at a start if one is known to be.</summary>
    public Expr IsDistribution(Expr[] start) => sides.Aggregate(Expr.True, (sofar, side) =>
        {
            Expr[] closed = [.. working.Natural(side)
                .Where((_, i) => model.Families[side].Parameters[i].IsNonNegative)];
            Expr sum = Expr.Total(closed).Rewrite(node => start.ElementAtOrDefault(Array.IndexOf(Unknowns, node)));
            return closed.Length < 2 ? sofar : sofar & (sum > 0);
        });

    private bool HasSeveralPeaks(int side) =>
        sides.Contains(side)
        && model.Families[side].Definition.Starts.Length > 1
        && model.FreeIndices[side].Any(index => index >= 0 && index != model.MultiplierIndex(side));

    private int StartsOf(int side) => HasSeveralPeaks(side) ? model.Families[side].Starts.Length : 1;

    public Spread SpreadOf(int[] owners)
    {
        Expr mean = Moment(owners, 1) / Moment(owners, 0),
            first = owners.Select(side => working.Samples[side].FirstFailure).Aggregate(Expr.Min);

        // The last item counts too, so that a lone failure has a spread.
        Expr last = owners.Select(side => working.Samples[side].Last).Aggregate(Expr.Max),
            variance = (Moment(owners, 2) / Moment(owners, 0)) - (mean * mean);
        return new Spread(first, mean, Expr.Max(Expr.Apply(Op.Sqrt, Expr.Abs(variance)), (last - first) / 8), last);
    }

    /// <summary>The sum of a power of the failures' positions.</summary>
    private Expr Moment(int[] owners, int power) =>
        Expr.Total(
            from side in owners
            let term = Expr.Power(Expr.Column(side, SampleColumn.Position), power)
            select power == 0
                ? working.Samples[side].Failures
                : Expr.Sum(WorkingModel.FailedOf(side, layouts[side]), term));
}
