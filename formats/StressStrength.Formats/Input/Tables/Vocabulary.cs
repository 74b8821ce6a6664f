using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The words that mean something in a data file.</summary>
internal static partial class Vocabulary
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    [GeneratedRegex(@"^(f|fail(ed|ure)?)\z", AnyCase)]
    public static partial Regex Failure { get; }

    [GeneratedRegex(@"^([sc+*]|(right[- ]?)?censored|suspen(ded|sion)|surviv(ed|or)|run[- ]?out)\z", AnyCase)]
    public static partial Regex Survivor { get; }

    /// <summary>These could answer either "failed?" or "censored?".</summary>
    [GeneratedRegex(@"^([01]([.,]0+)?|true|false|yes|no)\z", AnyCase)]
    public static partial Regex Code { get; }

    /// <summary>
    /// It starts with #, but is not a heading #, a specimen #12, or an error such as #N/A or #DIV/0!.
    /// </summary>
    [GeneratedRegex(@"^(?!#(N/?[A-Z]|[A-Z/0]+[!?]|#*|\s?\d+)\z)#")]
    public static partial Regex Comment { get; }

    /// <summary>A value gone wrong, such as 1.2x, O.5, "about 12" or NaN, which must not pass for a heading.</summary>
    [GeneratedRegex(
        @"^(#\S+|n/?a|n\.a\.|nan|null|missing|[-+]?inf(inity)?|[-–?]+|=.+)\z|^(?!\p{L}\d\d?\z|.*\p{L}{2}).*\d"
            + @"|^\d+[.,]\d|\d[.,]\d+\z|^(about|approx|ca|over|under)\b.*\d",
        AnyCase
    )]
    public static partial Regex Damaged { get; }

    [GeneratedRegex(@"^([(\[].*[)\]]|[kMG]?(N|Pa|V)|N/mm[2²]|[kp]si|lbf?|kgf?|[mk]?m|s|min|h|hours|cycles|%|-)\z")]
    public static partial Regex Unit { get; }

    [GeneratedRegex(
        @"^(mean|average|avg|median|total|sum|count|n|min(imum)?|max(imum)?|s\.?d"
            + @"|st(andar)?d?\.? ?dev(iation)?|std|variance|cv|mittelwert|summe|moyenne)\.?( ?\(.*\))? ?[:=]?\z",
        AnyCase
    )]
    public static partial Regex Summary { get; }

    [GeneratedRegex(
        @"(?<!\p{L})(status|state|cens(or(ed|ing)?)?|event|delta|outcome"
            + @"|run[- ]?out|failed|suspended|survived)(?!\p{L})|^(fail(ures?)?|result)\W*\z",
        AnyCase
    )]
    public static partial Regex StatusHeading { get; }

    [GeneratedRegex(
        @"(?<!\p{L})(counts?|quantity|qty|freq(uency)?|anzahl|number in state)\P{L}*\z|^count(?!\p{L})",
        AnyCase
    )]
    public static partial Regex CountHeading { get; }

    [GeneratedRegex(@"(?<!\p{L})(removals?|removed|withdrawals|withdrawn)(?!\p{L})", AnyCase)]
    public static partial Regex RemovalsHeading { get; }

    [GeneratedRegex(@"(?<!\p{L})(failures|failed|events)\P{L}*\z", AnyCase)]
    public static partial Regex FailuresHeading { get; }

    [GeneratedRegex(@"(?<!\p{L})(survivors|survived|suspensions|suspended|censored|run[- ]?outs)\P{L}*\z", AnyCase)]
    public static partial Regex SurvivorsHeading { get; }

    [GeneratedRegex(@"^(#|index|row|unnamed: 0|(\p{L}+[ _])?(id|no|nr)\.?|serial( number)?)\z", AnyCase)]
    public static partial Regex IndexHeading { get; }

    /// <summary>These head row numbers, but may as well head values or counts.</summary>
    [GeneratedRegex(
        @"^((specimen|sample|unit|item|test|run|probe)([ _](number|#))?|obs|number|i|x|\.\.\.1)\z",
        AnyCase
    )]
    public static partial Regex SpecimenHeading { get; }

    public static bool IsStatus(Cell cell) => Failure.IsMatch(cell.Text) || Survivor.IsMatch(cell.Text);
}
