namespace StressStrength.Statistics.Samples;

/// <summary>
/// What was seen at one position on a family's axis. The likelihood takes <see cref="Failures"/>,
/// <see cref="Survivors"/> and <see cref="Below"/> as weights of log f, log S and log F, and the last two may be
/// negative.
/// </summary>
internal readonly record struct Row(double Position, double Failures, double Survivors)
{
    /// <summary>Few rows have any of these, and a sample may have a million.</summary>
    private Rarities? Rare { get; init; }

    /// <summary>What a rank or a lower record says of values that are lower still.</summary>
    public double Below
    {
        get => Rare?.Below ?? 0;
        init => Rare = Rarities.Of(Rest with { Below = value });
    }

    /// <summary>The items that failed after <see cref="From"/>, and by the position.</summary>
    public double Between
    {
        get => Rare?.Between ?? 0;
        init => Rare = Rarities.Of(Rest with { Between = value });
    }

    public double From
    {
        get => Rare?.From ?? double.NegativeInfinity;
        init => Rare = Rarities.Of(Rest with { From = value });
    }

    /// <summary>Where its items were first seen, whole.</summary>
    public double Entry
    {
        get => Rare?.Entry ?? double.NegativeInfinity;
        init => Rare = Rarities.Of(Rest with { Entry = value });
    }

    /// <summary>Two numbers for an objective of its own: a pair's stress, or a distance's weights.</summary>
    public (double First, double Second) Marks
    {
        get => Rare?.Marks ?? default;
        init => Rare = Rarities.Of(Rest with { Marks = value });
    }

    /// <summary>Whether it has nothing but exact failures and survivors.</summary>
    public bool IsPlain => Rare is null;

    /// <summary>Failures of either kind.</summary>
    public double Failed => Failures + Between;

    public double Items => Failed + Survivors;

    /// <summary>The items that entered late.</summary>
    public double Entered => double.IsFinite(Entry) ? Items : 0;

    public bool IsEmpty => Failed == 0 && Survivors == 0;

    private Rarities Rest => Rare ?? Rarities.None;

    /// <summary>The same row on another axis.</summary>
    public Row On(Func<double, double> axis)
    {
        double End(double end) => double.IsFinite(end) ? axis(end) : end;
        return IsPlain
            ? this with { Position = axis(Position) }
            : this with { Position = axis(Position), From = End(From), Entry = End(Entry) };
    }

    private sealed record Rarities(double Below, double Between, double From, double Entry, (double, double) Marks)
    {
        public static Rarities None { get; } = new(0, 0, double.NegativeInfinity, double.NegativeInfinity, default);

        public static Rarities? Of(Rarities some) => some == None ? null : some;
    }
}
