using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Samples;

/// <summary>Copies or blocks: independent tests that run side by side, and whose rows are pooled.</summary>
internal sealed class Pooled(Plan[] blocks) : Plan
{
    public override long Size { get; } = blocks.Sum(block => block.Size);

    public override double Items => blocks.Sum(block => block.Items);

    public override int MostRows => blocks.Sum(block => block.MostRows);

    public override Layout Layout { get; } = blocks.Aggregate(blocks[0].Layout, (all, block) => all.With(block.Layout));

    public override bool IsLifeTest => blocks[0].IsLifeTest;

    public override IEnumerable<double> Times => blocks.Distinct().SelectMany(block => block.Times);

    private Plan[] Blocks => blocks;

    /// <summary>Copies of blocks, or blocks of copies, are so many blocks in turn.</summary>
    public static Pooled Read(PlanReader reader)
    {
        var (spec, path, _, _, _) = reader;
        Plan[] Parts(PlanSpec part, string at) =>
            (reader with { Spec = part, Path = at }).Read() is var plan && plan is Pooled pooled
                ? pooled.Blocks
                : [plan];
        if (spec.Copies is { } copies)
        {
            Plan[] one = Parts(spec with { Copies = null }, path);
            reader.RequireSize(reader.Count(copies, "copies") * one.Sum(block => block.Size));
            return new([.. Enumerable.Repeat(one, copies).SelectMany(each => each)]);
        }

        reader.Allow("beside blocks", "blocks", "copies");
        List<Plan> all = [];
        long size = 0;
        foreach (var (i, block) in spec.Blocks!.Index())
        {
            Plan[] parts = Parts(block, $"{path}.blocks[{i}]");
            size += parts.Sum(part => part.Size);
            reader.RequireSize(size);
            all.AddRange(parts);
        }

        Require(all is [_, ..], $"{path}.blocks", "is empty. Give a plan for each block.");
        Require(all.TrueForAll(block => block.IsLifeTest == all[0].IsLifeTest), $"{path}.blocks",
            "mix life tests with records or ranked sets. Keep to one kind.");
        return new([.. all]);
    }

    public override StreamKey Extend(StreamKey key) =>
        blocks.Aggregate(key.With("blocks"), (sofar, block) => block.Extend(sofar));

    public override SideData Read(Listing data)
    {
        var lists = data.Rows.Index().ToLookup(row => data.Blocks?[row.Index] ?? 1, row => row.Item);
        Require(lists.Count == blocks.Length && lists.All(list => list.Key >= 1 && list.Key <= blocks.Length),
            data.Path,
            $"has {Wording.Count(lists.Count, "list")}, but the plan has {blocks.Length:N0} copies or blocks. "
            + "Give a list for each, as in [[1.2, 2.5], [0.8, 1.9]], with [] for one in which nothing failed.");
        SideData[] parts = [.. blocks.Select((block, i) => block.Read(new($"{data.Path}[{i}]", [.. lists[i + 1]])))];
        return new(new Listing(data.Path, [.. parts.SelectMany(part => part.Rows)]).Sorted(), this,
            parts.Sum(part => part.PastStop));
    }

    public override IEnumerable<Observation> List(Row[] drawn)
    {
        for (int i = 0, from = 0; i < blocks.Length; from += blocks[i++].MostRows)
        {
            foreach (Observation row in blocks[i].List(drawn[from..(from + blocks[i].MostRows)]))
            {
                yield return row with { Block = i + 1 };
            }
        }
    }

    public override Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
    {
        LaneSample<T> PartOf(Plan block)
        {
            var part = new LaneSample<T>(block.Layout) { KeepsHazards = sample.KeepsHazards };
            part.DrawFrom(experiment with { Plan = block });
            return part;
        }

        var parts = blocks.Distinct().ToDictionary(block => block, PartOf);
        return new Lanes<T>([.. blocks.Select(block =>
            (parts[block], block.MostRows, block.Layout.Failures == FailureCounts.AtMostOne))], sample);
    }

    /// <summary>Each block has all its rows, used or not, so that no lane's sums depend on its neighbours.</summary>
    private sealed class Lanes<T>((LaneSample<T> Part, int Rows, bool MayEndEarly)[] blocks, LaneSample<T> sample)
        : Drawer<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public override void Draw(ref RandomStream<T> random)
        {
            int from = 0;
            foreach (var (part, rows, mayEndEarly) in blocks)
            {
                if (mayEndEarly)
                {
                    RandomStream<T> own = random.Fork();
                    part.Draw(ref own);
                }
                else
                {
                    part.Draw(ref random);
                }

                for (int column = 0; column < part.Table.Columns; column++)
                {
                    Span<T> drawn = part.Table[column], into = sample.Table[column].Slice(from, rows);
                    for (int i = 0; i < into.Length; i++)
                    {
                        into[i] = i < drawn.Length ? drawn[i] : column == SampleColumn.Position ? drawn[^1] : 0;
                    }
                }

                from += rows;
            }

            sample.Describe();
        }
    }
}
