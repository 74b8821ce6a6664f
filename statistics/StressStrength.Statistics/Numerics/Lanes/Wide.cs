using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace StressStrength.Statistics.Numerics;

/// <summary>Eight lanes, for processors with AVX-512.</summary>
internal readonly struct Wide(Vector512<double> lanes) : ILanes<Wide>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => Vector512<double>.Count;
    private Vector512<ulong> Bits => Vector512.AsUInt64(lanes);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Wide(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Wide operator +(Wide left, Wide right) => new(left.lanes + right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(Wide left, Wide right) => new(left.lanes - right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator *(Wide left, Wide right) => new(left.lanes * right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator /(Wide left, Wide right) => new(left.lanes / right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator &(Wide left, Wide right) => new(left.lanes & right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator |(Wide left, Wide right) => new(left.lanes | right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator ^(Wide left, Wide right) => new(left.lanes ^ right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(Wide value) => new(-value.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator ~(Wide value) => new(~value.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator <(Wide left, Wide right) => new(Vector512.LessThan(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide operator >(Wide left, Wide right) => new(Vector512.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide operator <=(Wide left, Wide right) => new(Vector512.LessThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide operator >=(Wide left, Wide right) => new(Vector512.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide Select(Wide mask, Wide whereSet, Wide elsewhere) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Wide mask) => mask.Bits != Vector512<ulong>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Wide Fma(Wide left, Wide right, Wide addend) =>
        new(Vector512.FusedMultiplyAdd(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide Sqrt(Wide value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide Abs(Wide value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide Min(Wide left, Wide right) => new(Vector512.MinNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide Max(Wide left, Wide right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide FromBits(ulong bits) => new(Vector512.AsDouble(Vector512.Create(bits)));

    [MethodImpl(AggressiveInlining)]
    public static Wide AddBits(Wide left, Wide right) => new(Vector512.AsDouble(left.Bits + right.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Wide MultiplyBits(Wide left, Wide right) => new(Vector512.AsDouble(left.Bits * right.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Wide ShiftLeft(Wide bits, int count) => new(Vector512.AsDouble(bits.Bits << count));

    [MethodImpl(AggressiveInlining)]
    public static Wide ShiftRight(Wide bits, int count) => new(Vector512.AsDouble(bits.Bits >>> count));

    [MethodImpl(AggressiveInlining)]
    public static Wide RotateLeft(Wide bits, [ConstantExpected] byte count) =>
        Avx512F.IsSupported
            ? new(Avx512F.RotateLeft(bits.Bits, count).AsDouble())
            : ShiftLeft(bits, count) | ShiftRight(bits, 64 - count);

    [MethodImpl(AggressiveInlining)]
    public static Wide Exp(Wide value) => LaneMath.Exp(value);

    [MethodImpl(AggressiveInlining)]
    public static Wide Log(Wide value) => LaneMath.Log(value);

    [MethodImpl(AggressiveInlining)]
    public static Wide Expm1(Wide value) => LaneMath.Expm1(value);
}
