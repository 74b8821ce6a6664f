namespace StressStrength.Statistics.Samples;

/// <summary>
/// Adaptive progressive censoring (Ng, Kundu and Chan, 2009): the removals at failures later than a time are cancelled,
/// which brings the last failure forward.
/// </summary>
internal sealed class AdaptiveTest(LifeTest planned, double adaptAfter) : Plan
{
    public override long Size => planned.Size;

    public override double Items => planned.Items;

    public override int MostRows => planned.Failures;

    public override Layout Layout => planned.Layout;

    public override IEnumerable<double> Times => planned.Times.Append(adaptAfter);

    public static AdaptiveTest Read(PlanReader reader)
    {
        reader.Allow("in an adaptive test", "units", "failures", "removals", "adaptAfter", "maxTime", "groupSize");
        StudyException.Require(reader.Spec.Removals is not null, $"{reader.Path}.adaptAfter",
            "cancels removals, but the plan has none. Add removals.");
        return new(LifeTest.Read(reader), reader.Time(reader.Spec.AdaptAfter, $"{reader.Path}.adaptAfter"));
    }

    public override StreamKey Extend(StreamKey key) => planned.Extend(key).With("adaptive").With(adaptAfter);

    public override SideData Read(Listing data)
    {
        int inTime = int.CreateSaturating(data.Rows.Sum(row => row.Position <= adaptAfter ? row.Failures : 0));
        var followed = new LifeTest(planned.Units, planned.Failures, [.. planned.Removals.Take(inTime)])
        {
            GroupSize = planned.GroupSize,
            MaxTime = planned.MaxTime,
        };
        return followed.Read(data) with { Plan = this };
    }

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample) =>
        new Lanes<T>(planned, experiment.Locate(adaptAfter).Hazard, experiment.Locate(planned.MaxTime), sample);

    private sealed class Lanes<T>(LifeTest planned, double adapt, Deadline limit, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            Span<T> hazards = sample.Hazards, failed = sample.Failures, survived = sample.Survivors;
            Stage[] stages = planned.Stages;
            random.FillExponential(hazards);
            T items = planned.Items, hazard = 0, running = Lane.Mask<T>(true), restOfGroup = planned.GroupSize - 1;
            for (int i = 0; i < hazards.Length; i++)
            {
                hazard += hazards[i] / items;
                T seen = hazard <= limit.Hazard,
                    leaving =
                        i == hazards.Length - 1 ? items - 1 : T.Select(hazard <= adapt, stages[i].Leaving, restOfGroup);
                (failed[i], survived[i]) = (seen & 1, T.Select(seen, leaving, running & items));
                (hazards[i], items, running) = (T.Min(hazard, limit.Hazard), items - leaving - 1, seen);
            }

            sample.FindPositions();
            Span<T> positions = sample.Positions;
            for (int i = 0; i < positions.Length && double.IsFinite(limit.Hazard); i++)
            {
                positions[i] = T.Select(failed[i] > 0, positions[i], limit.Position);
            }

            sample.Describe();
        }
    }
}
