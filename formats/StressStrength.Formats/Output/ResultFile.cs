using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A file that a result will go to, in the format that its name ends with.</summary>
internal sealed class ResultFile(string path)
{
    private readonly ResultFormat format =
        ResultFormat.Named(OutputFile.Ending(path))
        ?? throw new InputException($"{path}: the name's ending sets the format. Use {ResultFormat.Choices(".")}.");

    private readonly OutputFile file = new(path, TidyCsv.Wrote);

    public void Write(StudyResult result, Func<StudyResult, Curves?> curvesOf) =>
        file.Write(stream => format.Write(stream, result, curvesOf));
}
