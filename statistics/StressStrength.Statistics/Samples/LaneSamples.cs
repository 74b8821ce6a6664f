namespace StressStrength.Statistics.Samples;

/// <summary>Every side's sample in each lane, drawn from distributions or resampled from data.</summary>
internal sealed class LaneSamples<T>(PerSide<Layout> layouts)
    where T : unmanaged, ILanes<T>
{
    private readonly bool paired = layouts[layouts.Count - 1].HasMarks;
    private PerSide<Resampler>? resamplers;
    private Drawer<T>? drawPairs;
    private Action? stopBoth;

    public PerSide<LaneSample<T>> Sides { get; } = layouts.Select(layout => new LaneSample<T>(layout));

    /// <summary>Whether they come from distributions, so that their hazards are known.</summary>
    public bool AreDrawn => resamplers is null;

    /// <summary>The sides that have values of their own, which the pairs do not.</summary>
    private int Count => paired ? Sides.Count - 1 : Sides.Count;

    public void DrawFrom(PerSide<Experiment> experiments)
    {
        for (int side = 0; side < Count; side++)
        {
            Sides[side].DrawFrom(experiments[side]);
        }

        resamplers = null;
        stopBoth = (experiments.Strength.Plan as JointTest)?.Stop(experiments, Sides);
        drawPairs = paired
            ? ((Pairs)experiments[Count].Plan).DrawerOf(experiments[Count].Distribution, Sides[Count], Sides)
            : null;
    }

    public void ResampleFrom(PerSide<Resampler> sources) => resamplers = sources;

    /// <summary>Takes the samples numbered from <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(in PerSide<StreamKey> keys, long first)
    {
        if (resamplers is { } sources)
        {
            Resample(sources, keys, first);
            return;
        }

        // Seeding is a long chain of multiplications, so the two are begun together.
        RandomStream<T> strength = new(keys.Strength, first), stress = new(keys.Stress, first);
        if (drawPairs is null)
        {
            Sides.Strength.Draw(ref strength);
            Sides.Stress.Draw(ref stress);
        }

        drawPairs?.Draw(ref strength);
        stopBoth?.Invoke();
        for (int side = 2; side < Count; side++)
        {
            var further = new RandomStream<T>(keys[side], first);
            Sides[side].Draw(ref further);
        }
    }

    private void Resample(PerSide<Resampler> sources, PerSide<StreamKey> keys, long first)
    {
        for (int side = paired ? 2 : 0; side < Sides.Count; side++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Sides[side].Load(lane, sources[side].Draw(keys[side], first + lane));
            }

            Sides[side].Describe();
        }

        if (paired)
        {
            Pairs.Split(Sides[Count], Sides);
        }
    }
}
