using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>A column, counted from 0, with its heading and its first cells.</summary>
internal sealed class Column(int index, string heading, Cell[] cells)
{
    /// <summary>Whole numbers that are mostly no larger than this could be counts or codes.</summary>
    public const int Small = 20;

    /// <summary>Counts that are mostly larger than this are more likely of cycles than of units.</summary>
    public const int Large = 100;

    public int Index => index;

    public string Heading => heading;

    public Cell[] Cells => cells;

    /// <summary>The role that its heading and first cells suggest.</summary>
    public Role Role { get; private set; }

    /// <summary>Whether only its content, 1, 2, 3, says that it numbers the rows. It may as well be values.</summary>
    public bool MayBeValues { get; private set; }

    /// <summary>How a study is to name it.</summary>
    public string Key { get; private set; } = $"{index + 1}";

    /// <summary>Its numbers, read with either decimal mark.</summary>
    public double[] Numbers { get; } = [.. cells.Select(cell => cell.AnyNumber).OfType<double>()];

    /// <summary>What most of its first cells look like.</summary>
    public Shape Shape { get; } = cells.CountBy(cell => cell.Shape).DefaultIfEmpty().MaxBy(each => each.Value).Key;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsMissing);

    /// <summary>Its different cells, in any letter case.</summary>
    public IEnumerable<Cell> Codes => Filled.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase);

    public bool HasNumbers => Numbers.Length > 0;

    public double Median => HasNumbers ? Numbers.Order().ElementAt(Numbers.Length / 2) : 0;

    public bool IsSmallAndWhole => Numbers.All(number => double.IsInteger(number) && number >= 0) && Median <= Small;

    public bool IsConsecutive => Sequences.IsConsecutive(Numbers);

    /// <summary>The columns that hold anything.</summary>
    public static Column[] Of(Head head)
    {
        Row[] data = [head.Data[0], .. head.Data.Skip(1).TakeWhile(row => !SummaryLabels.AnyIn(row, head))];
        int width = head.Data.Append(head.Headings).Max(row => row?.Cells.Length ?? 0);
        Column[] columns =
        [
            .. Enumerable.Range(0, width)
                .Select(i => new Column(i, head.Headings?[i].Text ?? "", Array.ConvertAll(data, row => row[i])))
                .Where(column => column.Heading.Length > 0 || column.Cells.Any(cell => !cell.IsBlank)),
        ];

        var guess = new RoleGuess(columns, headed: head.Headings is not null);
        var byHeading = columns.ToLookup(column => column.Heading, StringComparer.OrdinalIgnoreCase);
        foreach (Column column in columns)
        {
            string name = column.Heading;
            column.Role = guess.Of(column);
            column.MayBeValues = !Headings.Index.IsMatch(name)
                && !Headings.Specimen.IsMatch(name)
                && (name.Length > 0 || head.Headings is null);
            if (byHeading[name].Count() == 1 && name.Any(char.IsLetter) && !name.Contains('='))
            {
                column.Key = name;
            }
        }

        return columns;
    }

    public bool IsFilledLike(Column other) =>
        Cells.Zip(other.Cells).All(pair => pair.First.IsMissing == pair.Second.IsMissing);

    public override string ToString() => Heading.Length > 0 ? Wording.Quote(Heading) : $"{Index + 1}";
}
