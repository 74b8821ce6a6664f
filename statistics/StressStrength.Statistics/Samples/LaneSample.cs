namespace StressStrength.Statistics.Samples;

/// <summary>The columns of a <see cref="LaneSample{T}"/>'s table. A plain layout has only the first four.</summary>
internal static class SampleColumn
{
    public const int Position = 0, Failures = 1, Survivors = 2, Hazard = 3, PlainCount = 4;
    public const int Below = 4, Between = 5, From = 6, Entered = 7, Entry = 8, Count = 9;

    public const int FirstMark = 9, SecondMark = 10, MarkedCount = 11;
}

/// <summary>
/// One sample in each lane, with its rows in any order. A lane whose sample is shorter than the others has rows with no
/// weight, which add exactly nothing to any sum.
/// </summary>
internal sealed class LaneSample<T>(Layout layout = default)
    where T : unmanaged, ILanes<T>
{
    private Drawer<T>? drawer;
    private LaneInverse<T>? inverse;
    private T failureCount, items, firstFailure, last, duration;

    public Table<T> Table { get; } =
        new(layout.IsPlain ? SampleColumn.PlainCount : layout.HasMarks ? SampleColumn.MarkedCount : SampleColumn.Count);

    public Layout Layout => layout;

    public Span<T> Positions => Table[SampleColumn.Position];

    public Span<T> Failures => Table[SampleColumn.Failures];

    public Span<T> Survivors => Table[SampleColumn.Survivors];

    /// <summary>In a drawn sample, each row's cumulative hazard under the distribution drawn from.</summary>
    public Span<T> Hazards => Table[SampleColumn.Hazard];

    /// <summary>Failures of either kind.</summary>
    public ref T FailureCount => ref failureCount;

    /// <summary>Failures and survivors together.</summary>
    public ref T Items => ref items;

    /// <summary>The positions of the first failure, in the lanes that have one, and of the last item.</summary>
    public ref T FirstFailure => ref firstFailure;

    /// <inheritdoc cref="FirstFailure"/>
    public ref T Last => ref last;

    /// <summary>The position at which a life test ended.</summary>
    public ref T Duration => ref duration;

    /// <summary>How many leading rows of a drawn sample are known to be one failure in every lane.</summary>
    public int SureFailures { get; set; }

    /// <summary>Whether the hazards are read after the draw, so that a scheme must keep them true.</summary>
    public bool KeepsHazards { get; set; }

    private bool IsPlain { get; } = layout.IsPlain;

    /// <summary>Sets what the coming draws are of. Every weight starts at 0.</summary>
    public void DrawFrom(Experiment next)
    {
        Family family = next.Distribution.Family;
        inverse = inverse?.Family == family ? inverse : new(family, next.Axis, Table);
        Table.Resize(next.Plan.MostRows);
        for (int column = 0; column < Table.Columns; column++)
        {
            Table[column].Clear();
        }

        if (Table.Rows > 0)
        {
            inverse.Set(next.Distribution.Parameters);
        }

        SureFailures = 0;
        drawer = Table.Rows > 0 ? next.Plan.DrawerOf(next, this) : null;
    }

    /// <summary>Runs the experiment once in each lane, each on its own stream.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Draw(ref RandomStream<T> random) => drawer?.Draw(ref random);

    /// <summary>Sets each row's position from its hazard.</summary>
    [MethodImpl(AggressiveInlining)]
    public void FindPositions() => inverse!.Run();

    /// <summary>The reverse, if it <see cref="KeepsHazards"/>.</summary>
    public void FindHazards()
    {
        if (KeepsHazards)
        {
            inverse!.Reverse();
        }
    }

    /// <summary>
    /// Works out the counts and the extremes from the rows. The test is taken to end at the last item.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Describe()
    {
        ReadOnlySpan<T> positions = Positions, failures = Failures, survivors = Survivors,
            between = IsPlain ? default : Table[SampleColumn.Between];
        T count = 0, all = 0, least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int i = 0; i < positions.Length; i++)
        {
            T failed = between.IsEmpty ? failures[i] : failures[i] + between[i];
            (count, all) = (count + failed, all + (failed + survivors[i]));
            least = T.Min(least, T.Select(failed > 0, positions[i], double.PositiveInfinity));
            most = T.Max(most, T.Select(failed + T.Abs(survivors[i]) > 0, positions[i], double.NegativeInfinity));
        }

        (failureCount, items, firstFailure, last, duration) = (count, all, T.Min(least, most), most, most);
    }

    /// <summary>Makes each row one unit, which fails at its position unless it has left by then.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Censor(ReadOnlySpan<T> leaving)
    {
        Span<T> positions = Positions, failures = Failures, survivors = Survivors;
        for (int i = 0; i < positions.Length; i++)
        {
            T left = leaving[i] < positions[i];
            (positions[i], failures[i], survivors[i]) = (T.Select(left, leaving[i], positions[i]), ~left & 1, left & 1);
        }

        FindHazards();
        Describe();
    }

    /// <summary>Takes another's positions, failures and survivors, with each lane's rows in increasing order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CopyInOrder(LaneSample<T> other)
    {
        Table.Resize(other.Table.Rows);
        other.Positions.CopyTo(Positions);
        other.Failures.CopyTo(Failures);
        other.Survivors.CopyTo(Survivors);
        Span<T> positions = Positions;
        T unordered = 0;
        for (int i = 1; i < positions.Length; i++)
        {
            unordered |= positions[i] < positions[i - 1];
        }

        for (int lane = 0; T.Any(unordered) && lane < T.Count; lane++)
        {
            Load(lane, [.. other.RowsOf(lane).OrderBy(row => row.Position)], columns: 0);
        }
    }

    /// <summary>Puts one sample in every lane.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Load(ReadOnlySpan<Row> rows)
    {
        Load(0, rows);
        for (int column = 0; column < Table.Columns; column++)
        {
            foreach (ref T cell in column == SampleColumn.Hazard ? [] : Table[column])
            {
                cell = Lane.Of(ref cell)[0];
            }
        }

        Describe();
    }

    /// <summary>
    /// Puts a sample in one lane. Those in the others must have as many rows. Then call <see cref="Describe"/>.
    /// </summary>
    public void Load(int lane, ReadOnlySpan<Row> rows) => Load(lane, rows, Table.Columns - SampleColumn.PlainCount);

    /// <summary>The same, with only so many of the columns past a plain layout's.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Load(int lane, ReadOnlySpan<Row> rows, int columns)
    {
        Table.Resize(rows.Length);
        Span<T> positions = Positions, failures = Failures, survivors = Survivors;
        for (int i = 0; i < rows.Length; i++)
        {
            (Lane.Of(ref positions[i])[lane], Lane.Of(ref failures[i])[lane], Lane.Of(ref survivors[i])[lane]) =
                rows[i];
        }

        for (int i = 0; i < rows.Length && columns > 0; i++)
        {
            Row row = rows[i];
            ReadOnlySpan<double> rest =
                [row.Below, row.Between, row.From, row.Entered, row.Entered > 0 ? row.Entry : row.Position,
                    row.Marks.First, row.Marks.Second];
            for (int column = 0; column < columns; column++)
            {
                Lane.Of(ref Table[SampleColumn.PlainCount + column][i])[lane] = rest[column];
            }
        }
    }

    /// <summary>All of a lane's rows, as they stand.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Row[] RowsOf(int lane)
    {
        var rows = new Row[Table.Rows];
        Span<T> positions = Positions, failures = Failures, survivors = Survivors;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] =
                new(Lane.Of(ref positions[i])[lane], Lane.Of(ref failures[i])[lane], Lane.Of(ref survivors[i])[lane]);
        }

        if (IsPlain)
        {
            return rows;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            double At(int column) => Lane.Get(Table[column][i], lane);
            rows[i] = rows[i] with
            {
                Below = At(SampleColumn.Below),
                Between = At(SampleColumn.Between),
                From = At(SampleColumn.Between) > 0 ? At(SampleColumn.From) : double.NegativeInfinity,
                Entry = At(SampleColumn.Entered) > 0 ? At(SampleColumn.Entry) : double.NegativeInfinity,
                Marks = layout.HasMarks ? (At(SampleColumn.FirstMark), At(SampleColumn.SecondMark)) : default,
            };
        }

        return rows;
    }

    public Sample Extract(int lane)
    {
        Row[] rows = RowsOf(lane);
        rows = Array.Exists(rows, row => row.IsEmpty) ? Array.FindAll(rows, row => !row.IsEmpty) : rows;
        bool ordered = true;
        for (int i = 1; i < rows.Length; i++)
        {
            ordered &= rows[i - 1].Position <= rows[i].Position;
        }

        return new Sample(ordered ? rows : [.. rows.OrderBy(row => row.Position)]);
    }
}
