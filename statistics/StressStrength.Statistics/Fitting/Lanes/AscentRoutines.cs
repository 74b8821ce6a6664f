namespace StressStrength.Statistics.Fitting;

/// <summary>
/// An objective as an <see cref="Ascent{T}"/> takes it, compiled: in <see cref="Coordinates"/>, and row by row, which
/// keeps its digits far along a ridge. A held link is tied to an anchor by a spring.
/// </summary>
internal sealed class AscentRoutines
{
    private readonly Objective objective;
    private readonly WorkingModel working;

    public AscentRoutines(Objective objective, bool held, Variables variables)
    {
        (this.objective, working) = (objective, objective.Working);
        int size = objective.Indices.Length, first = variables.Count;
        (Point, Gradient, Terms) =
            (variables.Several(size), variables.Several(size), variables.Several(Quadratic.Terms(size) + size));
        (Lanes, Anchor, Spring) = (variables.Next(), variables.Next(), variables.Next());
        Enter = new(() => Assignment.Each(Point, Coordinates.PointOf(Array.ConvertAll(objective.Indices, Natural))));
        Leave = new(() => Assignment.Each(
            Unknowns, WorkingValues().Select((value, i) => Expr.Select(Lanes, value, Unknowns[i]))));
        FindGradient =
            new(() => Assignment.Each(Gradient, Differentiator.Expand(Link(order: 1), Point, order: 1)[1..]));
        Evaluate = new(() => Assignment.Each(Terms, Expand(held)), leaf =>
            !leaf.ByRow && (leaf.Index >= first || Unknowns.Contains(leaf) || working.Target.Terms.Contains(leaf)));
    }

    public Expr[] Unknowns => objective.Unknowns;

    public Expr TargetLink => working.Target.Link;

    public Coordinates Coordinates => field ??= new(working.Model, objective.Indices,
        Array.ConvertAll(objective.Indices, index => objective.SpreadOf(working.Model.Free[index].Sides)));

    public Expr[] Point { get; }

    /// <summary>The link's, in the coordinates.</summary>
    public Expr[] Gradient { get; }

    /// <summary>What an <see cref="Ascent{T}"/> wants of each point.</summary>
    public Expr[] Terms { get; }

    /// <summary>Those in which <see cref="Leave"/> is to act.</summary>
    public Expr Lanes { get; }

    public Expr Anchor { get; }

    public Expr Spring { get; }

    /// <summary>Sets the point from the working variables.</summary>
    public Routine Enter { get; }

    /// <summary>Sets the working variables from the point.</summary>
    public Routine Leave { get; }

    /// <summary>Sets the <see cref="Gradient"/> from the target's own.</summary>
    public Routine FindGradient { get; }

    public Routine Evaluate { get; }

    private Expr Natural(int index) =>
        working.Natural(working.Model.Free[index].Sides[0])[working.Model.PlaceOf(index)];

    private PerSide<Expr[]> Parameters()
    {
        Expr[] free = [.. working.Free];
        foreach (var (index, value) in objective.Indices.Zip(Coordinates.Values(Point)))
        {
            free[index] = value;
        }

        return working.Model.Families.Select((_, side) => working.ParametersOf(side, free));
    }

    private Expr[] WorkingValues()
    {
        PerSide<Expr[]> parameters = Parameters();
        return Array.ConvertAll(objective.Indices, index =>
        {
            int side = working.Model.Free[index].Sides[0];
            return working.IsLogMultiplier(index)
                ? working.Model.Families[side].Multiplier!.Log.With(parameters[side])
                : parameters[side][working.Model.PlaceOf(index)];
        });
    }

    /// <summary>The link's Taylor series about the working variables, which stand at the point.</summary>
    private Expr Link(int order)
    {
        TargetRoutines target = working.Target;
        var moves = objective.Indices.Zip(
            WorkingValues(), (index, value) => (Index: index, By: value - working.Free[index])).ToArray();
        return target.Link + Expr.Total(moves.Select(one => one.By * (target.Gradient[one.Index]
            + (order < 2 ? 0 : 0.5 * Expr.Total(
                moves.Select(other => target.SecondDerivative(one.Index, other.Index) * other.By))))));
    }

    private Expr[] Expand(bool held)
    {
        Expr stretch = held ? Link(order: 2) - Anchor : 0;
        Expr[] terms = Differentiator.Expand(
            objective.AsWritten(Parameters()) - (0.5 * Spring * stretch * stretch), Point, order: 2);
        Expr[] bends = [.. Point.Select((_, i) => terms[Quadratic.Place(Point.Length, i, i)])];
        return [.. terms, .. Coordinates.LongestSteps(Point, Parameters(), bends)];
    }
}
