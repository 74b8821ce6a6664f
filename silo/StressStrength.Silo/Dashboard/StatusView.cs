using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>The parts of a status, as every page shows them.</summary>
internal static class StatusView
{
    public static string Title(StudyStatus study) => string.IsNullOrWhiteSpace(study.Name) ? study.Id : study.Name;

    public static Html Link(StudyStatus study) => $"""<a href="/studies/{study.Id}">{Title(study)}</a>""";

    public static Html State(StudyStatus study)
    {
        string word = study is { Stalled: not null, State: StudyState.Running } ? "stalled" : Columns.Word(study.State);
        return $"""<span class="state {word}">{word}</span>""";
    }

    public static Html Bar(StudyStatus study) =>
        Bar("Progress", study.State == StudyState.Done ? 1 : (double)study.Done / Math.Max(study.Total, 1));

    public static Html Bar(string label, double share) =>
        $"""<progress aria-label="{label}" max="1" value="{share:F4}"></progress>""";

    public static string Count(StudyStatus study) => study.Total > 0 ? $"{study.Done:N0} of {study.Total:N0}" : "";

    public static string Pace(StudyStatus study) =>
        study.SecondsLeft is > 0 and var left
            ? $"{(study.Total - study.Done) / left:N0} a second, {Figures.Duration(Math.Max(left, 1))} left"
            : "";

    public static string Cpu(double? seconds) =>
        seconds switch
        {
            null => "",
            < 10 => $"{seconds:F1} s",
            < 5400 => Figures.Duration(seconds.Value),
            _ => $"{seconds / 3600:N1} h",
        };

    public static string When(DateTimeOffset? time) => $"{time?.UtcDateTime:yyyy-MM-dd HH:mm}";
}
