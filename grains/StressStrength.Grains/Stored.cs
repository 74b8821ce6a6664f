namespace StressStrength.Grains;

/// <summary>The envelope of everything in grain storage.</summary>
internal sealed class Versioned<T>
    where T : class
{
    /// <summary>Raise this, and add a migration, with any change that an older reader would get wrong.</summary>
    public const int CurrentVersion = 1;

    public int FormatVersion { get; set; }

    public T? Value { get; set; }
}

/// <summary>
/// An immutable value in grain storage. Readers only ever see what has been stored, and writes never overlap.
/// </summary>
internal sealed class Stored<T>(IPersistentState<Versioned<T>> storage, IGrainBase grain)
    where T : class
{
    private Task lastWrite = Task.CompletedTask;
    private bool loaded;
    private T? value;

    public T? Value
    {
        get
        {
            if (!loaded)
            {
                value =
                    storage.State!.FormatVersion <= Versioned<T>.CurrentVersion
                        ? storage.State.Value
                        : throw new NotSupportedException(
                            "This study was stored by a newer StressStrength. Upgrade to open it."
                        );
                loaded = true;
            }

            return value;
        }
    }

    /// <summary>Stores a change to the latest value, after any write under way. Null deletes it.</summary>
    public Task Update(Func<T?, T?> change) => lastWrite = Write(lastWrite, change);

    private async Task Write(Task earlier, Func<T?, T?> change)
    {
        // If an earlier write failed, so does this one: what storage holds is unknown until a new activation reads it.
        await earlier;
        T? changed = change(Value);
        if (ReferenceEquals(changed, Value))
        {
            return;
        }

        try
        {
            storage.State = new Versioned<T> { FormatVersion = Versioned<T>.CurrentVersion, Value = changed };
            await (changed is null ? storage.ClearStateAsync() : storage.WriteStateAsync());
            value = changed;
        }
        catch
        {
            grain.DeactivateOnIdle();
            throw;
        }
    }
}
