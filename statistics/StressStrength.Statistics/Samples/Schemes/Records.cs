namespace StressStrength.Statistics.Samples;

/// <summary>
/// Record values. An upper k-record is the k-th largest value so far, each time that it changes, and its cumulative
/// hazard rises by a standard exponential over k. For lower records, −log F does.
/// </summary>
internal sealed class Records(int count, int k, bool lower) : Plan
{
    /// <summary>The last record lies at about e^(−count / k) from its end, which must still be a double.</summary>
    private const int MostForEachK = 400;

    public override long Size => count;

    public override int MostRows => count;

    public override Layout Layout =>
        new(FailureCounts.One, lower ? SurvivorRows.None : SurvivorRows.Any) { HasBelow = lower };

    public override bool IsLifeTest => false;

    public static Records Read(PlanReader reader)
    {
        bool lower = reader.Spec.UpperRecords is null;
        string key = lower ? "lowerRecords" : "upperRecords";
        reader.Allow("for records", key, "groupSize");
        int count = reader.Count((reader.Spec.UpperRecords ?? reader.Spec.LowerRecords)!.Value, key),
            k = reader.GroupSize();
        StudyException.Require(count <= (long)MostForEachK * k, $"{reader.Path}.{key}",
            $"is {count:N0}, past the limit of {MostForEachK} times groupSize.");
        return new(count, k, lower);
    }

    public override StreamKey Extend(StreamKey key) => key.With(lower ? "lower" : "upper").With(count).With(k);

    public override SideData Read(Listing data)
    {
        double[] values = data.Values(count, "records");
        data.RequireEach(
            (row, i) =>
                i == 0 || (lower ? row.Position < data.Rows[i - 1].Position : row.Position > data.Rows[i - 1].Position),
            (row, i) => $"is {row.Position:G15}, but each record must be {(lower ? "below" : "above")} the one before, "
                + $"{data.Rows[i - 1].Position:G15}. List the records alone, in the order in which they were set.");
        Row[] rows = [.. values.Select((value, i) => RowAt(value, i))];
        return new(lower ? [.. Enumerable.Reverse(rows)] : rows, this);
    }

    public override IEnumerable<Observation> List(Row[] drawn) => drawn.Select(row => new Observation(row.Position));

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        sample.Load([.. Enumerable.Range(0, count).Select(i => RowAt(0, i))]);
        return new Lanes<T>(1.0 / k, lower, sample);
    }

    private Row RowAt(double position, int i)
    {
        double weight = i == count - 1 ? k - 1 : -1;
        return lower ? new(position, 1, 0) { Below = weight } : new(position, 1, weight);
    }

    private sealed class Lanes<T>(double meanSpacing, bool lower, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            random.FillExponential(sample.Hazards);
            T exposure = 0;
            foreach (ref T hazard in sample.Hazards)
            {
                exposure = T.Fma(hazard, meanSpacing, exposure);
                hazard = lower
                    ? -LaneMath.LogOfComplement(LaneMath.Decay(exposure, out T complement), complement)
                    : exposure;
            }

            sample.FindPositions();
            sample.Describe();
        }
    }
}
