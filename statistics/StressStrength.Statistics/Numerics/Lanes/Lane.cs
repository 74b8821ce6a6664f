using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace StressStrength.Statistics.Numerics;

/// <summary>Moves numbers between lanes and ordinary memory.</summary>
internal static class Lane
{
    /// <summary>The widest lane count. Buffers padded to a multiple of it suit every width.</summary>
    public const int MaxCount = 8;

    /// <summary>
    /// Whether <see cref="Wide"/> runs in hardware. The runtime reports Vector512 as unaccelerated on processors
    /// that slow their clock for it, but a kernel that uses nothing else still gains there.
    /// </summary>
    public static bool WideIsNative => Avx512DQ.IsSupported;

    /// <summary>Adds terms times a factor to as many leading sums. Each sum is rounded alike at every width.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        int i = 0;
        for (; i <= terms.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sums[i..]) + (new Vector<double>(terms[i..]) * factor)).CopyTo(sums[i..]);
        }

        for (; i < terms.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Span<double> Of<T>(ref T lanes)
        where T : unmanaged, ILanes<T> => MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref lanes), T.Count);

    [MethodImpl(AggressiveInlining)]
    public static Span<T> Over<T>(Span<double> numbers)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<double, T>(numbers);

    public static Span<double> Numbers<T>(Span<T> lanes)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<T, double>(lanes);

    [MethodImpl(AggressiveInlining)]
    public static double Get<T>(T lanes, int lane) where T : unmanaged, ILanes<T> => Of(ref lanes)[lane];

    /// <summary>Copies as many lanes as there is room for.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(T lanes, Span<double> numbers) where T : unmanaged, ILanes<T>
    {
        if (numbers.Length >= T.Count)
        {
            Over<T>(numbers)[0] = lanes;
        }
        else
        {
            Of(ref lanes)[..numbers.Length].CopyTo(numbers);
        }
    }

    /// <summary>The mask of the leading lanes, up to this many.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T First<T>(int count) where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> numbers = [0, 1, 2, 3, 4, 5, 6, 7];
        return MemoryMarshal.Cast<double, T>(numbers)[0] < count;
    }

    /// <summary>Whether one lane of a mask is set.</summary>
    public static bool IsSet<T>(T mask, int lane)
        where T : unmanaged, ILanes<T> => BitConverter.DoubleToInt64Bits(Of(ref mask)[lane]) != 0;

    /// <summary>A mask with every lane set, or none.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Mask<T>(bool set) where T : unmanaged, ILanes<T> => T.FromBits(set ? ulong.MaxValue : 0);
}
