using System.Globalization;
using StressStrength.Formats.Input;
using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>Reads the values of a query string, for the API and the dashboard alike. A blank one is left out.</summary>
internal static class Query
{
    public const int DefaultPage = 100;

    private const int LargestPage = 1000;

    public static (int Offset, int Limit) Page(int offset, int limit) =>
        (offset, limit) switch
        {
            ( < 0, _) => throw new InputException($"offset is {offset}, but must be 0 or more."),
            (_, < 0) => throw new InputException($"limit is {limit}, but must be 0 or more."),
            _ => (offset, Math.Min(limit, LargestPage)),
        };

    public static StudyFilter Filter(string? state, string? owner, string? search) =>
        new()
        {
            State = Choice<StudyState>("state", state),
            Owner = owner is "" ? null : owner,
            Search = search,
        };

    public static T? Choice<T>(string name, string? word)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .ToDictionary(Columns.Word, choice => choice, StringComparer.OrdinalIgnoreCase);
        return word is null or "" ? null
            : choices.TryGetValue(word, out T chosen) ? chosen
            : throw new InputException($"{name} is {Wording.Quote(word)}, but must be {Wording.List(choices.Keys)}.");
    }

    public static DateOnly? Day(string name, string? text) =>
        text is null or "" ? null
        : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, default, out DateOnly day) ? day
        : throw new InputException($"{name} is {Wording.Quote(text)}, but must be a date such as 2026-01-31.");
}
