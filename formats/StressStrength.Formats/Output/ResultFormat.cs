using StressStrength.Formats.Web;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>
/// A form that a result can take. Its name is both its file extension and its <c>format</c> over HTTP.
/// </summary>
internal sealed record ResultFormat(string Name, string Label, string MediaType, ResultFormat.Writer Write)
{
    /// <summary>The curves come from the statistics, and are computed only by a format that draws them.</summary>
    public delegate void Writer(Stream stream, StudyResult result, Func<StudyResult, Curves?> curvesOf);

    public static IReadOnlyList<ResultFormat> All { get; } =
    [
        new("json", "JSON", "application/json", (stream, result, _) => ResultJson.Write(stream, result)),
        new("csv", "CSV", "text/csv", (stream, result, _) => AsText(stream, TidyCsv.Write, result)),
        new("md", "Markdown", "text/markdown", (stream, result, _) =>
            AsText(stream, Markdown.Write, Document.Of(result))
        ),
        new("tex", "LaTeX", "application/x-tex", (stream, result, _) =>
            AsText(stream, Latex.Write, Document.Of(result))
        ),
        new("html", "HTML", "text/html", (stream, result, curvesOf) =>
            AsText(stream, (writer, page) => writer.Write(page), ReportPage.Of(result, curvesOf(result)))
        ),
    ];

    public static ResultFormat? Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The names in words, each after a prefix: ".json, .csv or …".</summary>
    public static string Choices(string prefix = "") => Wording.List(All.Select(format => prefix + format.Name));

    private static void AsText<T>(Stream stream, Action<TextWriter, T> write, T content)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        write(writer, content);
    }
}
