using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>
/// The words that mean something in a data file. They only spare a declaration: what they miss, in any language, is
/// judged by its content.
/// </summary>
internal static partial class Vocabulary
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string Before = @"(?<!\p{L})", After = @"(?!\p{L})";
    private const string SurvivorWords = @"(right[- _]?)?censored|suspen(ded|sions?)|surviv(ed|ors?)|run[- _]?outs?"
        + "|alive|intact|unbroken|unfailed|(still )?running|(no|not|did not) (fail(ed|ure)?|break|broken)";

    [GeneratedRegex(
        @"^(f|fail(ed|ure)?|dead|died|broke(n)?|fractured?|ruptured?|exact|interval([- _]?censored)?)\z", AnyCase)]
    public static partial Regex Failure { get; }

    [GeneratedRegex($@"^([sc+*]|right|{SurvivorWords})\z", AnyCase)]
    public static partial Regex Survivor { get; }

    [GeneratedRegex($"{Before}({SurvivorWords}){After}", AnyCase)]
    public static partial Regex MentionsSurvivor { get; }

    /// <summary>It had failed by its value.</summary>
    [GeneratedRegex(@"^left([- _]?censored)?\z", AnyCase)]
    public static partial Regex Earlier { get; }

    /// <summary>These could answer either "failed?" or "censored?".</summary>
    [GeneratedRegex(@"^([01]([.,]0+)?|true|false|yes|no)\z", AnyCase)]
    public static partial Regex Code { get; }

    [GeneratedRegex(@"^(#?n/?a|n\.a\.|nan|null|missing|[.?]|[-–]+)\z", AnyCase)]
    public static partial Regex Missing { get; }

    [GeneratedRegex(@"^(\*|[-+]?(inf(inity)?|∞))\z", AnyCase)]
    public static partial Regex OpenBound { get; }

    [GeneratedRegex(@"^\d+([-/.])\d+\1\d|^\d+:\d\d|^\d+[- ]\p{L}{3,9}[- ]\d|^\p{L}{3,9} \d+, \d{4}")]
    public static partial Regex Date { get; }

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

    [GeneratedRegex(@"[(\[]\s*(?<unit>[^()\[\]]{1,16}?)\s*[)\]]\s*\z")]
    public static partial Regex UnitInHeading { get; }

    [GeneratedRegex(
        @"^(mean|average|avg|median|total|sum|count|n|min(imum)?|max(imum)?|s\.?d"
            + @"|st(andar)?d?\.? ?dev(iation)?|std|variance|cv|mittelwert|summe|moyenne)\.?( ?\(.*\))? ?[:=]?\z",
        AnyCase
    )]
    public static partial Regex Summary { get; }

    [GeneratedRegex(
        $"{Before}(status|state|cens(or(ed|ing)?)?|event|delta|outcome|run[- ]?out|failed|suspended|survived){After}"
            + @"|^(fail(ures?)?|result|f ?(/|or) ?[sc])\W*\z",
        AnyCase
    )]
    public static partial Regex StatusHeading { get; }

    /// <summary>It may count units, but as well cycles.</summary>
    [GeneratedRegex($@"{Before}(counts?|quantity|qty|freq(uency)?|anzahl)\P{{L}}*\z|^count{After}", AnyCase)]
    public static partial Regex CountHeading { get; }

    [GeneratedRegex(
        @"^(((unit|item|part|specimen|event) )?(counts?|quantity|qty)|freq(uency)?|anzahl|number in state"
            + @"|(number|no\.?|count) of (units|items|parts|specimens|events))\P{L}*\z",
        AnyCase
    )]
    public static partial Regex UnitsHeading { get; }

    [GeneratedRegex(
        $@"{Before}(cum(ul\p{{L}}*)?|kumul\p{{L}}*|acumul\p{{L}}*|running total|at risk|remaining){After}", AnyCase)]
    public static partial Regex CumulativeHeading { get; }

    [GeneratedRegex($"{Before}(removals?|removed|withdrawals|withdrawn){After}", AnyCase)]
    public static partial Regex RemovalsHeading { get; }

    [GeneratedRegex($@"(?<!between ){Before}(failures|failed|events|failure count)\P{{L}}*\z", AnyCase)]
    public static partial Regex FailuresHeading { get; }

    [GeneratedRegex($@"{Before}(survivors|survived|suspensions|suspended|censored|run[- ]?outs)\P{{L}}*\z", AnyCase)]
    public static partial Regex SurvivorsHeading { get; }

    [GeneratedRegex($"{Before}fail(ed|ures?){After}", AnyCase)]
    public static partial Regex MentionsFailure { get; }

    [GeneratedRegex($"{Before}(entry|entered|left[- _]?truncat(ed|ion)){After}", AnyCase)]
    public static partial Regex EntryHeading { get; }

    [GeneratedRegex($"{Before}(from|start|lower){After}", AnyCase)]
    public static partial Regex LowerHeading { get; }

    [GeneratedRegex($"{Before}(to|end|stop|upper){After}", AnyCase)]
    public static partial Regex UpperHeading { get; }

    [GeneratedRegex(@"^(#|index|row|unnamed: 0|(\p{L}+[ _])?(id|no|nr)\.?|serial( number)?)\z", AnyCase)]
    public static partial Regex IndexHeading { get; }

    /// <summary>These head row numbers, but may as well head values or counts.</summary>
    [GeneratedRegex(
        @"^((specimen|sample|unit|item|test|run|probe)([ _](number|#))?|obs|number|i|x|\.\.\.1)\z", AnyCase)]
    public static partial Regex SpecimenHeading { get; }

    /// <summary>
    /// Who tested it, when, and from what stock. Samples are pooled over these as a matter of course.
    /// </summary>
    [GeneratedRegex(
        $"{Before}(operator|technician|tester|engineer|inspector|initials|tested by|date|day|week|shift|batch|lot"
            + $"|lab(oratory)?|machine|rig|name){After}",
        AnyCase
    )]
    public static partial Regex RecordKeepingHeading { get; }

    [GeneratedRegex($"{Before}(notes?|remarks?|comments?){After}", AnyCase)]
    public static partial Regex RemarksHeading { get; }

    [GeneratedRegex($"{Before}(mode|cause|mechanism){After}", AnyCase)]
    public static partial Regex ModeHeading { get; }

    /// <summary>A load at which something breaks is its strength.</summary>
    [GeneratedRegex(
        $"{Before}(strengths?|capacity|resistance){After}"
            + $"|^(?=.*{Before}(load|stress){After}).*{Before}(break(ing)?|failure|ultimate|yield|fracture|rupture){After}",
        AnyCase
    )]
    private static partial Regex Strength { get; }

    [GeneratedRegex($"{Before}(stress(es)?|loads?|demand){After}", AnyCase)]
    private static partial Regex Stress { get; }

    public static bool IsStatus(Cell cell) =>
        Failure.IsMatch(cell.Text) || Survivor.IsMatch(cell.Text) || Earlier.IsMatch(cell.Text);

    /// <summary>The side that a heading, a sheet or a label says that it is, if any.</summary>
    public static string? SideOf(string name) =>
        Strength.IsMatch(name) ? "strength" : Stress.IsMatch(name) ? "stress" : null;
}
