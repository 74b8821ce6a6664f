using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>
/// The words that mean something in a cell. They only spare a declaration: what they miss, in any language, is judged
/// by its content.
/// </summary>
internal static partial class Vocabulary
{
    public const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // The ends of a word. An underscore or a digit is one too, as it is not for \b.
    public const string Before = @"(?<!\p{L})";
    public const string After = @"(?!\p{L})";

    private const string SurvivorWords = "(right[- _]?)?censored|suspen(ded|sions?)|surviv(ed|ors?)|run[- _]?outs?"
        + "|alive|intact|unbroken|unfailed|(still )?running|(no|not|did not) (fail(ed|ure)?|break|broken)";

    /// <summary>These are never taken as a status undeclared, but do show that a column has a bearing.</summary>
    private const string ForeignSurvivorWords = @"durchl(ä|ae)ufer|zensiert\p{L}*|censur\p{L}+|suspensi(ones|ões|oni)"
        + @"|su(per|r)viv\p{L}+|sobreviv\p{L}+";

    private const string IntervalWords = "interval([- _]?censored)?";

    [GeneratedRegex($@"^(f|fail(ed|ure)?|dead|died|broken?|fractured?|ruptured?|exact|{IntervalWords})\z", AnyCase)]
    public static partial Regex Failure { get; }

    [GeneratedRegex($@"^{IntervalWords}\z", AnyCase)]
    public static partial Regex Interval { get; }

    [GeneratedRegex($@"^([sc+*]|right|{SurvivorWords})\z", AnyCase)]
    public static partial Regex Survivor { get; }

    [GeneratedRegex($"{Before}({SurvivorWords}|{ForeignSurvivorWords}){After}", AnyCase)]
    public static partial Regex MentionsSurvivor { get; }

    /// <summary>It had failed by its value.</summary>
    [GeneratedRegex(@"^left([- _]?censored)?\z", AnyCase)]
    public static partial Regex Earlier { get; }

    /// <summary>These could answer either "failed?" or "censored?".</summary>
    [GeneratedRegex(@"^([01]([.,]0+)?|true|false|yes|no)\z", AnyCase)]
    public static partial Regex Code { get; }

    /// <summary>Yes or no, of which one is plainly the opposite of the other.</summary>
    [GeneratedRegex(@"^([tfynsj]|true|false|yes|no|ja|nein|wahr|falsch|oui|non|vrai|faux|s[ií])\z", AnyCase)]
    public static partial Regex Answer { get; }

    /// <summary>Spreadsheets translate #N/A.</summary>
    [GeneratedRegex(@"^(#?n/?a|#n/?[vdb]|#н/д|n\.a\.|nan|null|missing|[.?]|[-–—]+)\z", AnyCase)]
    public static partial Regex Missing { get; }

    [GeneratedRegex(@"^(\*|[-+]?(inf(inity)?|∞))\z", AnyCase)]
    public static partial Regex OpenBound { get; }

    [GeneratedRegex(@"^\d+([-/.])\d+\1\d|^\d+:\d\d|^\d+[- ]\p{L}{3,9}[- ]\d|^\p{L}{3,9} \d+, \d{4}")]
    public static partial Regex Date { get; }

    /// <summary>It starts with #, but is not a heading #, a specimen #12, or an error such as #DIV/0!.</summary>
    [GeneratedRegex(@"^(?!#(N/?[A-Z]|Н/Д|[\p{Lu}/0¡]+[!?]|#*|\s?\d+)\z)#")]
    public static partial Regex Comment { get; }

    /// <summary>A value gone wrong, such as 1.2x, O.5, "about 12" or NaN, which must not pass for a heading.</summary>
    [GeneratedRegex(
        @"^(#\S+|n/?a|n\.a\.|nan|null|missing|[-+]?inf(inity)?|[-–?]+|=.+)\z|^(?!\p{L}\d\d?\z|.*\p{L}{2}).*\d"
            + @"|^\d+[.,]\d|\d[.,]\d+\z|^(about|approx|ca|over|under)\b.*\d",
        AnyCase)]
    public static partial Regex Damaged { get; }

    /// <summary>A cell of a row of units, below the headings.</summary>
    [GeneratedRegex(@"^([(\[].*[)\]]|[kMG]?(N|Pa|V)|N/mm[2²]|[kp]si|lbf?|kgf?|[mk]?m|s|min|h|hours|cycles|%|-)\z")]
    public static partial Regex Unit { get; }

    [GeneratedRegex(
        @"^(mean|average|avg|median|total|sum|count|n|min(imum)?|max(imum)?|s\.?d"
            + @"|st(andar)?d?\.? ?dev(iation)?|std|variance|cv|mittelwert|summe|moyenne)\.?( ?\(.*\))? ?[:=]?\z",
        AnyCase)]
    public static partial Regex Summary { get; }

    public static bool IsStatus(Cell cell) =>
        Failure.IsMatch(cell.Text) || Survivor.IsMatch(cell.Text) || Earlier.IsMatch(cell.Text);
}
