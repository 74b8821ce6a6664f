using System.Globalization;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Single replications in the long form that rsimsum reads: a row for each replication and method.</summary>
internal sealed class ReplicationCsv : IDisposable
{
    private const string LastColumns = "replication,method,trueR,estimate,standardError,lower,upper,failed";

    /// <summary>Characters that are gathered for one write, so that a pipe is not called for each row.</summary>
    private const int Buffer = 1 << 16;

    private readonly StreamWriter writer;
    private readonly ScenarioGrid grid;

    /// <summary>The cells that repeat are escaped once for a scenario, and not in each row.</summary>
    private readonly Dictionary<string, string> methodCells = [];
    private string scenarioCells = "";
    private double trueR;

    /// <summary>Writes the headings.</summary>
    public ReplicationCsv(Stream stream, ScenarioGrid grid)
    {
        this.grid = grid;
        writer = new StreamWriter(stream, bufferSize: Buffer, leaveOpen: true);
        writer.Write($"{CsvRows.Cells(["scenario", .. grid.Paths])},{LastColumns}\n");
    }

    /// <summary>Whether a text starts as one written here does.</summary>
    public static bool Wrote(TextReader reader) =>
        reader.ReadLine()?.EndsWith(LastColumns, StringComparison.Ordinal) == true;

    /// <summary>Says whose rows follow.</summary>
    public void Begin(int scenario, double trueR)
    {
        var settings = grid.SettingsOf(scenario);
        scenarioCells = CsvRows.Cells([scenario, .. grid.Paths.Select(path => (object)settings[path])]) + ",";
        this.trueR = trueR;
        methodCells.Clear();
    }

    /// <summary>The figures are the estimate, its standard error and both limits; NaN if missing.</summary>
    public void Add(long replication, string method, ReadOnlySpan<double> figures, string? failed)
    {
        if (!methodCells.TryGetValue(method, out string? cells))
        {
            cells = $",{CsvRows.Cells(method, trueR)},";
            methodCells[method] = cells;
        }

        writer.Write(scenarioCells);
        Write(replication);
        writer.Write(cells);
        foreach (double figure in figures)
        {
            if (double.IsFinite(figure))
            {
                Write(figure);
            }

            writer.Write(',');
        }

        writer.Write(failed);
        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    private void Write<T>(T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        writer.Write(digits[..length]);
    }
}
