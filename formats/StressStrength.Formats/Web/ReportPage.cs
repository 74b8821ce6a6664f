using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A result as one HTML file that needs nothing else.</summary>
internal static class ReportPage
{
    public static string Style { get; } = Resources.Text(typeof(ReportPage), "style.css")!;

    public static string Of(StudyResult result, Curves? curves) =>
        Around(result.Study.Name, ResultView.Of(result, curves));

    public static string Around(string title, Html content)
    {
        var head = new Html(0, 0);
        head.AppendLiteral($"<style>{Style}</style>");
        return Document(title, head, $"<main><h1>{title}</h1>{content}</main>");
    }

    public static string Document(string title, Html head, Html body) =>
        Html.Of(
                $"""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title} · StressStrength</title><link rel="icon" href="data:,">{head}</head>
                <body>{body}</body></html>
                """
            )
            .ToString();
}
