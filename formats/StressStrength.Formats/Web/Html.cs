using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace StressStrength.Formats.Web;

/// <summary>
/// Markup, written as an interpolated string. Every hole is escaped unless it holds markup itself, and no string
/// converts to markup, so users' text stays text by type.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder? markup = new(literalLength + (16 * formattedCount));

    /// <summary>For where the compiler would otherwise make a string.</summary>
    public static Html Of(Html html) => html;

    public static Html If(bool wanted, Html html) => wanted ? html : default;

    public void AppendLiteral(string literal) => markup!.Append(literal);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Html html:
                markup!.Append(html.markup);
                break;
            case IEnumerable<Html> parts:
                foreach (Html part in parts)
                {
                    markup!.Append(part.markup);
                }

                break;
            default:
                string? text = value is IFormattable figure
                    ? figure.ToString(format, CultureInfo.InvariantCulture)
                    : value?.ToString();
                markup!.Append(WebUtility.HtmlEncode(text));
                break;
        }
    }

    public override string ToString() => markup?.ToString() ?? "";
}
