using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace StressStrength.Statistics.Tests;

/// <summary>These tests only compute, so they give way to the cluster tests, and fill their waits.</summary>
internal static class Priority
{
    [ModuleInitializer]
    public static void Lower()
    {
        using var process = Process.GetCurrentProcess();
        process.PriorityClass = ProcessPriorityClass.BelowNormal;
    }
}
