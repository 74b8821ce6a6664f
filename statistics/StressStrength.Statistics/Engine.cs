using System.Runtime.InteropServices;

namespace StressStrength.Statistics;

/// <summary>Identifies the numbers that this build produces. Work is merged only between equal engines.</summary>
internal static class Engine
{
    /// <summary>Raise this with any change to a result's bits, or to the layout of a block's values.</summary>
    public const int Revision = 4;

    /// <summary>A library's routines for different processors differ in about one value in a thousand.</summary>
    private const int Probes = 8192;

    /// <summary>
    /// Lanes and compiled code never call the system's maths library, but scalar code does. So the platform counts too,
    /// and so do the bits that its library, and a product that may or may not be fused, give on this processor.
    /// </summary>
    public static string Id { get; } =
        $"{Revision}.{Fingerprint():x8}/{System()}-{RuntimeInformation.ProcessArchitecture}";

    private static string System() =>
        OperatingSystem.IsWindows() ? "windows"
        : OperatingSystem.IsMacOS() ? "macos"
        : "linux";

    private static uint Fingerprint()
    {
        var key = new StreamKey();
        for (int i = 1; i <= Probes; i++)
        {
            double x = 5.0 * i / Probes;
            key = key.With(Math.Exp(-x)).With(Math.Log(x)).With(Math.Pow(x, 1.7)).With(double.Lerp(Math.Sinh(x), 1, x));
        }

        return (uint)key.Bits;
    }
}
