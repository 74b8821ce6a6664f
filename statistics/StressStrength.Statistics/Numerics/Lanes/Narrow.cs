using System.Numerics;

namespace StressStrength.Statistics.Numerics;

/// <summary>The processor's ordinary vector: four lanes with AVX2, two on Arm.</summary>
internal readonly struct Narrow(Vector<double> lanes) : ILanes<Narrow>
{
    private readonly Vector<double> lanes = lanes;

    public static int Count => Vector<double>.Count;
    private Vector<ulong> Bits => Vector.AsVectorUInt64(lanes);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Narrow(double value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator +(Narrow left, Narrow right) => new(left.lanes + right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator -(Narrow left, Narrow right) => new(left.lanes - right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator *(Narrow left, Narrow right) => new(left.lanes * right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator /(Narrow left, Narrow right) => new(left.lanes / right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator &(Narrow left, Narrow right) => new(left.lanes & right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator |(Narrow left, Narrow right) => new(left.lanes | right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator ^(Narrow left, Narrow right) => new(left.lanes ^ right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator -(Narrow value) => new(-value.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator ~(Narrow value) => new(~value.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator <(Narrow left, Narrow right) => new(Vector.LessThan<double>(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator >(Narrow left, Narrow right) =>
        new(Vector.GreaterThan<double>(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator <=(Narrow left, Narrow right) =>
        new(Vector.LessThanOrEqual<double>(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator >=(Narrow left, Narrow right) =>
        new(Vector.GreaterThanOrEqual<double>(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Select(Narrow mask, Narrow whereSet, Narrow elsewhere) =>
        new(Vector.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Narrow mask) => mask.Bits != Vector<ulong>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Narrow Fma(Narrow left, Narrow right, Narrow addend) =>
        new(Vector.FusedMultiplyAdd(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Sqrt(Narrow value) => new(Vector.SquareRoot(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Abs(Narrow value) => new(Vector.Abs(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Min(Narrow left, Narrow right) => new(Vector.MinNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Max(Narrow left, Narrow right) => new(Vector.MaxNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Narrow FromBits(ulong bits) => new(Vector.AsVectorDouble(Vector.Create(bits)));

    [MethodImpl(AggressiveInlining)]
    public static Narrow AddBits(Narrow left, Narrow right) => new(Vector.AsVectorDouble(left.Bits + right.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Narrow MultiplyBits(Narrow left, Narrow right) => new(Vector.AsVectorDouble(left.Bits * right.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Narrow ShiftLeft(Narrow bits, int count) => new(Vector.AsVectorDouble(bits.Bits << count));

    [MethodImpl(AggressiveInlining)]
    public static Narrow ShiftRight(Narrow bits, int count) => new(Vector.AsVectorDouble(bits.Bits >>> count));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Exp(Narrow value) => LaneMath.Exp(value);

    [MethodImpl(AggressiveInlining)]
    public static Narrow Log(Narrow value) => LaneMath.Log(value);

    [MethodImpl(AggressiveInlining)]
    public static Narrow Expm1(Narrow value) => LaneMath.Expm1(value);
}
