using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>
/// Accounts for the columns that a sample does not use. One that could be a status, a count or a grouping is refused,
/// whatever its heading and in any language, until it is declared.
/// </summary>
internal sealed class Leftovers(Layout layout, Origin origin)
{
    /// <summary>An excerpt ends at this many rows, or sooner in a wide table at this many cells.</summary>
    private const int ExcerptRows = 1000, ExcerptCells = 500_000;

    private readonly List<Census> censuses = [.. layout.Unclaimed.Select(column => new Census(column))];
    private readonly HashSet<int> known = [.. layout.Columns.Select(column => column.Index)];
    private readonly List<Row> first = [];
    private int cellsKept;

    public void Add(Row row)
    {
        // A column may begin far below the top.
        for (int i = 0; i < row.Cells.Length; i++)
        {
            if (!row[i].IsBlank && known.Add(i))
            {
                censuses.Add(new Census(new Column(i, "", [])) { HasBlanks = true });
            }
        }

        foreach (Census census in censuses)
        {
            census.Add(row);
        }

        if (first.Count < ExcerptRows && cellsKept < ExcerptCells)
        {
            first.Add(row);
            cellsKept += row.Cells.Length;
        }
    }

    /// <summary>Call it after the last row.</summary>
    public void Check(Entries entries, DecimalMark mark)
    {
        var excerpt = new Excerpt(layout.Values, mark, first);
        var words = new UnusedWords(layout, excerpt, origin);
        var numbers = new UnusedNumbers(layout, excerpt, origin);
        foreach (Census census in censuses.Where(census => census.Filled > 0))
        {
            Column column = census.Column;
            if (census.Survivor is { } word && !layout.TellsFates)
            {
                string doubt = $"holds {word.Quoted}, so it could say which units failed.";
                throw ColumnQuestions.Unused(census, doubt, layout, origin);
            }

            bool mayHoldAnything = origin.Source.Rows is not null || Headings.RecordKeeping.IsMatch(column.Heading);
            if (census.Odd is var (line, cell) && !mayHoldAnything)
            {
                throw StrayRows.OddLabel(line, cell, column, entries, origin);
            }

            if ((census.IsNumeric ? numbers.Objection(census) : words.Objection(census)) is { } objection)
            {
                throw ColumnQuestions.Unused(census, objection, layout, origin);
            }

            bool dated = census.Codes.All(code => Vocabulary.Date.IsMatch(code.Text));
            if (census.HasLevels && !dated && excerpt.IsPartedBy(column))
            {
                origin.Warn($"the rows were pooled, though their values differ plainly with column {column}.");
            }
        }
    }
}
