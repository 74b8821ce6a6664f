using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Judges whether a column of numbers that is not used could change the answer.</summary>
internal sealed class UnusedNumbers(Layout layout, Excerpt excerpt, Origin origin)
{
    /// <summary>In a table no longer than this, counts may run 1, 2, 3 by chance.</summary>
    private const int Short = 4;

    private readonly double[] values = excerpt.Values;

    /// <summary>What the column could be, if that calls for a refusal. A lesser doubt becomes a warning.</summary>
    public string? Objection(Census census)
    {
        Column column = census.Column;
        double[] numbers = excerpt.NumbersIn(column);
        bool cumulative = Headings.Cumulative.IsMatch(column.Heading);
        if (column.Role is not (Role.Values or Role.RowNumbers or Role.Text))
        {
            return cumulative ? ColumnQuestions.Cumulative : "is headed like a count or a status, but is unlike one.";
        }

        if (IsOtherSide(census) || Headings.RecordKeeping.IsMatch(column.Heading) || NumbersRows(census, numbers))
        {
            return null;
        }

        // A quantity in millimetres or degrees counts nothing.
        bool measured = Headings.HasPhysicalUnit(column.Heading);
        if (census.IsConstant)
        {
            if (census.IsSmall && census.Codes[0].Whole > 1 && !measured && !layout.Has(Role.Count))
            {
                string each = census.Codes[0].Text;
                origin.Warn($"each row was taken as one unit, though column {column} has {each} in every row.");
            }

            return null;
        }

        CheckForBounds(column);
        bool mayCount = census.IsWhole && !measured;
        if (mayCount && (cumulative || (!census.HasLevels && AccumulatesFromFew(numbers))))
        {
            return ColumnQuestions.Cumulative;
        }

        if (mayCount && census.IsSmall)
        {
            return "holds small whole numbers, so it could count units, say which failed, or part several samples.";
        }

        if (census.IsWhole && census.HasLevels)
        {
            return $"holds {UnusedWords.Some(census)}, so it could part several samples.";
        }

        if (!measured && Sequences.IsGrid(values) && !layout.Has(Role.Count) && !layout.Has(Role.Failures))
        {
            return "could be a count or a cumulative total, since the values beside it rise in even steps.";
        }

        WarnOfLesserDoubts(column, numbers, mayCount);
        return null;
    }

    /// <summary>It names a side, and either the values do so too or it looks like a sample.</summary>
    private bool IsOtherSide(Census census)
    {
        bool looksLikeSample = !census.HasLevels && !(census.IsSmall && census.HasFewCodes);
        bool valuesNameSide = layout.SideOf(layout.Values) is not null;
        return layout.SideOf(census.Column) is not null && (valuesNameSide || looksLikeSample);
    }

    /// <summary>Whether it numbers the specimens, perhaps with gaps.</summary>
    private bool NumbersRows(Census census, double[] numbers)
    {
        Column column = census.Column;
        if (!census.IsWhole || numbers.Distinct().Count() < numbers.Length)
        {
            return false;
        }

        bool leads = column.Index < layout.Values.Index;
        if (Headings.Index.IsMatch(column.Heading) || (leads && column.Role == Role.RowNumbers))
        {
            return true;
        }

        if (!Sequences.IsConsecutive(numbers))
        {
            bool serial = leads || !(census.IsSmall || census.HasBlanks);
            return serial && Sequences.AlwaysRises(numbers) && !Sequences.NeverFalls(values);
        }

        if (!leads && numbers.Length <= Short && !Headings.Specimen.IsMatch(column.Heading))
        {
            origin.Warn($"column {column} was taken to number the rows, and not to count units.");
        }

        return true;
    }

    private bool AccumulatesFromFew(double[] numbers) =>
        Sequences.NeverFalls(values) && Sequences.NeverFalls(numbers) && numbers is [<= Column.Small, _, _, _, ..];

    /// <summary>A neighbour that never crosses the values could be their other bound, or the ages at entry.</summary>
    private void CheckForBounds(Column column)
    {
        if (Math.Abs(column.Index - layout.Values.Index) != 1 || layout.Has(Role.From) || layout.Has(Role.Entry))
        {
            return;
        }

        var (lower, upper) = column.Index < layout.Values.Index ? (column, layout.Values) : (layout.Values, column);
        var pairs = excerpt.Pairs(lower, upper);
        bool ordered = pairs.All(pair => pair.First <= pair.Second) && pairs.Any(pair => pair.First < pair.Second);
        if (pairs.Length < 3 || !ordered)
        {
            return;
        }

        // One interval starts where another ends, and some units are watched from new.
        HashSet<double> ends = [0, .. pairs.Select(pair => pair.Second)];
        int shared = pairs.Count(pair => ends.Contains(pair.First));
        bool fromNew = lower == column && !column.IsSmallAndWhole && pairs.Any(pair => pair.First == 0);
        if (fromNew || (2 * shared >= pairs.Length && !column.IsSmallAndWhole))
        {
            throw ColumnQuestions.OtherBound(column, lower, upper, origin);
        }

        if (lower == column && pairs.Max(pair => pair.First) >= pairs.Min(pair => pair.Second))
        {
            origin.Warn($"column {column} was not used, though it could hold lower bounds or ages at entry.");
        }
    }

    private void WarnOfLesserDoubts(Column column, double[] numbers, bool mayCount)
    {
        bool onlyOther = layout.Columns.Count(each => each.Role == Role.Values && each != layout.Values) == 1;
        if (onlyOther && !layout.TellsFates && !column.IsFilledLike(layout.Values))
        {
            origin.Warn($"the list in column {column} was taken for another sample, and not for this one's survivors.");
        }
        else if (mayCount && numbers.Length > 2 && Sequences.AlwaysRises(values) && !layout.Has(Role.Count))
        {
            origin.Warn($"each row was taken as one unit, though the numbers in column {column} could be counts.");
        }
    }
}
