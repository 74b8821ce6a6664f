namespace StressStrength.Studies;

/// <summary>The largest inputs accepted. Past one, a study is refused before any large allocation.</summary>
internal static class Limits
{
    public const int FileBytes = 64 * 1024 * 1024;
    public const int Nesting = 64;
    public const int FormulaTokens = 400;
    public const int Components = 100;
    public const int Targets = 50;

    /// <summary>Beside the strength and the stress.</summary>
    public const int Samples = 8;
    public const int DataRows = 1_000_000;

    /// <summary>Keys and values in a study: enough for two full samples, and few enough to read in seconds.</summary>
    public const int StudyEntries = 2_100_000;
    public const int SimulatedUnits = 100_000;
    /// <summary>Below this, the usual intervals fall short of their level; see docs/coverage.md.</summary>
    public const int FewFailures = 20;

    /// <summary>
    /// Samples of up to this many units are resampled without being asked, since it takes only a moment.
    /// </summary>
    public const int CheckedUnits = 2000;
    public const int Scenarios = 100_000;
    public const long Replications = 10_000_000_000;
    public const int Resamples = 1_000_000;
    public const int Draws = 1_000_000;
}
