namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The formulas of one damped Newton step, within bounds, and perhaps with the target's link held. A lane that ends
/// stays where it is, so it works out the same figures again for as long as its neighbours take.
/// </summary>
internal sealed class NewtonStep(Objective objective, NewtonVariables state, bool constrained)
{
    /// <summary>
    /// A step this short, in step scales, is the last. It is taken too, so an estimate's error is about the square of
    /// this, and a variance's less than this.
    /// </summary>
    public const double Tolerance = 5e-5;

    /// <summary>In step scales. Below 1, a step cannot leave an open range.</summary>
    private const double LongestStep = 0.6;

    /// <summary>What starts on a bound, or at one sample's scale, stays until the rest move this little.</summary>
    private const double ReleasingStep = 5e-2;

    /// <summary>A shorter step is nearly straight to its peak.</summary>
    private const double NearStep = 0.3;

    /// <summary>The squared change of a settled Lagrange multiplier is below this share of the penalty.</summary>
    private const double SettledLagrange = 1e-3;

    /// <summary>
    /// A step of s times the distance to an open end is taken as s / (1 − 0.8 s) times. Of 0.5 to 0.8,
    /// that took the fewest steps on the Weibull, Burr and Rayleigh. For a log multiplier, −0.4 stands for log(1 + s).
    /// </summary>
    private const double Curl = 0.8, MultiplierCurl = -0.4;

    private readonly WorkingModel working = objective.Working;
    private readonly Expr[] point = objective.Unknowns;
    private readonly int[] indices = objective.Indices;
    private readonly Bounds[] bounds = Array.ConvertAll(objective.Indices, objective.BoundsOf);

    public IEnumerable<Assignment> Assignments()
    {
        var (gradient, information, rescales) = Derivatives();
        Expr[] scales = Each(i => IsMultiplier(i) ? 2 : objective.StepScale(indices[i], information[i][i]));
        Expr[] held = Each(i => !constrained && working.Model.IsSharedMultiplier(indices[i]) ? Expr.True : AtBound(i));
        Expr onFace = held.Aggregate((any, one) => any | one) & ~state.Released;

        // An unknown on its bound is freed if the slope, and then the step too, lead away from it.
        Expr[] free = Each(i => ~held[i] | (state.Released & (~AtBound(i) | Outwards(i, -Slope(gradient, i)))));
        Direction direction = Solve(gradient, information, free);

        // Pinning one can turn another back. Of several that can be 0, at least one is not.
        int closed = Enumerable.Range(0, point.Length).Count(IsClosed);
        for (int round = 0; round < Math.Min(closed, Math.Max(1, closed - 1)); round++)
        {
            free = Each(i => free[i] & ~Outwards(i, direction.Steps[i]));
            direction = Solve(gradient, information, free);
        }

        Expr size = Expr.Total(Each(i => Expr.Abs((IsMultiplier(i) ? direction.Own : direction.Steps)[i]) / scales[i]));
        var (next, fraction) = Move(direction, scales, Expr.Min(1, LongestStep / size));
        Expr climbing = state.Climbing & (size < double.PositiveInfinity);
        Expr change = direction.Lagrange - state.Lagrange;

        // A variance pairs this point's information with the next one's gradient, so no unknown may follow others far.
        Expr settled = constrained
            ? change * change < SettledLagrange * state.Penalty
            : Each(i => Expr.Abs(direction.Steps[i]) < Tolerance * scales[i]).Aggregate((all, one) => all & one);
        Expr ended = climbing & ~onFace & (size < Tolerance) & settled;
        Expr going = climbing & ~ended;
        Expr lagrange = state.Lagrange + (fraction * change);
        return
        [
            .. Each(i => new Assignment(point[i], Expr.Select(going, next[i], point[i]))),
            .. Assignment.Each([.. state.Next, .. state.Scales, .. state.Rescales], [.. next, .. scales, .. rescales]),
            .. constrained
                ? [new(state.Lagrange, Expr.Select(going, lagrange, state.Lagrange)), new(state.Slope, lagrange)]
                : Assignment.Each(state.Factors.Entries, direction.Factors.Entries),
            new(state.Climbing, going),
            new(state.Arrived, state.Arrived | (ended & direction.Factors.IsPeak)),
            new(state.Released, state.Released | (size < ReleasingStep)),
            new(state.Near, climbing & ~onFace & direction.Factors.IsPeak & (size < NearStep)),
        ];
    }

    /// <summary>Something for each unknown.</summary>
    private T[] Each<T>(Func<int, T> make) => [.. Enumerable.Range(0, point.Length).Select(make)];

    private Domain DomainOf(int i) => working.Model.Free[indices[i]].Parameter.Domain;

    private bool IsMultiplier(int i) => working.IsLogMultiplier(indices[i]);

    private bool IsClosed(int i) => bounds[i].Closed.Any;

    private Expr AtLow(int i) => bounds[i].Closed.Low ? point[i] <= bounds[i].Low! : Expr.False;

    private Expr AtHigh(int i) => bounds[i].Closed.High ? point[i] >= bounds[i].High! : Expr.False;

    private Expr AtBound(int i) => AtLow(i) | AtHigh(i);

