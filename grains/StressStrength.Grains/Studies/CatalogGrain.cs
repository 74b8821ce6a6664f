using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// A study in the catalog. Until its end is recorded it is open, and only its own grain knows its status.
/// </summary>
internal sealed record CatalogEntry(string Id, StudyStatus? End, string Owner = "admin");

/// <summary>The entries, oldest first.</summary>
internal sealed record Catalog(IReadOnlyList<CatalogEntry> Entries);

/// <summary>
/// Lists the studies, and keeps the open ones awake, so that each goes on after a crash with no one asking.
/// </summary>
[GrainType("catalog")]
[Reentrant]
internal sealed class CatalogGrain : Grain, ICatalogGrain, IRemindable
{
    /// <summary>The longest that a study lies idle once the cluster knows that its silo is dead.</summary>
    public static readonly TimeSpan WakeInterval = TimeSpan.FromSeconds(3);

    private readonly Stored<Catalog> catalog;

    public CatalogGrain([PersistentState("catalog")] IPersistentState<Versioned<Catalog>> storage) =>
        catalog = new(storage, this);

    private IReadOnlyList<CatalogEntry> Entries => catalog.Value?.Entries ?? [];

    public async Task<StudyList> List(string? owner, int offset, int limit)
    {
        CatalogEntry[] owned = [.. Entries.Reverse().Where(entry => owner is null || entry.Owner == owner)];
        StudyStatus?[] page = await Task.WhenAll(owned.Skip(offset).Take(limit).Select(StatusOf));
        return new StudyList([.. page.OfType<StudyStatus>()], owned.Length);
    }

    public async Task Open(string id, string owner, int? mostOpen)
    {
        // A study that ended a moment ago may not have settled yet, and must not count.
        IEnumerable<CatalogEntry> Others() =>
            Entries.Where(entry => entry.End is null && entry.Owner == owner && entry.Id != id);
        StudyStatus?[] statuses = Others().Count() >= mostOpen ? await Task.WhenAll(Others().Select(StatusOf)) : [];
        int ended = statuses.Count(status => status?.HasEnded == true);
        bool refused = false;
        await catalog.Update(stored =>
            (refused = Others().Count() - ended >= mostOpen) ? stored : With(new(id, null, owner), stored)
        );
        if (refused)
        {
            throw new TooManyStudiesException(mostOpen!.Value);
        }
    }

    public Task Settle(string id, StudyStatus? end) =>
        end is not null
            ? catalog.Update(stored => With(new(id, end, end.Owner), stored))
            : catalog.Update(stored =>
                Entries.Any(entry => entry.Id == id) ? new([.. Entries.Where(entry => entry.Id != id)]) : stored
            );

    public Task KeepWatch() => this.RegisterOrUpdateReminder("wake", TimeSpan.Zero, WakeInterval);

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        // One study on a frozen silo must not hold up the rest, and a call that fails is made again soon.
        foreach (CatalogEntry entry in Entries.Where(entry => entry.End is null))
        {
            GrainFactory.Study(entry.Id).Wake().Ignore();
        }

        return Task.CompletedTask;
    }

    private Catalog? With(CatalogEntry put, Catalog? stored) =>
        Entries.Contains(put) ? stored
        : Entries.Any(entry => entry.Id == put.Id) ? new([.. Entries.Select(entry => entry.Id == put.Id ? put : entry)])
        : new([.. Entries, put]);

    private async Task<StudyStatus?> StatusOf(CatalogEntry entry)
    {
        try
        {
            return entry.End ?? await GrainFactory.Study(entry.Id).Status(TimeSpan.Zero);
        }
        catch (StudyNotFoundException)
        {
            // It is being submitted or deleted just now.
            return null;
        }
    }
}
