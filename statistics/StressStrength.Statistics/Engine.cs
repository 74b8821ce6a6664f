using System.Runtime.InteropServices;

namespace StressStrength.Statistics;

/// <summary>Identifies the numbers that this build produces. Work is merged only between equal engines.</summary>
internal static class Engine
{
    /// <summary>Raise this with any change to a result's bits, or to the layout of a block's values.</summary>
    public const int Revision = 2;

    /// <summary>The platform counts too, because scalar functions come from its C library.</summary>
    public static string Id { get; } = $"{Revision}/{System()}-{RuntimeInformation.ProcessArchitecture}";

    private static string System() =>
        OperatingSystem.IsWindows() ? "windows"
        : OperatingSystem.IsMacOS() ? "macos"
        : "linux";
}
