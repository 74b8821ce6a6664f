using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>
/// One side of a joint test (Balakrishnan and Rasouli, 2008). Both samples run together, and stop at the earlier of a
/// failure, counted over both, and a time. A draw gives a side's first failures, and <see cref="Stop{T}"/> then ends
/// both.
/// </summary>
internal sealed class JointTest(int units, int failures, double maxTime) : Plan
{
    public override long Size => units;

    public override int MostRows => Math.Min(units, failures);

    public override Layout Layout => new(FailureCounts.AtMostOne, SurvivorRows.Last);

    public override IEnumerable<double> Times => double.IsFinite(maxTime) ? [maxTime] : [];

    public static PerSide<JointTest> Read(JointSpec spec, PerSide<PlanReader> sides)
    {
        Require(spec is not { Failures: null, MaxTime: null }, "joint", "needs failures, maxTime or both.");
        var (units, maxTime) =
            (sides.Select(side => side.Units()), sides.Select(side => side.Time(spec.MaxTime, "joint.maxTime")));
        sides.Strength.Allow("in a joint test", "units");
        sides.Stress.Allow("in a joint test", "units");
        int all = units.Strength + units.Stress, failures = spec.Failures ?? all;
        Require(failures >= 1 && failures <= all, "joint.failures",
            $"is {failures}, but must be from 1 to the {all} units of both sides.");
        return units.Select(own => new JointTest(own, failures, maxTime.Strength));
    }

    public override StreamKey Extend(StreamKey key) => key.With("joint").With(units).With(failures).With(maxTime);

    /// <summary>Where both sides' data show the test to have stopped.</summary>
    public double StopOf(PerSide<Listing> data)
    {
        Require(data.All(side => side.Rows.Sum(row => row.Failures) <= Limits.DataRows), "joint",
            "has more failures than units.");
        double[] all = [.. data.Strength.Failures().Concat(data.Stress.Failures()).Order()];
        Require(all.Length >= failures || double.IsFinite(maxTime), "joint.failures",
            $"is {failures}, but the two samples have only {all.Length}. Add the missing values, or correct it.");
        double stop = all.Length < failures ? maxTime : Math.Min(all[failures - 1], maxTime);
        Require(all.Count(value => value <= stop) <= failures, "joint.failures",
            $"is {failures}, but more have happened by then, at {stop:G15}. Count the tied failures too.");
        return stop;
    }

    /// <summary>A side's rows, given the stop.</summary>
    public SideData Read(Listing data, double stop) =>
        new LifeTest(units, units, []) { MaxTime = stop }.Read(data) with { Plan = this };

    /// <summary>As if no failure ended the test.</summary>
    public override SideData Read(Listing data) => Read(data, maxTime);

    public override IEnumerable<Observation> List(Row[] drawn) =>
        drawn.Where(row => row.Failures > 0).Select(row => new Observation(row.Position));

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample) =>
        new Lanes<T>(new LifeTest(units, MostRows, []).Stages, sample);

    /// <summary>What ends both sides' draws.</summary>
    public Action Stop<T>(PerSide<Experiment> experiments, PerSide<LaneSample<T>> samples)
        where T : unmanaged, ILanes<T> =>
        new Stopper<T>(failures, maxTime, experiments, samples).Run;

    private sealed class Lanes<T>(Stage[] stages, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            sample.Table.Rows = stages.Length;
            LifeTestDrawer<T>.Accumulate(ref random, sample.Hazards, stages, 0);
            sample.FindPositions();
        }
    }

    /// <summary>Compares positions if the sides have one axis, and otherwise values.</summary>
    private sealed class Stopper<T>(
        int failures, double maxTime, PerSide<Experiment> experiments, PerSide<LaneSample<T>> samples)
        where T : unmanaged, ILanes<T>
    {
        private readonly bool alike = experiments.Strength.Axis.HasAxisOf(experiments.Stress.Axis);
        private readonly double lastPosition = experiments.Strength.Locate(maxTime).Position;

        [MethodImpl(AggressiveOptimization)]
        public void Run()
        {
            ReadOnlySpan<T> x = Comparable(0), y = Comparable(1);
            T stop = alike ? lastPosition : experiments.Strength.Units.Standardise(maxTime);

            // The stop is the least value that leaves i failures of one side and the rest of the other behind it.
            for (int i = Math.Max(0, failures - y.Length); i <= Math.Min(failures, x.Length); i++)
            {
                stop = T.Min(
                    stop, i == 0 ? y[failures - 1] : i == failures ? x[i - 1] : T.Max(x[i - 1], y[failures - i - 1]));
            }

            End(0, x, stop);
            End(1, y, stop);
        }

        private Span<T> Comparable(int side)
        {
            if (alike)
            {
                return samples[side].Positions;
            }

            Span<double> positions = Lane.Numbers(samples[side].Positions),
                values = Lane.Numbers(samples[side].Hazards);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = experiments[side].Axis.FromAxis(positions[i]);
            }

            return samples[side].Hazards;
        }

        [MethodImpl(AggressiveOptimization)]
        private void End(int side, ReadOnlySpan<T> values, T stop)
        {
            LaneSample<T> sample = samples[side];
            T position = stop, left = experiments[side].Plan.Size;
            foreach (ref double each in alike ? [] : Lane.Of(ref position))
            {
                each = experiments[side].Axis.ToAxis(each);
            }

            Span<T> positions = sample.Positions, failed = sample.Failures, survived = sample.Survivors;
            int rows = 0;
            for (; rows < positions.Length && T.Any(left > 0); rows++)
            {
                T past = values[rows] > stop;
                (failed[rows], survived[rows]) = (~past & 1, past & left);
                (positions[rows], left) = (T.Select(past, position, positions[rows]), ~past & (left - 1));
            }

            survived[rows - 1] += left;
            sample.Table.Rows = rows;
            sample.FindHazards();
            sample.Describe();
            sample.Duration = position;
        }
    }
}
