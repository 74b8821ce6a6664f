namespace StressStrength.Statistics.Samples;

/// <summary>Random censoring: each unit has an independent time at which it leaves, unless it has failed.</summary>
internal sealed class Dropout(int units, Distribution leaving, double maxTime) : Plan
{
    private static readonly Cache<(Support From, Support To), Routine> Carries = new();

    public override long Size => units;

    public override int MostRows => units;

    public override Layout Layout => new(FailureCounts.Any, SurvivorRows.Any);

    public override IEnumerable<double> Times => double.IsFinite(maxTime) ? [maxTime] : [];

    public static Dropout Read(PlanReader reader)
    {
        reader.Allow("beside dropout", "units", "dropout", "maxTime");
        string path = $"{reader.Path}.dropout";
        Distribution leaving = reader.DistributionOf(reader.Spec.Dropout!, path);
        double low = reader.Family.Support.Low;
        StudyException.Require(!(double.IsFinite(low) && leaving.LogCdf(leaving.Family.ToAxis(low)) > -30), path,
            $"lets units leave before {low}, but {reader.Family.Name} values are {reader.Family.Support}. "
            + "Use a family that does not.");
        return new(reader.Units(), leaving, reader.MaxTime());
    }

    public override StreamKey Extend(StreamKey key) => leaving.Parameters.Aggregate(
        key.With("dropout").With(units).With(maxTime).With(leaving.Family.Name), (sofar, each) => sofar.With(each));

    public override SideData Read(Listing data)
    {
        data.RequirePlain();
        data.RequireEach((row, _) => row.Position <= maxTime,
            (row, _) =>
                $"is {row.Position:G15}, past the plan's maxTime of {maxTime}. Give its units as survivors "
                + "at that time.");
        double listed = data.Rows.Sum(row => row.Items);
        StudyException.Require(listed == units, data.Path,
            $"has {listed:N0} units, but the plan has {units:N0}. List every unit, as a failure or as a "
            + "survivor when it left.");
        return new(data.Sorted(), this);
    }

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        var table = new Table<T>(SampleColumn.PlainCount);
        table.Resize(units);
        var times = new LaneInverse<T>(leaving.Family, leaving.Family.Support, table);
        times.Set(leaving.Parameters);
        var variables = new Workspace<T>(3);
        (variables.All[0], variables.All[1]) = (experiment.Units.Origin, experiment.Units.Size);
        variables.All[2] = experiment.Locate(maxTime).Position;
        var axes = (leaving.Family.Support, experiment.Axis);
        Routine carry = Carries.Get(axes, () => new(() => [Carry(axes.Support, axes.Axis)], leaf => leaf.ByRow));
        return new Lanes<T>(table, times, new(carry, variables, table), sample);
    }

    /// <summary>
    /// From the leaving time's own axis and the user's unit to the sample's, and no later than the limit.
    /// </summary>
    private static Assignment Carry(Support from, Support to)
    {
        Expr position = Expr.Column(0, SampleColumn.Position),
            value = (from.Value(position) - Expr.Variable(0)) / Expr.Variable(1),
            carried = Expr.Select(value > to.Low, to.Position(value), Math.Max(to.Lowest, -Support.FarthestStretched));
        return new(
            position, Expr.Min(Expr.Variable(2), Expr.Select(value < to.High, carried, double.PositiveInfinity)));
    }

    private sealed class Lanes<T>(Table<T> table, LaneInverse<T> times, Kernel<T> carry, LaneSample<T> sample)
        : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            random.FillExponential(sample.Hazards);
            random.FillExponential(table[SampleColumn.Hazard]);
            times.Run();
            carry.Run();
            sample.FindPositions();
            sample.Censor(table[SampleColumn.Position]);
        }
    }
}
