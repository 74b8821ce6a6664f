namespace StressStrength.Statistics.Samples;

/// <summary>
/// Strengths that each come with their own stress. As a sample, a pair is a row at its strength's position, whose first
/// mark is its stress's.
/// </summary>
internal sealed class Pairs(int units) : Plan
{
    private static readonly Cache<Copula, Routine> Routines = new();

    public override long Size => units;

    public override int MostRows => units;

    public override Layout Layout => new(FailureCounts.One, SurvivorRows.None) { HasMarks = true };

    /// <summary>Checks that two plans can be paired.</summary>
    public static Pairs Of(PerSide<Plan?> plans, string key)
    {
        foreach (int side in PerSide.Both(side => plans[side] is not LifeTest { IsComplete: true, Units: > 0 })
            .Sides(lacking => lacking))
        {
            throw StudyException.At(PerSide.Names[side],
                "must be a complete sample to be paired: every value measured, and none censored or fixed.");
        }

        var (strength, stress) = (plans.Strength!.Size, plans.Stress!.Size);
        StudyException.Require(strength == stress, $"stress.{key}",
            $"has {Wording.Count(stress, "value")}, but the strength has {strength:N0}. Pairs need one "
            + "stress for each strength, in the same order.");
        return new((int)strength);
    }

    /// <summary>The pairs of two lists of single failures, on their own axes and in the order given.</summary>
    public static Sample Join(Row[] strength, Row[] stress) =>
        new(new Listing("pairs", [.. strength.Zip(stress, (x, y) => x with { Marks = (y.Position, 0) })]).Sorted());

    /// <summary>Makes each side's rows those of the pairs.</summary>
    public static void Split<T>(LaneSample<T> pairs, PerSide<LaneSample<T>> sides)
        where T : unmanaged, ILanes<T>
    {
        for (int side = 0; side < 2; side++)
        {
            sides[side].Table.Resize(pairs.Table.Rows);
            pairs.Table[side == 0 ? SampleColumn.Position : SampleColumn.FirstMark].CopyTo(sides[side].Positions);
            pairs.Failures.CopyTo(sides[side].Failures);
            sides[side].Describe();
        }
    }

    public override StreamKey Extend(StreamKey key) => key;

    public override SideData Read(Listing data) => new(data.Sorted(), this);

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample) =>
        throw new InvalidOperationException("Pairs are drawn together with their sides.");

    /// <summary>
    /// Draws a stress, and then its strength. The sides must be set to draw from their distributions.
    /// </summary>
    public Drawer<T> DrawerOf<T>(Distribution dependence, LaneSample<T> pairs, PerSide<LaneSample<T>> sides)
        where T : unmanaged, ILanes<T>
    {
        var copula = (Copula)dependence.Family;
        var variables = new Workspace<T>(1);
        variables.All[0] = dependence.Parameters[0];
        pairs.Table.Resize(units);
        foreach (LaneSample<T> sample in (LaneSample<T>[])[pairs, sides.Strength, sides.Stress])
        {
            sample.Failures.Fill(1);
        }

        return new Lanes<T>(
            new(Routines.Get(copula, () => new(() => [Formula(copula)])), variables, pairs.Table), pairs, sides);
    }

    /// <summary>From a standard exponential in each mark, the second being the stress's hazard.</summary>
    private static Assignment Formula(Copula copula)
    {
        Expr exponential = Expr.Column(0, SampleColumn.FirstMark, positive: true),
            hazard = Expr.Column(0, SampleColumn.SecondMark, positive: true);
        Expr found = copula.Hazard(exponential, new(Expr.Log1mExp(hazard), -hazard), copula.Variables[0]);
        return new(Expr.Column(0, SampleColumn.Hazard), Expr.Max(Support.Nearest, found));
    }

    private sealed class Lanes<T>(Kernel<T> kernel, LaneSample<T> pairs, PerSide<LaneSample<T>> sides) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            random.FillExponential(pairs.Table[SampleColumn.FirstMark]);
            random.FillExponential(pairs.Table[SampleColumn.SecondMark]);
            kernel.Run();
            for (int side = 0; side < 2; side++)
            {
                pairs.Table[side == 0 ? SampleColumn.Hazard : SampleColumn.SecondMark].CopyTo(sides[side].Hazards);
                sides[side].FindPositions();
                sides[side].Describe();
                sides[side].Positions.CopyTo(pairs.Table[side == 0 ? SampleColumn.Position : SampleColumn.FirstMark]);
            }

            pairs.Describe();
        }
    }
}
