using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>
/// A file that a result will go to. It is tried before the work starts, and written whole or not at all.
/// </summary>
internal sealed class ResultFile
{
    private readonly string path;

    public ResultFile(string path)
    {
        this.path = path;
        if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path}: a result can be written only as JSON. End the name with .json.");
        }

        try
        {
            File.Create(Draft, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: this file cannot be written. Check that its folder exists and allows writing."
            );
        }

        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder. Name a file.");
        }
    }

    private string Draft => $"{path}.{Environment.ProcessId}.tmp";

    public void Write(StudyResult result)
    {
        try
        {
            using (var draft = File.Create(Draft))
            {
                ResultJson.Write(draft, result);
                draft.Flush(flushToDisk: true);
            }

            File.Move(Draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(Draft);
        }
    }
}
