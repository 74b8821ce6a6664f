using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A line of text for each study.</summary>
internal static class StatusTable
{
    public static void Write(TextWriter writer, IEnumerable<StudyStatus> studies)
    {
        var table = new TextTable(4, "id", "name", "owner", "state", "done", "total", "left");
        foreach (StudyStatus study in studies)
        {
            string state = study.State.ToString().ToLowerInvariant(),
                left = study.SecondsLeft is { } seconds ? Figures.Duration(seconds) : "";
            table.Add(
                [study.Id, study.Name, study.Owner, state, $"{study.Done:N0}", $"{study.Total:N0}", left],
                Wording.Printable(study.Error ?? study.Stalled ?? "")
            );
        }

        table.WriteTo(writer);
    }
}
