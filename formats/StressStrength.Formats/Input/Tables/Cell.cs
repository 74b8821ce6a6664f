using System.Globalization;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>What a cell looks like, by which one that is out of keeping with its column stands out.</summary>
internal enum Shape
{
    Blank,
    Number,

    /// <summary>Digits and something else, as in a date or a specimen's name.</summary>
    Label,

    /// <summary>One or two letters.</summary>
    Letters,
    Words,
}

/// <summary>Trimmed text, or a number that a workbook stores as one and that so has no decimal mark to doubt.</summary>
internal readonly record struct Cell(string Text)
{
    public static Cell Blank { get; } = new("");

    /// <summary>Whether it is a length of time, whose number is in hours.</summary>
    public bool IsDuration { get; private init; }

    /// <summary>Whether it only repeats the cell above, with which it is merged.</summary>
    public bool IsMerged { get; init; }

    public bool IsStored { get; private init; }

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether it is blank, or says as R does that there is nothing there.</summary>
    public bool IsMissing =>
        IsBlank || (Text.Length <= 7 && !char.IsAsciiDigit(Text[0]) && Vocabulary.Missing.IsMatch(Text));

    /// <summary>Its number, read with either decimal mark.</summary>
    public double? AnyNumber => Number('.') ?? Number(',');

    public bool IsNumber => AnyNumber is not null;

    /// <summary>A trailing + or * marks a survivor.</summary>
    public bool IsMarked => Text is [_, .., '+' or '*'];

    /// <summary>The cell as a count or a code, which a spreadsheet may have written as 3.0 or 3,00.</summary>
    public double? Whole
    {
        get
        {
            if (int.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out int plain))
            {
                return plain;
            }

            return !IsMarked && !IsDuration && AnyNumber is { } number && double.IsInteger(number) ? number : null;
        }
    }

    public Shape Shape =>
        Text switch
        {
            _ when IsMissing => Shape.Blank,
            _ when !Text.AsSpan().ContainsAnyInRange('0', '9') => Text.Length > 2 ? Shape.Words : Shape.Letters,
            _ when !Text.AsSpan().ContainsAnyExceptInRange('0', '9') => Shape.Number,

            // A date's hyphens are told far sooner than by trying both decimal marks.
            _ when Text.AsSpan().Count('-') > 1 && !Text.StartsWith('-') => Shape.Label,
            _ => IsNumber && !IsDuration ? Shape.Number : Shape.Label,
        };

    /// <summary>Its text, as a message shows it.</summary>
    public string Quoted => Wording.Quote(Text);

    private double Stored { get; init; }

    public static Cell Of(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\u200B');
        return text.Contains(':') && Numeral.Hours(text.TrimEnd('+', '*', ' ')) is { } hours
            ? new(text) { Stored = hours, IsStored = true, IsDuration = true }
            : new(text);
    }

    public static Cell Of(double number) =>
        new(number.ToString(CultureInfo.InvariantCulture)) { Stored = number, IsStored = double.IsFinite(number) };

    public static Cell Of(TimeSpan time) =>
        new($"{Math.Truncate(time.TotalHours)}:{time:mm\\:ss}")
        {
            Stored = time.TotalHours,
            IsStored = true,
            IsDuration = true,
        };

    public double? Number(char decimalMark) =>
        IsStored ? Stored : Numeral.Parse(IsMarked ? Text.AsSpan(..^1).TrimEnd() : Text, decimalMark);

    /// <summary>Whether it is a given code, in any letter case or spelling of a number.</summary>
    public bool Is(Cell code) =>
        Text.Equals(code.Text, StringComparison.OrdinalIgnoreCase)
        || (code.Number('.') is { } number && number == AnyNumber);
}