    /// <summary>Whether a move would take an unknown through a bound that it is on.</summary>
    private Expr Outwards(int i, Expr move) => (AtLow(i) & (move < 0)) | (AtHigh(i) & (move > 0));

    /// <summary>The closed end that a move leads to; infinite if there is none.</summary>
    private Expr EndAhead(int i, Expr move) =>
        Expr.Select(move < 0, bounds[i].Closed.Low ? bounds[i].Low! : double.NegativeInfinity,
            bounds[i].Closed.High ? bounds[i].High! : double.PositiveInfinity);

    private Expr Slope(Expr[] gradient, int i) =>
        constrained ? gradient[i] - (state.Lagrange * working.Target.Gradient[indices[i]]) : gradient[i];

    /// <summary>Wherever a multiplier's best has a closed form, the derivatives are taken there.</summary>
    private (Expr[] Gradient, Expr[][] Information, Expr[] Rescales) Derivatives()
    {
        var profiles = working.Rescales.Select((_, side) => constrained ? null : objective.Profile(side));
        var best = profiles.Select(profile => profile is var (count, total) ? count * Expr.Reciprocal(total) : 1);
        ILookup<bool, int> marked = objective.Sides.ToLookup(working.Model.IsMarked);
        Expr formula = objective.FormulaOf(marked[false]).Rewrite(node =>
            working.RescaledBy(node) is { } side && profiles[side] is null ? (Expr)1 : null);
        Expr[] terms = [.. Differentiator.Expand(formula, point, order: 2, LinearForm.SeparateSums)
            .Zip(Predictors.Expand(objective.FormulaOf(marked[true]), point), (plain, other) => plain + other)
            .Skip(1)];
        terms = Expr.Rewrite(terms, node => working.RescaledBy(node) is { } side ? best[side] : null);
        Expr[] gradient = terms[..point.Length];
        Expr[] rescales = Each<Expr>(_ => 1);
        Expr[][] information = Each(i => Each(j => -terms[Quadratic.Place(point.Length, i, j) - 1]));
        foreach (int side in profiles.Sides(profile => profile is not null))
        {
            int i = Array.IndexOf(indices, working.LogMultipliers[side]);
            (gradient[i], information[i][i], rescales[i]) = (0, profiles[side]!.Value.Count, best[side]);
        }

        return (gradient, information, rescales);
    }

    /// <summary>With the link held it steps on the Lagrangian, which a penalty makes bend down.</summary>
    private Direction Solve(Expr[] gradient, Expr[][] information, Expr[] free)
    {
        TargetRoutines target = working.Target;
        Expr[] normal = Array.ConvertAll(indices, index => constrained ? target.Gradient[index] : 0);
        Expr Added(int i, int j) =>
            (state.Lagrange * target.SecondDerivative(indices[i], indices[j]))
            + (state.Penalty * normal[i] * normal[j]);
        var factors = Factorisation.Of(Each(i => Each(j => information[i][j] + (constrained ? Added(i, j) : 0))), free);
        Expr[] pull = factors.Forward(gradient),
            across = factors.Forward(normal);
        Expr miss = target.Link - state.Held,
            tension = constrained ? (factors.Inner(across, pull) + miss) / factors.Inner(across, across) : 0;
        Expr[] own = Each(i => (pull[i] - (tension * across[i])) * factors.InversePivots[i]),
            steps = new Expr[own.Length];
        for (int i = own.Length - 1; i >= 0; i--)
        {
            steps[i] = own[i] + factors.Following(i, steps);
        }

        return new Direction(factors, own, steps, tension - (state.Penalty * miss));
    }

    /// <summary>The next point, which stops exactly on any bound in the way, and the share of the step taken.</summary>
    private (Expr[] Next, Expr Fraction) Move(Direction direction, Expr[] scales, Expr fraction)
    {
        Expr[] steps = direction.Steps;
        Expr[] rooms = Each(i =>
            Expr.Select(
                Expr.Abs(steps[i]) > 0, (EndAhead(i, steps[i]) - point[i]) / steps[i], double.PositiveInfinity));
        fraction = rooms.Where((_, i) => IsClosed(i)).Aggregate(fraction, (least, room) => Expr.Min(room, least));
        var moves = new Expr[point.Length];
        for (int i = point.Length - 1; i >= 0; i--)
        {
            bool multiplier = IsMultiplier(i);
            Expr step = fraction * (multiplier ? direction.Own[i] : steps[i]);
            Expr curl =
                multiplier ? MultiplierCurl
                : IsClosed(i) || DomainOf(i) == Domain.Real ? 0
                : Curl * new Differentiator(point[i]).Of(scales[i]) / scales[i];
            moves[i] = (step / (1 - (curl * step))) + (multiplier ? direction.Factors.Following(i, moves) : 0);
        }

        Expr Next(int i) =>
            Expr.Select(IsClosed(i) ? rooms[i] <= fraction : Expr.False, EndAhead(i, steps[i]), point[i] + moves[i]);
        return (Each(Next), fraction);
    }

    /// <summary>A full step. An unknown's own part of it is what it would take if those after it stood still.</summary>
    private sealed record Direction(Factorisation Factors, Expr[] Own, Expr[] Steps, Expr Lagrange);
}
