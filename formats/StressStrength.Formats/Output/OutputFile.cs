using StressStrength.Formats.Input;

namespace StressStrength.Formats.Output;

/// <summary>A file to be written. It is tried before the work starts, and written whole or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string path;

    /// <param name="path">Where it goes.</param>
    /// <param name="isEarlierCsv">Whether a CSV file that is there already is one of the same kind.</param>
    public OutputFile(string path, Func<TextReader, bool> isEarlierCsv)
    {
        this.path = path;
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder. Name a file.");
        }

        try
        {
            File.Create(Draft, 1, FileOptions.DeleteOnClose).Dispose();
            if (MayHoldData(isEarlierCsv))
            {
                throw new InputException(
                    $"{path}: this file is not an earlier result, and may hold data. Delete it, or use another name."
                );
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: this file cannot be written. Check that its folder exists and allows writing."
            );
        }
    }

    private string Draft => $"{path}.{Environment.ProcessId}.tmp";

    /// <summary>The ending of a file's name, in lower case and with no dot.</summary>
    public static string Ending(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    public void Write(Action<Stream> write)
    {
        try
        {
            using (var draft = File.Create(Draft))
            {
                write(draft);
                draft.Flush(flushToDisk: true);
            }

            File.Move(Draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(Draft);
        }
    }

    /// <summary>Samples are CSV files too, and one slip of a name must not replace them.</summary>
    private bool MayHoldData(Func<TextReader, bool> isEarlierCsv)
    {
        if (Ending(path) != "csv" || new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var reader = new StreamReader(path);
        return !isEarlierCsv(reader);
    }
}
