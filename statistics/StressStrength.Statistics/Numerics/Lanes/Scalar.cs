namespace StressStrength.Statistics.Numerics;

/// <summary>One lane: a plain double that rounds exactly as the vectors do.</summary>
internal readonly struct Scalar(double value) : ILanes<Scalar>
{
    public static int Count => 1;
    public double Value { get; } = value;
    public ulong Bits => BitConverter.DoubleToUInt64Bits(Value);

    public static implicit operator Scalar(double value) => new(value);
    public static Scalar operator +(Scalar left, Scalar right) => new(left.Value + right.Value);
    public static Scalar operator -(Scalar left, Scalar right) => new(left.Value - right.Value);
    public static Scalar operator *(Scalar left, Scalar right) => new(left.Value * right.Value);
    public static Scalar operator /(Scalar left, Scalar right) => new(left.Value / right.Value);
    public static Scalar operator &(Scalar left, Scalar right) => FromBits(left.Bits & right.Bits);
    public static Scalar operator |(Scalar left, Scalar right) => FromBits(left.Bits | right.Bits);
    public static Scalar operator ^(Scalar left, Scalar right) => FromBits(left.Bits ^ right.Bits);
    public static Scalar operator -(Scalar value) => new(-value.Value);
    public static Scalar operator ~(Scalar value) => FromBits(~value.Bits);

    public static Scalar operator <(Scalar left, Scalar right) =>
        FromBits(left.Value < right.Value ? ulong.MaxValue : 0);

    public static Scalar operator >(Scalar left, Scalar right) =>
        FromBits(left.Value > right.Value ? ulong.MaxValue : 0);

    public static Scalar operator <=(Scalar left, Scalar right) =>
        FromBits(left.Value <= right.Value ? ulong.MaxValue : 0);

    public static Scalar operator >=(Scalar left, Scalar right) =>
        FromBits(left.Value >= right.Value ? ulong.MaxValue : 0);

    public static Scalar Select(Scalar mask, Scalar whereSet, Scalar elsewhere) => Any(mask) ? whereSet : elsewhere;

    public static bool Any(Scalar mask) => mask.Bits != 0;

    public static Scalar Fma(Scalar left, Scalar right, Scalar addend) =>
        new(Math.FusedMultiplyAdd(left.Value, right.Value, addend.Value));

    public static Scalar Sqrt(Scalar value) => new(Math.Sqrt(value.Value));

    public static Scalar Abs(Scalar value) => new(Math.Abs(value.Value));

    public static Scalar Min(Scalar left, Scalar right) => new(double.MinNative(left.Value, right.Value));

    public static Scalar Max(Scalar left, Scalar right) => new(double.MaxNative(left.Value, right.Value));

    public static Scalar FromBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));

    public static Scalar AddBits(Scalar left, Scalar right) => FromBits(left.Bits + right.Bits);

    public static Scalar MultiplyBits(Scalar left, Scalar right) => FromBits(left.Bits * right.Bits);

    public static Scalar ShiftLeft(Scalar bits, int count) => FromBits(bits.Bits << count);

    public static Scalar ShiftRight(Scalar bits, int count) => FromBits(bits.Bits >> count);

    public static Scalar Exp(Scalar value) => LaneMath.Exp(value);

    public static Scalar Log(Scalar value) => LaneMath.Log(value);

    public static Scalar Expm1(Scalar value) => LaneMath.Expm1(value);
}
