using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Finds the words, such as Mean and Total, that mark a row as a summary.</summary>
internal static class SummaryLabels
{
    public static bool AnyIn(Row row, Head head) => Enumerable.Range(0, row.Cells.Length).Any(i => IsAt(i, row, head));

    /// <summary>Whether one marks the number in a given column, and not that of a table beside it.</summary>
    public static bool Marks(int column, Row row, Head head)
    {
        for (int i = 0; i < row.Cells.Length; i++)
        {
            if (IsAt(i, row, head) && Reaches(i, column, row, head))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsAt(int i, Row row, Head head)
    {
        // A column that starts with such a word holds data.
        string text = row[i].Text;
        if (text is "" || !char.IsLetter(text[0]) || !Vocabulary.Summary.IsMatch(text))
        {
            return false;
        }

        // To the right of the numbers, N and min are units or codes.
        bool mayBeUnit = text.Length <= 3 && row.Cells.Take(i).Any(cell => cell.IsNumber);
        return !mayBeUnit && !Vocabulary.Summary.IsMatch(head.Data[0][i].Text);
    }

    /// <summary>A label is of the numbers after it, up to the next table. With none, of those before it.</summary>
    private static bool Reaches(int label, int column, Row row, Head head)
    {
        if (label >= column)
        {
            return label == column || !row.Cells.Skip(label).Any(cell => cell.IsNumber);
        }

        bool StartsAnotherTable(int i) =>
            head.Data[0][i].IsBlank ? head.Headings?[i].IsBlank != false : row[i].Shape == Shape.Label;
        var between = Enumerable.Range(label + 1, column - label - 1).SkipWhile(i => !row[i].IsNumber);
        return !between.Any(StartsAnotherTable);
    }
}
