namespace StressStrength.Formats.Web;

/// <summary>
/// The frame and the marks of an SVG plot. Colours come from the page's style sheet through the classes s0, s1 and so
/// on, so that a plot follows light and dark with the page; a plotting library would fix them in the picture.
/// </summary>
internal sealed record Plot(string Caption, Axis X, Axis? Y)
{
    public const double Left = 66,
        Right = 420,
        WideRight = 1240,
        Top = 10,
        Bottom = 226;

    /// <summary>Room to the right of the frame, for the last label.</summary>
    private const double Gutter = 20;

    /// <summary>In a wide font. A label that would touch its neighbour or the edge is left out.</summary>
    private const double DigitWidth = 8;

    /// <summary>A slanted label has up to this many characters, and needs this much more height.</summary>
    private const int LongestSlanted = 16, SlantedHeight = 40;

    /// <summary>The style sheet has this many colours, each with its own shape of marker.</summary>
    private const int Styles = 8;

    /// <summary>How to read the plot.</summary>
    public string Note { get; init; } = "";

    /// <summary>The series that the legend names, with their styles.</summary>
    public IEnumerable<(int Series, string Name)> Legend { get; init; } = [];

    /// <summary>Whether its x axis runs to <see cref="WideRight"/>, across the page.</summary>
    public bool IsWide { get; init; }

    /// <summary>Further height under the frame, for marks of its own.</summary>
    public double Below { get; init; }

    /// <summary>Whether the x axis's labels are names, none of which may be left out.</summary>
    public bool HasWords { get; init; }

    private bool IsSlanted =>
        HasWords && X.Ticks.Any(tick => DigitWidth * tick.Label.Length * X.Ticks.Length > Right - Left);

    public static Html Row(IEnumerable<Html> plots) => $"""<div class="plots">{plots}</div>""";

    public static Html Keys(IEnumerable<(int Series, string Name)> legend) =>
        Html.If(legend.Any(), $"""<ul class="legend">{legend.Select(Key)}</ul>""");

    public static string Shortened(string text, int most) =>
        text.Length > most ? $"{string.Concat(text.EnumerateRunes().Take(most - 1))}…" : text;

    /// <summary>A line that looks the same, with only its ends and extremes in each unit of width.</summary>
    public static IEnumerable<(double X, double Y)> Thinned(List<(double X, double Y)> points)
    {
        var kept = points.GroupBy(point => Math.Floor(point.X))
            .SelectMany(near =>
                new[] { near.First(), near.MinBy(each => each.Y), near.MaxBy(each => each.Y), near.Last() }.Distinct())
            .ToArray();
        bool IsOnALevel(int i) =>
            i > 0 && i < kept.Length - 1 && kept[i - 1].Y == kept[i].Y && kept[i].Y == kept[i + 1].Y;
        return kept.Where((_, i) => !IsOnALevel(i));
    }

    public static Html Series(int series, Html marks) => $"""<g class="s{series % Styles}">{marks}</g>""";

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

    /// <summary>Many lines as one element, each through its own points.</summary>
    public static Html Lines(IEnumerable<IEnumerable<(double X, double Y)>> lines, string kind)
    {
        var moves = lines.SelectMany(points =>
            points.Select((point, i) => Html.Of($"{(i == 0 ? 'M' : 'L')}{point.X:F1} {point.Y:F1}"))
        );
        return $"""<path class="{kind}" d="{moves}"/>""";
    }

    public static Html Text(double x, double y, string anchor, string text) =>
        $"""<text x="{x:F1}" y="{y:F1}" text-anchor="{anchor}">{text}</text>""";

    public Html Around(Html marks)
    {
        double right = IsWide ? WideRight : Right,
            height = 264 + Below + (IsSlanted ? SlantedHeight : 0);
        Html picture = $"""
            <svg viewBox="0 0 {right + Gutter} {height}" role="img" aria-label="{Caption}">{Frame(right)}{marks}</svg>
            """;
        Html wide = $"""<div class="scroll" role="region" aria-label="{Caption}" tabindex="0">{picture}</div>""";
        Html note = Html.If(Note.Length > 0, $"""<p class="quiet">{Note}</p>""");
        return $"""
            <figure class="{(IsWide ? "wide" : "")}"><figcaption>{Caption}</figcaption>
            {(IsWide ? wide : picture)}{Keys(Legend)}{note}</figure>
            """;
    }

    private static Html Key((int Series, string Name) entry)
    {
        Html marker = Series(entry.Series, Marker(entry.Series, 6, 6, 4.5));
        return $"""<li><svg viewBox="0 0 12 12" aria-hidden="true">{marker}</svg>{entry.Name}</li>""";
    }

    private IEnumerable<Html> Frame(double right)
    {
        double taken = 0;
        foreach (var (value, label) in X.Ticks)
        {
            yield return Line(X[value], Top, X[value], Bottom + 4, "grid");
            double half = DigitWidth * label.Length / 2;
            if (IsSlanted)
            {
                Html text = Text(0, 0, "end", Shortened(label, LongestSlanted));
                yield return $"""<g transform="translate({X[value] + 4:F1} {Bottom + 14}) rotate(-30)">{text}</g>""";
            }
            else if (X[value] - half > taken && X[value] + half < right + Gutter)
            {
                taken = X[value] + half;
                yield return Text(X[value], Bottom + 18, "middle", label);
            }
        }

        double left = X[double.NegativeInfinity];
        yield return Line(left, Bottom, right, Bottom, "grid");
        yield return Text((left + right) / 2, Bottom + 34 + (IsSlanted ? SlantedHeight : 0), "middle", X.Title);
        if (Y is null)
        {
            yield break;
        }

        foreach (var (value, label) in Y.Ticks)
        {
            yield return Line(left, Y[value], right, Y[value], "grid");
            yield return Text(left - 6, Y[value] + 4, "end", label);
        }

        yield return $"""<g transform="rotate(-90)">{Text(-(Top + Bottom) / 2, 11, "middle", Y.Title)}</g>""";
    }
}
