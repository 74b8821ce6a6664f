namespace StressStrength.Grains.Studies;

/// <summary>
/// The speed of the last half minute or so, which follows silos and other studies as they come and go.
/// </summary>
internal sealed class Speedometer(TimeProvider clock, long done)
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

    private readonly List<(long At, long Done)> readings = [(clock.GetTimestamp(), done)];

    public void Record(long total)
    {
        if (total > readings[^1].Done)
        {
            readings.Add((clock.GetTimestamp(), total));
        }

        while (readings.Count > 2 && clock.GetElapsedTime(readings[1].At) > Memory)
        {
            readings.RemoveAt(0);
        }
    }

    public double? SecondsFor(long items)
    {
        double seconds = clock.GetElapsedTime(readings[0].At, readings[^1].At).TotalSeconds;
        return readings.Count < 2 ? null : Math.Round(items * seconds / (readings[^1].Done - readings[0].Done), 1);
    }
}
