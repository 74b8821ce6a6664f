using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>
/// A file that a result will go to. It is tried before the work starts, and written whole or not at all.
/// </summary>
internal sealed class ResultFile
{
    private readonly string path;
    private readonly ResultFormat format;

    public ResultFile(string path)
    {
        this.path = path;
        format = ResultFormat.Named(Path.GetExtension(path).TrimStart('.'))
            ?? throw new InputException($"{path}: the name's ending sets the format. Use {ResultFormat.Choices(".")}.");
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder. Name a file.");
        }

        try
        {
            File.Create(Draft, 1, FileOptions.DeleteOnClose).Dispose();
            if (MayHoldData())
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

    public void Write(StudyResult result, Func<StudyResult, Curves?> curvesOf)
    {
        try
        {
            using (var draft = File.Create(Draft))
            {
                format.Write(draft, result, curvesOf);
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
    private bool MayHoldData()
    {
        if (format.Name != "csv" || new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var reader = new StreamReader(path);
        return !TidyCsv.Wrote(reader);
    }
}
