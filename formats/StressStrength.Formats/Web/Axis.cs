using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>A linear or logarithmic axis with round ticks, from data values to a span of the picture.</summary>
internal sealed record Axis
{
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    private readonly double low,
        high,
        start,
        end;
    private readonly bool log;

    /// <summary>Spans the values that its scale can show. With <paramref name="whole"/>, ticks are integers.</summary>
    public Axis(
        string title,
        IEnumerable<double> values,
        double start,
        double end,
        bool log = false,
        bool whole = false,
        double margin = 0.05
    )
    {
        (Title, this.start, this.end, this.log) = (title, start, end, log);
        double[] finite = [.. values.Select(Scaled).Where(double.IsFinite).DefaultIfEmpty()];
        double least = finite.Min(),
            most = finite.Max(),
            size = Math.Max(Math.Abs(least), Math.Abs(most));

        // Values that differ by rounding alone are one value.
        margin *=
            most - least > 1e-9 * size ? most - least
            : size > 1e-300 ? size
            : 1;
        low = least - margin;
        high = Math.Min(most + margin, double.MaxValue + Math.Min(low, 0));
        Ticks = [.. (log ? LogTicks() : Round(low, high, whole)).Select(tick => (tick, Figures.Tick(tick)))];
    }

    public string Title { get; }

    public (double Value, string Label)[] Ticks { get; init; }

    /// <summary>Where a value lies. One beyond the axis, such as 0 on a log scale, lies at its end.</summary>
    public double this[double value] => double.Lerp(start, end, Math.Clamp(Share(value), 0, 1));

    public bool Holds(double value) => Share(value) is >= 0 and <= 1;

    private static IEnumerable<double> Round(double from, double to, bool whole)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10((to - from) / 6)));
        int factor = RoundFactors.FirstOrDefault(factor => factor * power * 6.5 >= to - from, 10);
        double step = Math.Max(power * factor, whole ? 1 : 0);
        return Enumerable.Range(0, 8).Select(i => (Math.Ceiling(from / step) + i) * step).Where(tick => tick <= to);
    }

    private double Scaled(double value) => log ? Math.Log10(Math.Max(value, 0)) : value;

    private double Share(double value) => (Scaled(value) - low) / (high - low);

    private IEnumerable<double> LogTicks()
    {
        var ticks = (high - low) switch
        {
            < 1 => Round(Math.Pow(10, low), Math.Pow(10, high), whole: false),
            < 2.5 => Enumerable
                .Range((int)Math.Floor(low), 4)
                .SelectMany(decade => RoundFactors[..^1].Select(factor => factor * Math.Pow(10, decade))),
            _ => Round(low, high, whole: true).Select(decade => Math.Pow(10, decade)),
        };
        return ticks.Where(Holds);
    }
}
