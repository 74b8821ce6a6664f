namespace StressStrength.Statistics.Samples;

/// <summary>
/// Ranked-set sampling. In each cycle, for each rank i, a new set is ranked without error and its i-th smallest
/// measured.
/// </summary>
internal sealed class RankedSets(int setSize, int cycles, IReadOnlyList<int> ranks) : Plan
{
    public override long Size => (long)setSize * cycles * ranks.Count;

    public override int MostRows => cycles * ranks.Count;

    public override Layout Layout =>
        new(FailureCounts.One, ranks.Any(rank => rank < setSize) ? SurvivorRows.Any : SurvivorRows.None)
        {
            HasBelow = ranks.Any(rank => rank > 1),
        };

    public override bool IsLifeTest => false;

    public static RankedSets Read(PlanReader reader)
    {
        reader.Allow("for ranked sets", "setSize", "cycles", "ranks");
        var (spec, path, _, _, _) = reader;
        int size = reader.Count(
            spec.SetSize ?? throw StudyException.At(path, "needs setSize: the units in each set."), "setSize");
        IReadOnlyList<int> ranks = spec.Ranks ?? [.. Enumerable.Range(1, size)];
        StudyException.Require(ranks.Count > 0 && ranks.All(rank => rank >= 1 && rank <= size), $"{path}.ranks",
            $"must list one or more ranks, each from 1 to the setSize of {size}.");
        return new(size, reader.Count(spec.Cycles ?? 1, "cycles"), ranks);
    }

    public override StreamKey Extend(StreamKey key) =>
        ranks.Aggregate(key.With("ranks").With(setSize).With(cycles), (sofar, rank) => sofar.With(rank));

    public override SideData Read(Listing data) =>
        new([.. data.Values(MostRows, "measured values").Select(RowAt).OrderBy(row => row.Position)], this);

    public override IEnumerable<Observation> List(Row[] drawn) => drawn.Select(row => new Observation(row.Position));

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        sample.Load([.. Enumerable.Range(0, MostRows).Select(i => RowAt(0, i))]);
        return new Lanes<T>(setSize, [.. ranks], sample);
    }

    private Row RowAt(double position, int i) =>
        new(position, 1, setSize - ranks[i % ranks.Count]) { Below = ranks[i % ranks.Count] - 1 };

    private sealed class Lanes<T>(int setSize, int[] ranks, LaneSample<T> sample) : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] spacings = new T[ranks.Sum()];

        /// <summary>The i-th smallest hazard of a set is the sum of i exponential spacings.</summary>
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            Span<T> hazards = sample.Hazards;
            for (int row = 0; row < hazards.Length;)
            {
                random.FillExponential(spacings);
                int next = 0;
                foreach (int rank in ranks)
                {
                    T hazard = 0;
                    for (int below = 0; below < rank; below++)
                    {
                        hazard = T.Fma(spacings[next++], 1.0 / (setSize - below), hazard);
                    }

                    hazards[row++] = hazard;
                }
            }

            sample.FindPositions();
            sample.Describe();
        }
    }
}
