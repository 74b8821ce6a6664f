namespace StressStrength.Statistics.Samples;

/// <summary>
/// The plan that stands in for an unknown one: the conditional bootstrap of Davison and Hinkley (1997, section 3.5).
/// Each unit keeps its entry, and a survivor its censoring time. A failed unit draws one from the Kaplan-Meier estimate
/// of the censoring times, beyond its own failure.
/// </summary>
/// <param name="parent">Has no intervals. Its positions are on the axis of what is drawn from.</param>
internal sealed class FieldData(Sample parent) : Plan
{
    /// <summary>Stands for the infinite rise of a hazard where every unit at risk is censored.</summary>
    private const double Certain = 50;

    public override long Size => (long)parent.Rows.Sum(row => row.Items);

    public override int MostRows => (int)Size;

    public override Layout Layout => LayoutFor(Layout.Of(parent));

    public static Layout LayoutFor(Layout parent) =>
        new(FailureCounts.Any, SurvivorRows.Any) { HasEntries = parent.HasEntries };

    public override StreamKey Extend(StreamKey key) => key;

    public override SideData Read(Listing data) => new(data.Sorted(), null);

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        // The censoring times, and the cumulative hazard of censoring at each.
        List<double> times = [], hazards = [0];
        List<Unit> units = [];
        List<Row> rows = [];
        foreach (var (row, atRisk) in parent.RiskSets())
        {
            double spent = row.Entered > 0 ? -experiment.Distribution.LogSurvival(row.Entry) : 0;
            int earlier = times.Count;
            while (earlier > 0 && times[earlier - 1] == row.Position)
            {
                earlier--;
            }

            units.AddRange(Enumerable.Repeat(new Unit(spent, null, hazards[earlier]), (int)row.Failures));
            units.AddRange(Enumerable.Repeat(new Unit(spent, row.Position, 0), (int)row.Survivors));
            rows.AddRange(Enumerable.Repeat(row with { Failures = 1, Survivors = 0 }, (int)row.Items));
            if (row.Survivors > 0)
            {
                times.Add(row.Position);
                hazards.Add(hazards[^1] + Math.Min(Certain, -Math.Log(1 - (row.Survivors / (atRisk - row.Failures)))));
            }
        }

        sample.Load([.. rows]);
        return new Lanes<T>([.. units], [.. times, double.PositiveInfinity], [.. hazards.Skip(1)], sample);
    }

    /// <param name="Spent">Its cumulative hazard at entry.</param>
    /// <param name="Censored">Where it was last seen, if it survived.</param>
    /// <param name="Outlasted">If it failed, the cumulative hazard of censoring that it had outlasted.</param>
    private readonly record struct Unit(double Spent, double? Censored, double Outlasted);

    private sealed class Lanes<T>(Unit[] units, double[] times, double[] hazards, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] censored = new T[units.Length];

        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            Span<T> lives = sample.Hazards;
            random.FillExponential(lives);
            random.FillExponential(censored);
            for (int i = 0; i < units.Length; i++)
            {
                lives[i] += units[i].Spent;
                foreach (ref double time in Lane.Of(ref censored[i]))
                {
                    time = units[i].Censored ?? times[FirstBeyond(units[i].Outlasted + time)];
                }
            }

            sample.FindPositions();
            sample.Censor(censored);
        }

        private int FirstBeyond(double hazard) =>
            hazards.AsSpan().BinarySearch(hazard) is var at && at < 0 ? ~at : at + 1;
    }
}
