using StressStrength.Formats.Input.Tables;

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
internal sealed class Statuses(Column column, bool hasBounds, Origin origin)
{
    private readonly Cell[] failures = [.. origin.Source.Status?.Failure?.Select(Cell.Of) ?? []];
    private readonly Cell[] survivors = [.. origin.Source.Status?.Survivor?.Select(Cell.Of) ?? []];
    private readonly Dictionary<string, Fate> seen = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The code that is neither declared nor known, and the line where it first shows.</summary>
    private (Cell Code, int Line)? other;

    private Cell[] Declared => [.. failures, .. survivors];

    private Fate OtherFate => failures is [] ? Fate.Failed : Fate.Survived;

    public Fate Of(Cell status, int line)
    {
        if (!seen.TryGetValue(status.Text, out Fate fate))
        {
            RefuseIntervalWithoutBounds(status, line);
            fate = Understood(status) ?? Other(status, line);
            seen[status.Text] = fate;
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

        var alike = seen.Where(each => each.Value == OtherFate).Select(each => Cell.Of(each.Key));
        if (alike.Where(each => !code.Is(each)).ToArray() is [var word, ..])
        {
            throw Unknown(code, line, $"is a third code, beside {Declared[0].Quoted} and {word.Quoted}.");
        }

        if (!IsPlainOpposite(code))
        {
            string fate = OtherFate == Fate.Failed ? "failure" : "survivor";
            string subject = code.IsBlank ? "a blank status" : $"the status {code.Quoted}";
            origin.Warn($"{subject}, as on line {line}, was taken to mark a {fate}.");
        }
    }

    /// <summary>As 0 is of 1, no of yes, and a blank of a tick.</summary>
    private bool IsPlainOpposite(Cell code)
    {
        if (code.IsBlank)
        {
            return !Declared[0].IsNumber;
        }

        return (code.Whole is >= 0 and <= 2 && Declared.All(each => each.Whole is >= 0 and <= 2))
            || (Vocabulary.Answer.IsMatch(code.Text) && Declared.All(each => Vocabulary.Answer.IsMatch(each.Text)))
            || (OtherFate == Fate.Survived && Vocabulary.MentionsSurvivor.IsMatch(code.Text));
    }

    private Fate? Understood(Cell status) =>
        status.Text switch
        {
            _ when Array.Exists(failures, status.Is) => Fate.Failed,
            _ when Array.Exists(survivors, status.Is) => Fate.Survived,

            // Beside T, an F is false. Beside N, an S is yes in Spanish, Italian and Portuguese.
            "F" or "f" when Array.Exists(failures, Cell.Of("T").Is) => null,
            "S" or "s" when Array.Exists(survivors, Cell.Of("N").Is) => null,
            var word when Vocabulary.Failure.IsMatch(word) => Fate.Failed,
            var word when Vocabulary.Survivor.IsMatch(word) => Fate.Survived,
            var word when Vocabulary.Earlier.IsMatch(word) => Fate.FailedEarlier,
            _ => null,
        };

    private void RefuseIntervalWithoutBounds(Cell status, int line)
    {
        if (!hasBounds && Vocabulary.Interval.IsMatch(status.Text) && !Array.Exists(Declared, status.Is))
        {
            throw origin.Fault(
                line, $"{Subject(status)} needs a lower bound. Name that column as {origin.Setting("from")}.");
        }
    }

    private Fate Other(Cell status, int line)
    {
        if (Declared is [])
        {
            throw Undeclared(status, line);
        }

        if (Objection(status) is { } objection)
        {
            throw Unknown(status, line, objection);
        }

        other ??= (status, line);
        return OtherFate;
    }

    /// <summary>Why a code cannot stand for the other fate: it is a slip, or censoring of some further kind.</summary>
    private string? Objection(Cell status)
    {
        if (status is { IsMissing: true, IsBlank: false })
        {
            return "says that it is missing.";
        }

        if (Array.FindAll(Declared, code => Phrases.IsSlipOf(status.Text, code.Text)) is [var near, ..])
        {
            return $"may be a slip for {near.Quoted}.";
        }

        if (other is var (first, _) && !status.Is(first))
        {
            return $"is a third code, beside {Declared[0].Quoted} and {first.Quoted}.";
        }

        bool wordAmongNumbers = !status.IsBlank && !status.IsNumber && Declared.All(code => code.IsNumber);
        bool bothDeclared = failures.Length > 0 && survivors.Length > 0;
        return wordAmongNumbers || bothDeclared ? "is none of the codes that are declared." : null;
    }

    private string Subject(Cell status) => $"the status {status.Quoted} in column {column}";

    private InputException Undeclared(Cell status, int line)
    {
        Cell[] codes = [.. column.Codes];
        List<Choice> choices =
            [.. codes.Where(code => Understood(code) is null).Select(code => ColumnQuestions.Failure(code, codes))];
        if (status.IsMissing)
        {
            choices.Add(ColumnQuestions.Failure(status, []));
        }

        if (!status.IsNumber)
        {
            choices.Add(ColumnQuestions.Survivor(status));
        }

        string problem = status.IsNumber
            ? "is a code, and programs differ: a failure is 1 in R but 0 in SciPy."
            : "is not a known word such as F, S, failed or censored.";
        return origin.Ask(
            $"{Subject(status)} {problem}",
            $"Declare the code of a failure as {origin.Setting("status.failure")}, "
                + "or set the status column to none if every unit failed.",
            [.. choices, new("Every unit failed", ("status", DataSource.None))],
            line);
    }

    private InputException Unknown(Cell status, int line, string problem) =>
        origin.Ask(
            $"{Subject(status)} {problem}",
            $"Correct it, or list it in {origin.Setting("status.failure")} or {origin.Setting("status.survivor")}.",
            [ColumnQuestions.Failure(status, []), ColumnQuestions.Survivor(status)],
            line);
}
