namespace StressStrength.Silo.Storage;

/// <summary>A folder that one process at a time may use. The system frees its lock however that process ends.</summary>
internal sealed class StateFolder : IDisposable
{
    public const string DatabaseName = "state.db";

    private readonly string path;
    private readonly FileStream lockFile;

    private StateFolder(string path, FileStream lockFile) => (this.path, this.lockFile) = (path, lockFile);

    public static string Default { get; } =
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "stress-strength"
        );

    public string Database => Path.Combine(path, DatabaseName);

    public static StateFolder Open(string path)
    {
        Directory.CreateDirectory(path);
        string lockPath = Path.Combine(path, "lock");
        try
        {
            return new StateFolder(
                path,
                new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
            );
        }
        catch (IOException held) when (File.Exists(lockPath))
        {
            throw new IOException(
                $"Another stress-strength is using {path}. Wait for it, or pass another --state folder.",
                held
            );
        }
    }

    public void Delete()
    {
        // The data go while the lock is still held; Windows will not delete the lock itself until it is closed.
        foreach (string file in Directory.GetFiles(path, $"{DatabaseName}*"))
        {
            File.Delete(file);
        }

        lockFile.Dispose();
        Directory.Delete(path, recursive: true);
    }

    public void Dispose() => lockFile.Dispose();
}
