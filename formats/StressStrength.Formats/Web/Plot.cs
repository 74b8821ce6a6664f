using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>A linear axis with round ticks, from data values to a span of the picture.</summary>
internal sealed class Axis
{
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    private readonly double low,
        high,
        start,
        end;

    public Axis(IEnumerable<double> values, double start, double end, bool whole = false)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double margin =
            finite.Max() > finite.Min()
                ? 0.05 * (finite.Max() - finite.Min())
                : Math.Max(0.05 * Math.Abs(finite[0]), 0.01);
        (low, this.start, this.end) = (finite.Min() - margin, start, end);
        high = Math.Min(finite.Max() + margin, double.MaxValue + Math.Min(low, 0));
        double power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 6)));
        double step = Math.Max(power * RoundFactors.First(factor => factor * power * 6.5 >= high - low), whole ? 1 : 0);
        Ticks =
        [
            .. Enumerable.Range(0, 8).Select(i => (Math.Ceiling(low / step) + i) * step).Where(tick => tick <= high),
        ];
    }

    public double[] Ticks { get; }

    public double this[double value] => start + ((end - start) * ((value - low) / (high - low)));
}

/// <summary>
/// The frame of an SVG plot. Colours come from the page's style sheet through the classes s0, s1 and so on, so that a
/// plot follows light and dark with the page; a plotting library would fix them in the picture.
/// </summary>
internal static class Plot
{
    public const double Left = 62,
        Right = 428,
        Top = 10,
        Bottom = 226;

    /// <summary>The style sheet has this many colours, each with its own shape of marker.</summary>
    private const int Styles = 8;

    public static string ClassOf(int series) => $"s{series % Styles}";

    /// <summary>A dot, a square, a triangle or a diamond, so that colour is not the only cue.</summary>
    public static Html Marker(int series, double x, double y, double size) =>
        (series % 4) switch
        {
            0 => Html.Of($"""<circle cx="{x:F1}" cy="{y:F1}" r="{size}"/>"""),
            1 => Html.Of($"""<rect x="{x - size:F1}" y="{y - size:F1}" width="{2 * size}" height="{2 * size}"/>"""),
            2 => Html.Of($"""<path d="M{x:F1} {y - size:F1}l{size} {2 * size}h{-2 * size}z"/>"""),
            _ => Html.Of($"""<path d="M{x:F1} {y - size:F1}l{size} {size} {-size} {size} {-size} {-size}z"/>"""),
        };

    public static Html Line(double x1, double y1, double x2, double y2, string kind = "") =>
        $"""<line class="{kind}" x1="{x1:F1}" y1="{y1:F1}" x2="{x2:F1}" y2="{y2:F1}"/>""";

    public static Html Legend(IEnumerable<string> names) =>
        $"""
            <ul class="legend">{names.Select(
                (name, i) =>
                    Html.Of(
                        $"""<li><svg viewBox="0 0 12 12" aria-hidden="true"><g class="{ClassOf(i)}">{Marker(i, 6, 6, 4.5)}</g></svg>{name}</li>"""
                    )
            )}</ul>
            """;

    public static Html Figure(string caption, Axis x, string xLabel, Axis? y, Html marks)
    {
        static string Label(double tick) => Figures.Significant(tick + 0.0, digits: 6);
        var columns = x.Ticks.Select(tick =>
            Html.Of(
                $"""
                {Line(x[tick], y is null ? Top : Bottom, x[tick], Bottom + 4, "grid")}<text x="{x[tick]:F1}" y="{Bottom
                    + 18}" text-anchor="middle">{Label(tick)}</text>
                """
            )
        );
        var rows = (y?.Ticks ?? []).Select(tick =>
            Html.Of(
                $"""
                {Line(Left, y![tick], Right, y[tick], "grid")}<text x="{Left - 6}" y="{y[tick]
                    + 4:F1}" text-anchor="end">{Label(tick)}</text>
                """
            )
        );
        return $"""
            <figure><figcaption>{caption}</figcaption><svg viewBox="0 0 440 264" role="img" aria-label="{caption}">
            {columns}{rows}{Line(Left, Bottom, Right, Bottom, "grid")}<text x="{(Left + Right)
                / 2}" y="260" text-anchor="middle">{xLabel}</text>{marks}
            </svg></figure>
            """;
    }
}
