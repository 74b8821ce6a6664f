using StressStrength.Grains.Parts;
using StressStrength.Grains.Scheduling;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>Decides which of a study's parts are under way, and what share of the workers each has.</summary>
internal sealed class PartWindow(StudyProgress from)
{
    /// <summary>In the order of their seats. A new part takes a finished one's seat, and so its slots.</summary>
    private readonly List<int> seated = [.. from.Open.Keys.Order()];
    private readonly Dictionary<int, long> stored = from.Open.ToDictionary();
    private int nextPart = from.NextPart;
    private long spared = from.Spared;
    private string? error;

    public IEnumerable<int> OpenParts => stored.Keys;

    public bool HasEnded => error is not null || (nextPart == from.Parts && stored.Count == 0);

    /// <summary>Whether the store may hold a checkpoint of an open part.</summary>
    public bool MayBeStored(int part) => part < from.Visited || stored[part] > 0;

    /// <summary>Opens a part for each slot, up to a limit, and returns those that should be working.</summary>
    public IReadOnlyList<int> Fill(IReadOnlyList<Share> workers, int mostOpen)
    {
        int seats = Math.Min(workers.Sum(worker => worker.Slots), mostOpen);
        for (int seat = 0; seat < seats && nextPart < from.Parts; seat++)
        {
            if (seat == seated.Count)
            {
                seated.Add(Open());
            }
            else if (!stored.ContainsKey(seated[seat]))
            {
                seated[seat] = Open();
            }
        }

        seated.RemoveAll(part => !stored.ContainsKey(part));
        return seated[..Math.Min(seats, seated.Count)];
    }

    public void Fail(int part, string? cause) =>
        error ??= cause is null || from.Parts == 1 ? cause : $"in scenario {part}, {cause}";

    public void Record(int part, PartProgress progress)
    {
        Fail(part, progress.Error);
        stored[part] = progress.Done;
        if (progress.Finished)
        {
            stored.Remove(part);
            spared += from.ItemsPerPart - progress.Done;
        }
    }

    /// <summary>The stored progress brought up to date.</summary>
    public StudyProgress ApplyTo(StudyProgress progress) =>
        progress with
        {
            State =
                error is not null ? StudyState.Failed
                : HasEnded ? StudyState.Done
                : nextPart > 0 ? StudyState.Running
                : StudyState.Queued,
            NextPart = nextPart,
            Visited = Math.Max(progress.Visited, nextPart),
            Spared = spared,
            Open = stored.ToDictionary(),
            Done = Math.Max(
                progress.Done,
                ((nextPart - stored.Count) * from.ItemsPerPart)
                    - spared
                    + stored.Values.Sum()
                    + ((from.Parts - nextPart) * from.Carried)
            ),
            Error = error,
        };

    private int Open()
    {
        stored[nextPart] = from.Carried;
        return nextPart++;
    }
}
