namespace StressStrength.Statistics.Samples;

/// <summary>
/// A valid way to collect a sample. Each scheme draws rows in lanes, and reads a user's data into the same rows. Its
/// times are in the user's unit.
/// </summary>
internal abstract class Plan
{
    /// <summary>That of a side which is not sampled.</summary>
    public static Plan None { get; } = Complete(0);

    /// <summary>How many values a draw needs, at most.</summary>
    public abstract long Size { get; }

    public abstract int MostRows { get; }

    public abstract Layout Layout { get; }

    /// <summary>Whether every item is seen to fail.</summary>
    public bool IsComplete => Layout == new Layout(FailureCounts.One, SurvivorRows.None) && IsLifeTest;

    /// <summary>Whether it takes time, and its rows count independent items. Records and ranked sets do not.</summary>
    public virtual bool IsLifeTest => true;

    /// <summary>The items that it puts on test, if it is a life test.</summary>
    public virtual double Items => Size;

    /// <summary>Its limits and inspections, at which values are meant to lie exactly.</summary>
    public virtual IEnumerable<double> Times => [];

    public static Plan Complete(int units) => new LifeTest(units, units, []);

    /// <summary>
    /// The failures, if the plan is <em>pivotal</em> for a multiplier: the total exposure is then gamma with that
    /// shape.
    /// </summary>
    public int? PivotalFailures(bool reversed) =>
        Layout.Failures == FailureCounts.One && Layout.IsConjugate(reversed) ? MostRows : null;

    /// <summary>A key for the samples that it draws.</summary>
    public abstract StreamKey Extend(StreamKey key);

    /// <summary>
    /// The rows that some data stand for, in order. Data that it could not have produced are refused.
    /// </summary>
    public abstract SideData Read(Listing data);

    /// <summary>
    /// The inverse of <see cref="Read"/>, given all of a lane's rows in the order in which they were drawn.
    /// </summary>
    public virtual IEnumerable<Observation> List(Row[] drawn) =>
        drawn.Where(row => !row.IsEmpty).Select(row =>
            new Observation(row.Position, (int)row.Failed, (int)Math.Min(row.Survivors, int.MaxValue))
            {
                From = row.Between > 0 ? row.From : null,
            });

    public abstract Drawer<T> DrawerOf<T>(Experiment experiment, LaneSample<T> sample)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Runs one experiment again and again, into one sample.</summary>
internal abstract class Drawer<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>What a lane takes from its stream, and so what it gets, must not depend on the other lanes.</summary>
    public abstract void Draw(ref RandomStream<T> random);
}
