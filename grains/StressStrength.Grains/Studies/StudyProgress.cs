using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// How far a study has come. Its size depends on the parts that are open at once, not on how many there are.
/// </summary>
internal sealed record StudyProgress
{
    public required StudyState State { get; init; }

    public required int Parts { get; init; }

    public required long ItemsPerPart { get; init; }

    /// <summary>Parts start in order. Those before this one are finished or open.</summary>
    public int NextPart { get; init; }

    /// <summary>Parts from this one on have never been opened, even before the study was last extended.</summary>
    public int Visited { get; init; }

    /// <summary>The items stored by each part that has started but not finished.</summary>
    public required IReadOnlyDictionary<int, long> Open { get; init; }

    /// <summary>The items that every part had before the study was last extended.</summary>
    public long Carried { get; init; }

    /// <summary>The items that finished parts did not need, having reached their precision.</summary>
    public long Spared { get; init; }

    /// <summary>The items stored in all.</summary>
    public long Done { get; init; }

    public long Restored { get; init; }

    public double Seconds { get; init; }

    public string? Error { get; init; }

    public long Total() => (Parts * ItemsPerPart) - Spared;

    public bool IsUnderWay() => State is StudyState.Queued or StudyState.Running;

    /// <summary>Every part is visited again, and goes on from whatever it has stored.</summary>
    public StudyProgress ExtendedTo(long items) =>
        this with
        {
            State = StudyState.Queued,
            ItemsPerPart = items,
            NextPart = 0,
            Open = new Dictionary<int, long>(),
            Carried = State == StudyState.Done && Spared == 0 ? ItemsPerPart : Carried,
            Spared = 0,
            Error = null,
        };
}
