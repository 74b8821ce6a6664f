using System.Text.RegularExpressions;
using static StressStrength.Formats.Input.Tables.Vocabulary;

namespace StressStrength.Formats.Input.Tables;

/// <summary>The words that mean something in a heading. They only spare a declaration.</summary>
internal static partial class Headings
{
    [GeneratedRegex(
        $"{Before}(status|state|cens(or(ed|ing)?)?|event|delta|outcome|run[- ]?out|failed|suspended|survived){After}"
            + @"|^(fail(ures?)?|result|f ?(/|or) ?[sc])\W*\z",
        AnyCase)]
    public static partial Regex Status { get; }

    /// <summary>It may count units, but as well cycles.</summary>
    [GeneratedRegex($@"{Before}(counts?|quantity|qty|freq(uency)?|anzahl)\P{{L}}*\z|^count{After}", AnyCase)]
    public static partial Regex Count { get; }

    [GeneratedRegex(
        "^(((unit|item|part|specimen|event) )?(counts?|quantity|qty)|freq(uency)?|anzahl|number in state"
            + @"|(number|no\.?|count) of (units|items|parts|specimens|events))\P{L}*\z",
        AnyCase)]
    public static partial Regex Units { get; }

    [GeneratedRegex(
        $@"{Before}(cum(ul\p{{L}}*)?|(k|ac)umul\p{{L}}*|running total|to date|so far|at risk|remaining){After}",
        AnyCase)]
    public static partial Regex Cumulative { get; }

    [GeneratedRegex($"%|{Before}(per ?cent(age)?|fraction|proportion){After}", AnyCase)]
    public static partial Regex Share { get; }

    [GeneratedRegex($"{Before}(removals?|removed|withdrawals|withdrawn){After}", AnyCase)]
    public static partial Regex Removals { get; }

    [GeneratedRegex($@"(?<!between ){Before}(failures|failed|events|failure count)\P{{L}}*\z", AnyCase)]
    public static partial Regex Failures { get; }

    [GeneratedRegex($@"{Before}(survivors|survived|suspensions|suspended|censored|run[- ]?outs)\P{{L}}*\z", AnyCase)]
    public static partial Regex Survivors { get; }

    [GeneratedRegex(
        $"{Before}(fail(ed|ures?)|broken|ausf(ä|ae)lle|br(ü|ue)che|fall[ao]s|falhas|pannes|défaillances){After}",
        AnyCase)]
    public static partial Regex MentionsFailure { get; }

    [GeneratedRegex($"{Before}(entry|entered|left[- _]?truncat(ed|ion)){After}", AnyCase)]
    public static partial Regex Entry { get; }

    [GeneratedRegex($@"{Before}(from|start|lower|last inspected|von|desde|début){After}|^left\z", AnyCase)]
    public static partial Regex Lower { get; }

    [GeneratedRegex($@"{Before}(to|end|stop|upper|bis|hasta|fin){After}|^right\z", AnyCase)]
    public static partial Regex Upper { get; }

    [GeneratedRegex(@"^(#|index|row|unnamed: 0|(\p{L}+[ _])?(id|no|nr)\.?|serial( number)?)\z", AnyCase)]
    public static partial Regex Index { get; }

    /// <summary>These head row numbers, but may as well head values or counts.</summary>
    [GeneratedRegex(
        @"^((specimen|sample|unit|item|test|run|probe)([ _](number|#))?|obs|number|rank|i|x|\.\.\.1)\z", AnyCase)]
    public static partial Regex Specimen { get; }

    /// <summary>
    /// Who tested it, when, and from what stock, over which samples are pooled as a matter of course. The word must be
    /// the heading's subject, which in "lot size" it is not.
    /// </summary>
    [GeneratedRegex(
        @"^(\p{L}+[ _])?(operator|technician|tester|engineer|inspector|initials|tested by|date|day|week|shift|batch"
            + "|lote?|lab(oratory)?|machine|rig|name|prüfer|bediener|opérateur|operador|datum|fecha)"
            + @"([ _]?(id|no|nr|number|code|name|initials|tested))?\P{L}*\z",
        AnyCase)]
    public static partial Regex RecordKeeping { get; }

    [GeneratedRegex($"{Before}(notes?|remarks?|comments?){After}", AnyCase)]
    public static partial Regex Remarks { get; }

    [GeneratedRegex($"{Before}(mode|cause|mechanism){After}", AnyCase)]
    public static partial Regex Mode { get; }

    /// <summary>A load at which something breaks is its strength.</summary>
    [GeneratedRegex(
        $"{Before}(strengths?|capacity|resistance){After}|^(?=.*{Before}(load|stress){After})"
            + $".*{Before}(break(ing)?|failure|ultimate|yield|fracture|rupture){After}",
        AnyCase)]
    private static partial Regex Strength { get; }

    [GeneratedRegex($"{Before}(stress(es)?|loads?|demand){After}", AnyCase)]
    private static partial Regex Stress { get; }

    [GeneratedRegex(@"[(\[]\s*(?<unit>[^()\[\]]{1,16}?)\s*[)\]]\s*\z")]
    private static partial Regex Bracketed { get; }

    [GeneratedRegex(
        @"^([µμmckMG]?(m|g|s|N|Nm|Pa|V|A|W|J|Hz)|[°º] ?[CF]?|[CFK]|in|ft|lbf?|kgf|[kp]si|bar|min|h|hours|rpm|%)"
            + @"([²³23]|/.+)?\z")]
    private static partial Regex PhysicalUnit { get; }

    /// <summary>The side that a heading, a sheet or a label says that it is, if any.</summary>
    public static string? SideOf(string name) =>
        Strength.IsMatch(name) ? "strength" : Stress.IsMatch(name) ? "stress" : null;

    /// <summary>What ends a heading in brackets, as MPa does in "Load (MPa)".</summary>
    public static string? UnitIn(string heading) =>
        Bracketed.Match(heading) is { Success: true } match ? match.Groups["unit"].Value : null;

    /// <summary>Whether that is a unit of measure, and not "pieces" or "1 = yes".</summary>
    public static bool HasPhysicalUnit(string heading) => PhysicalUnit.IsMatch(UnitIn(heading) ?? "");

    public static string WithoutUnit(string heading) => heading.Split('(', '[')[0];
}
