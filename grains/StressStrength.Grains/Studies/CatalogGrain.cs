using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// A study in the catalog. Until its end is recorded it is open, and only its own grain knows its status.
/// </summary>
internal sealed record CatalogEntry(string Id, StudyStatus? End);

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

    public async Task<StudyList> List() =>
        new([.. (await Task.WhenAll(Entries.Reverse().Select(StatusOf))).OfType<StudyStatus>()]);

    public Task Open(string id) => Put(new CatalogEntry(id, null));

    public Task Settle(string id, StudyStatus? end) =>
        end is not null
            ? Put(new CatalogEntry(id, end))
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

    private Task Put(CatalogEntry put) =>
        catalog.Update(stored =>
            Entries.Contains(put) ? stored
            : Entries.Any(entry => entry.Id == put.Id)
                ? new([.. Entries.Select(entry => entry.Id == put.Id ? put : entry)])
            : new([.. Entries, put])
        );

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
