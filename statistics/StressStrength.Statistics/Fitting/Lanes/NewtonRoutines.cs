namespace StressStrength.Statistics.Fitting;

/// <summary>What a lane Newton keeps between its steps, beside the point itself.</summary>
internal sealed class NewtonVariables(Variables variables, int size)
{
    /// <summary>Masks: the lanes still on their way, those on a peak, and those that will soon be.</summary>
    public Expr Climbing { get; } = variables.Next();
    public Expr Arrived { get; } = variables.Next();
    public Expr Near { get; } = variables.Next();

    /// <summary>The lanes that may leave the face on which they began.</summary>
    public Expr Released { get; } = variables.Next();

    /// <summary>Where the last step leads, and the factor by which a multiplier there is short of its best.</summary>
    public Expr[] Next { get; } = variables.Several(size);
    public Expr[] Rescales { get; } = variables.Several(size);
    public Expr[] Scales { get; } = variables.Several(size);
    public Factorisation Factors { get; } = Factorisation.In(variables, size);

    /// <summary>The link to hold, a guess at the profile's slope there, and the curvature added across it.</summary>
    public Expr Held { get; } = variables.Next();
    public Expr SlopeGuess { get; } = variables.Next();
    public Expr Penalty { get; } = variables.Next();

    /// <summary>The Lagrange multiplier, and its next value, which at the end is the slope of the profile.</summary>
    public Expr Lagrange { get; } = variables.Next();
    public Expr Slope { get; } = variables.Next();

    /// <summary>Where the other routines put their one result.</summary>
    public Expr Result { get; } = variables.Next();
}

/// <summary>The compiled parts of a lane Newton on one objective.</summary>
internal sealed class NewtonRoutines
{
    public NewtonRoutines(Objective objective, bool constrained, Variables variables)
    {
        WorkingModel working = objective.Working;
        Expr[] point = objective.Unknowns;
        int first = variables.Count;
        (Objective, State) = (objective, new NewtonVariables(variables, point.Length));
        Step = new(new NewtonStep(objective, State, constrained).Assignments, leaf =>
            !leaf.ByRow && (leaf.Index >= first || point.Contains(leaf) || working.Target.Terms.Contains(leaf)));
        Expr Last(int i) =>
            State.Next[i] + (working.IsLogMultiplier(objective.Indices[i]) ? Expr.Log(State.Rescales[i]) : 0);
        Finish = new(() =>
            Assignment.Each(point,
                point.Select((value, i) => Expr.Select(State.Arrived, constrained ? State.Next[i] : Last(i), value))));
        Value = new(() => [new(State.Result, objective.Value)]);
        Variance = new(() =>
        {
            Expr[] gradient = State.Factors.Forward(
                Array.ConvertAll(objective.Indices, index => working.Target.Gradient[index]));
            return [new(State.Result, State.Factors.Inner(gradient, gradient))];
        });

        // A held fit sets out from the free one, unless it has faces, where a new peak can appear.
        bool hasFaces = objective.Indices.Any(index => working.Model.Free[index].Parameter.Closed.Any);
        PerSide<int>[] pairings = constrained && !hasFaces ? [] : objective.Pairings;
        Starts = [.. pairings.Select(_ => variables.Several(point.Length + 1))];
        FindStarts = new(() =>
            pairings.Select(objective.Start)
                .SelectMany((start, i) => Assignment.Each(Starts[i], [.. start, objective.IsDistribution(start)])));
        Ascent = new(objective, constrained, variables);
        Outcome = [.. point, .. State.Scales, .. constrained ? [State.Slope] : State.Factors.Entries];
    }

    public Objective Objective { get; }
    public NewtonVariables State { get; }
    /// <summary>For the lanes in which these steps do not arrive.</summary>
    public AscentRoutines Ascent { get; }

    public Routine Step { get; }

    /// <summary>Takes the last step, in the lanes that arrived.</summary>
    public Routine Finish { get; }
    public Routine Value { get; }

    /// <summary>The delta method's, from the last step's information and the target's gradient.</summary>
    public Routine Variance { get; }

    /// <summary>The variables for each start, then for the mask of the lanes in which it is a distribution.</summary>
    public Expr[][] Starts { get; }
    public Routine FindStarts { get; }

    /// <summary>All that a climb leaves for what follows it: first the point, then its step scales.</summary>
    public Expr[] Outcome { get; }
}
