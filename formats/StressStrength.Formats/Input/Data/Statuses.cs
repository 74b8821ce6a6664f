using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>What a status says of its row's units.</summary>
internal enum Fate
{
    Failed,
    Survived,
    FailedEarlier,
}

/// <summary>
/// Reads a column of status. Beside the codes that are declared or known, it allows one more, for the other fate.
/// </summary>
internal sealed class Statuses(Column column, Origin origin)
{
    private readonly Cell[] failures = [.. origin.Source.Status?.Failure?.Select(Cell.Of) ?? []];
    private readonly Cell[] survivors = [.. origin.Source.Status?.Survivor?.Select(Cell.Of) ?? []];
    private readonly Dictionary<string, Fate> known = new(StringComparer.OrdinalIgnoreCase);
    private (Cell Code, int Line)? other;

    /// <summary>What a code that is neither declared nor known stands for.</summary>
    private Fate OtherFate => failures is [] ? Fate.Failed : Fate.Survived;

    public Fate Of(Cell status, int line)
    {
        if (!known.TryGetValue(status.Text, out Fate fate))
        {
            known[status.Text] = fate = Understood(status) ?? Other(status, line);
        }

        return fate;
    }

    /// <summary>Call it after the last row.</summary>
    public void Check()
    {
        if (other is not var (code, line))
        {
            return;
        }

        if (known.FirstOrDefault(each => each.Value == OtherFate && !code.Is(Cell.Of(each.Key))).Key is { } word)
        {
            throw Unknown(
                code, line,
                    "is a third code, beside "
                    + $"{Wording.Quote((failures is [] ? survivors : failures)[0].Text)} and {Wording.Quote(word)}.");
        }

        if (code.IsBlank && failures is [{ IsNumber: true }])
        {
            origin.Doubts.Add($"a blank status, as on line {line}, was taken to mark a survivor.");
        }
    }

    private Fate? Understood(Cell status) =>
        Array.Exists(failures, status.Is) ? Fate.Failed
        : Array.Exists(survivors, status.Is) ? Fate.Survived
        : Vocabulary.Failure.IsMatch(status.Text) ? Fate.Failed
        : Vocabulary.Survivor.IsMatch(status.Text) ? Fate.Survived
        : Vocabulary.Earlier.IsMatch(status.Text) ? Fate.FailedEarlier
        : null;

    private Fate Other(Cell status, int line)
    {
        Cell[] declared = [.. failures, .. survivors];
        if (declared is [])
        {
            var codes =
                column.Filled.DistinctBy(cell => cell.Text.ToUpperInvariant()).Where(cell => Understood(cell) is null);
            throw origin.Ask(
                line,
                $"{Subject(status)} "
                    + (status.IsNumber
                        ? "is a code, and programs differ: a failure is 1 in R but 0 in SciPy."
                        : "is not a known word such as F, S, failed or censored."),
                $"Declare the code of a failure as {origin.Setting("status.failure")}, or set the status "
                + "column to none if every unit failed.",
                [
                    .. codes.Select(
                        code => new Choice($"{Wording.Quote(code.Text)} marks a failure", ("failure", code.Text))),
                    .. status.IsNumber ? [] : Choices(status).Skip(status.IsMissing ? 0 : 1),
                    new("Every unit failed", ("status", DataSource.None)),
                ]
            );
        }

        // A third code is a slip, or a kind of censoring that cannot be told from here.
        string? fault =
            status is { IsMissing: true, IsBlank: false } ? "says that it is missing."
            : Array.FindIndex(declared, code => Phrases.IsSlipOf(status.Text, code.Text)) is >= 0 and var near
                ? $"may be a slip for {Wording.Quote(declared[near].Text)}."
            : failures is [_, ..] && survivors is [_, ..] ? "is none of the codes that are declared."
            : other is var (first, _) && !status.Is(first)
                ? $"is a third code, beside {Wording.Quote(declared[0].Text)} and {Wording.Quote(first.Text)}."
            : null;
        other ??= (status, line);
        return fault is null ? OtherFate : throw Unknown(status, line, fault);
    }

    private static Choice[] Choices(Cell status) =>
        [
            new($"{Wording.Quote(status.Text)} marks a failure", ("failure", status.Text)),
            new($"{Wording.Quote(status.Text)} marks a survivor", ("survivor", status.Text)),
        ];

    private string Subject(Cell status) => $"the status {Wording.Quote(status.Text)} in column {column}";

    private InputException Unknown(Cell status, int line, string fault) =>
        origin.Ask(
            line, $"{Subject(status)} {fault}",
                $"Correct it, or list it in {origin.Setting("status.failure")} or {origin.Setting("status.survivor")}.",
                    Choices(status));
}
