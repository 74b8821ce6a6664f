using System.Diagnostics;
using System.Runtime.InteropServices;

namespace StressStrength.Grains.Workers;

/// <summary>
/// What .NET does not offer for the calling thread on Linux: a priority that counts, and its CPU time.
/// </summary>
internal static class NativeThread
{
    /// <summary>A thread at the default of 0 gets nine times the share of a core.</summary>
    public const int Niceness = 10;

    private const int ThreadCpuClock = 3;

    [ThreadStatic]
    private static double waited;

    /// <summary>
    /// The thread's CPU time, from any origin. Elsewhere than on Linux, it is the time spent unpaused.
    /// </summary>
    public static double Seconds =>
        OperatingSystem.IsLinux() && clock_gettime(ThreadCpuClock, out TimeSpec time) == 0
            ? time.Seconds + (time.Nanoseconds * 1e-9)
            : Stopwatch.GetElapsedTime(0).TotalSeconds - waited;

    public static void Waited(TimeSpan time) => waited += time.TotalSeconds;

    /// <summary>On Linux this cannot be undone, and every thread that this one starts inherits it.</summary>
    public static void LowerPriority()
    {
        Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;

        // There, the "process" 0 is the calling thread. It fails only if the process is nicer already.
        _ = OperatingSystem.IsLinux() ? setpriority(0, 0, Niceness) : 0;
    }

    [DllImport("libc")]
    private static extern int clock_gettime(int clock, out TimeSpec time);

    [DllImport("libc")]
    private static extern int setpriority(int which, int who, int priority);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
