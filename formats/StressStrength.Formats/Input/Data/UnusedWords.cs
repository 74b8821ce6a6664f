using System.Text.RegularExpressions;
using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Judges whether a column of text that is not used could change the answer.</summary>
internal sealed partial class UnusedWords(Layout layout, Excerpt excerpt, Origin origin)
{
    private const int MostQuoted = 4;

    /// <summary>Two numbers with something between them, as in 100-200, 100 to 200 or (100,200].</summary>
    [GeneratedRegex(@"^[(\[](?<from>[\d.]+)[,;] ?(?<to>[\d.]+)[)\]]|^(?<from>[\d.,]+)[^\d.,]{1,6}(?<to>[\d.,]+)\D*\z")]
    private static partial Regex Range { get; }

    /// <summary>Such as "'wet', 'dry' and blanks".</summary>
    public static string Some(Census census)
    {
        var codes = census.Codes.Take(MostQuoted).Select(code => code.Quoted);
        return Wording.List(census.HasBlanks ? codes.Append("blanks") : codes, "and");
    }

    /// <summary>What the column could be, if that calls for a refusal. A lesser doubt becomes a warning.</summary>
    public string? Objection(Census census)
    {
        Column column = census.Column;
        RefuseClasses(column);
        bool statuses = census.Codes.All(Vocabulary.IsStatus);
        bool harmless = census.IsConstant
            || census.Codes.All(code => Vocabulary.Date.IsMatch(code.Text))
            || (Headings.RecordKeeping.IsMatch(column.Heading) && !statuses)
            || (Headings.Mode.IsMatch(column.Heading) && layout.TellsFates);
        if (harmless)
        {
            return null;
        }

        bool remarks = Headings.Remarks.IsMatch(column.Heading) && !statuses;
        if (census.HasFewCodes && !remarks)
        {
            string fates = layout.TellsFates ? "" : "say which units failed, or ";
            return $"holds {Some(census)}, so it could {fates}part several samples.";
        }

        // Names come before the values. Free text after them tells what became of each unit.
        bool freeText = column.Index > layout.Values.Index && column.Shape is Shape.Words or Shape.Blank;
        if (remarks || (freeText && !layout.TellsFates))
        {
            origin.Warn($"the remarks in column {column}, such as {census.Codes[0].Quoted}, were not used.");
        }

        return null;
    }

    private static (double From, double To)? RangeIn(Cell cell)
    {
        Match match = Range.Match(cell.Text);
        double? from = Cell.Of(match.Groups["from"].Value).AnyNumber;
        double? to = Cell.Of(match.Groups["to"].Value).AnyNumber;
        return from < to ? (from.Value, to.Value) : null;
    }

    /// <summary>Where each range starts as the last one ends, the numbers beside them are counts, not values.</summary>
    private void RefuseClasses(Column column)
    {
        Cell[] cells = [.. excerpt.CellsIn(column).Where(cell => RangeIn(cell) is not null)];
        var ranges = Array.ConvertAll(cells, cell => RangeIn(cell)!.Value);
        bool adjoin = ranges.Zip(ranges.Skip(1)).All(pair => pair.Second.From - pair.First.To is >= 0 and <= 1);
        if (ranges.Length > 1 && adjoin && !layout.Has(Role.From))
        {
            throw ColumnQuestions.Unusable(
                column,
                $"holds ranges such as {cells[0].Quoted}, so the numbers beside them could be counts.",
                "Split it into two columns headed from and to, and head the counts count.",
                origin);
        }
    }
}
