using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>
/// Progressive Type-I interval censoring. At each inspection the failures since the last are counted, and then some
/// units are withdrawn, or all that are left if they are fewer. The last inspection ends the test.
/// </summary>
internal sealed class Inspections(int units, double[] times, int[] removals) : Plan
{
    public override long Size => Math.Max(units, times.Length);

    public override double Items => units;

    public override int MostRows => times.Length;

    public override Layout Layout => new(FailureCounts.None, SurvivorRows.Any) { Intervals = Intervals.Wide };

    public override IEnumerable<double> Times => times;

    public static Inspections Read(PlanReader reader)
    {
        reader.Allow("for inspections", "units", "inspections", "removals");
        var (spec, path, family, _, _) = reader;
        double[] times = [.. spec.Inspections!];
        Require(times is [_, ..], $"{path}.inspections", "is empty. Give the times at which failures are counted.");
        foreach (var (i, time) in times.Index())
        {
            Require(family.Support.Holds(time), $"{path}.inspections[{i}]",
                $"is {time}, but {family.Name} values are {family.Support}. Remove it.");
            Require(i == 0 || time > times[i - 1], $"{path}.inspections[{i}]",
                $"is {time}, but must be after the one before. List the times in order, each once.");
        }

        IReadOnlyList<int> counts = spec.Removals is null ? new int[times.Length] : spec.Removals.Counts ?? [-1];
        Require(counts.All(count => count >= 0) && times.Length - counts.Count is 0 or 1, $"{path}.removals",
            $"must list a count from 0 for each of the {times.Length:N0} inspections; the last may be left out.");
        return new(reader.Units(), times, [.. counts.Take(times.Length - 1), int.MaxValue]);
    }

    public override StreamKey Extend(StreamKey key) =>
        times.Zip(removals)
            .Aggregate(key.With("inspections").With(units), (sofar, each) => sofar.With(each.First).With(each.Second));

    public override SideData Read(Listing data)
    {
        int IndexOf(Row row) => Array.BinarySearch(times, row.Position);
        bool IsFromTheLast(Row row) => IndexOf(row) switch
        {
            < 0 => false,
            0 => row.From <= 0,
            var i => row.From == times[i - 1],
        };
        data.RequireEach(
            (row, _) => row.Entered == 0, (_, _) => "has an entry, which this plan cannot produce. Remove the plan.");
        data.RequireEach((row, _) => row.Failures == 0 && (row.Between == 0 || IsFromTheLast(row)), (_, _) =>
            "does not run from one of the plan's inspections to the next. "
            + $"Write each count like {{to: {times[0]}, failures: 2}} or {{from: …, to: …, failures: 3}}, "
            + "or remove the plan.");

        var found = data.Rows.Where(row => row.Between > 0).AggregateBy(IndexOf, 0.0, (sum, row) => sum + row.Between)
            .ToDictionary();
        List<Row> rows = [];
        double left = units;
        foreach (var (i, time) in times.Index())
        {
            double failed = found.GetValueOrDefault(i), removed = Math.Min(removals[i], left - failed);
            Require(failed <= left, data.Path,
                $"has {failed:N0} failures at the inspection at {time}, but the plan has only {left:N0} "
                + "units on test by then.");
            rows.Add(
                new Row(time, 0,
                    removed)
                { Between = failed, From = failed > 0 && i > 0 ? times[i - 1] : double.NegativeInfinity });
            left -= failed + removed;
        }

        data.RequireSurvivorsOf(rows);
        return new([.. rows.Where(row => !row.IsEmpty)], this);
    }

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        Deadline[] at = [new(double.NegativeInfinity, 0), .. times.Select(experiment.Locate)];
        sample.Load([.. at.Zip(at[1..], (from, to) => new Row(to.Position, 0, 0) { From = from.Position })]);
        return new Lanes<T>(units, [.. at.Zip(at[1..], (from, to) => to.Hazard - from.Hazard)], removals, sample);
    }

    private sealed class Lanes<T>(int units, double[] rises, int[] removals, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>Past this rise of the cumulative hazard, no unit survives in double precision.</summary>
        private const double LargestRise = 40;

        /// <summary>
        /// Units are taken in lots, so that the log of the chance that none fails is above minus this.
        /// </summary>
        private const double LargestExposure = 600;

        /// <summary>
        /// Each inspection's rise of the cumulative hazard, a unit's odds of failing, and the size of a lot.
        /// </summary>
        private readonly (double Rise, double Odds, int Lot)[] periods = [.. rises
            .Select(rise => rise < LargestRise ? Math.Max(rise, 0) : LargestRise)
            .Select(rise => (rise, Scalar.Expm1(rise).Value, (int)Math.Min(units, LargestExposure / rise)))];

        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            Span<T> between = sample.Table[SampleColumn.Between], survivors = sample.Survivors;
            T left = units;
            for (int i = 0; i < periods.Length; i++)
            {
                var (rise, odds, lot) = periods[i];
                T failed = 0;
                for (int taken = 0; taken < units; taken += lot)
                {
                    failed += Binomial(T.Min(lot, T.Max(0, left - taken)), rise, odds, random.Next());
                }

                (between[i], survivors[i]) = (failed, T.Min(removals[i], left - failed));
                left -= failed + survivors[i];
            }

            sample.Describe();
        }

        /// <summary>By inversion: each count's probability is taken from the uniform until none is left.</summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static T Binomial(T trials, double rise, double odds, T uniform)
        {
            T probability = T.Exp(-rise * trials), count = 0, open = (uniform > probability) & (trials > 0);
            for (int k = 1; T.Any(open); k++)
            {
                uniform -= probability;
                probability *= (trials - (k - 1)) * (odds / k);
                count += open & 1;
                open &= (uniform > probability) & (trials > k);
            }

            return count;
        }
    }
}
