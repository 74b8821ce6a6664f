using System.Text;
using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Any text, written so that pdfLaTeX, XeLaTeX and LuaLaTeX print it and never obey it.</summary>
internal static partial class LatexText
{
    /// <summary>pdfLaTeX stops at a character that it lacks, and the others drop it in silence.</summary>
    public const string GlyphMacro = """
        % A character, or its code point if the font lacks it.
        \newcommand{\glyph}[2]{\ifPDFTeX[U+#2]\else\iffontchar\font"#2 #1\else[U+#2]\fi\fi\allowbreak}
        """;

    /// <summary>The letters up to U+017E that the T1 encoding lacks.</summary>
    private const string NotInT1 = "ĦħĸĿŀŉŦŧ";

    private static readonly Dictionary<int, string> Commands = new([
        .. Spelled("#$%&_{}", "# $ % & _ { }", name => $@"\{name}"),
        // After the \\ that ends a row, these would be read as its options.
        .. Spelled("[*", "[ *", name => $"{{{name}}}"),
        .. Spelled(
            "\\^~<>|\"`–—‘’“”€…",
            "backslash asciicircum asciitilde less greater bar quotedbl asciigrave endash emdash quoteleft "
                + "quoteright quotedblleft quotedblright euro ellipsis",
            name => $@"\text{name}{{}}"
        ),
        .. Spelled(
            "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ±≤≥≠≈∞→",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau "
                + "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
                + "pm leq geq neq approx infty rightarrow",
            name => $@"$\{name}$"
        ),
        new('−', "$-$"),
    ]);

    public static string Escape(string text) =>
        Ligature().Replace(string.Concat(Wording.Printable(text).EnumerateRunes().Select(Escape)), "$0{}");

    /// <summary>One of <see cref="Figures"/>, as mathematics.</summary>
    public static string Figure(string figure)
    {
        string formula = Exponent()
            .Replace(figure, @" \times 10^{$1}")
            .Replace("±", @"\pm", StringComparison.Ordinal)
            .Replace("≈", @"\approx", StringComparison.Ordinal)
            .Replace(",", "{,}", StringComparison.Ordinal)
            .Replace('−', '-');
        return figure.Length == 0 ? "" : $"${formula}$";
    }

    /// <summary>
    /// The same YAML in ASCII, with nothing in it to end a verbatim block. Whatever this changes is in double quotes,
    /// where YAML reads the escapes back.
    /// </summary>
    public static string Verbatim(string yaml)
    {
        static string Ascii(Rune rune) =>
            rune.IsAscii ? rune.ToString()
            : rune.IsBmp ? $@"\u{rune.Value:X4}"
            : $@"\U{rune.Value:X8}";
        return string.Concat(yaml.EnumerateRunes().Select(Ascii))
            .Replace("{verbatim}", @"\x7Bverbatim}", StringComparison.Ordinal);
    }

    private static string Escape(Rune rune) =>
        Commands.TryGetValue(rune.Value, out string? command) ? command
        : rune.Value <= 0x17E && !NotInT1.Contains((char)rune.Value) ? rune.ToString()
        : $@"\glyph{{{rune}}}{{{rune.Value:X4}}}";

    private static IEnumerable<KeyValuePair<int, string>> Spelled(
        string characters,
        string names,
        Func<string, string> command
    ) => characters.Zip(names.Split(' '), (character, name) => KeyValuePair.Create((int)character, command(name)));

    /// <summary>TeX would join each of these, doubled, into another mark.</summary>
    [GeneratedRegex(@"([-,'])(?=\1)")]
    private static partial Regex Ligature();

    [GeneratedRegex(@"e(-?\d+)")]
    private static partial Regex Exponent();
}
