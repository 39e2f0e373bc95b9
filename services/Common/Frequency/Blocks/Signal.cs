using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>One quantity of eight machines at once, one in each SIMD lane. A block diagram uses it as it would a number.</summary>
internal readonly struct Signal(Vector512<double> lanes)
{
    public const int Lanes = 8;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> lanes = lanes;

    public double this[int lane] => lanes[lane];

    [MethodImpl(Inline)]
    public static implicit operator Signal(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Signal operator +(Signal left, Signal right) => new(left.lanes + right.lanes);

    [MethodImpl(Inline)]
    public static Signal operator -(Signal left, Signal right) => new(left.lanes - right.lanes);

    [MethodImpl(Inline)]
    public static Signal operator -(Signal value) => new(-value.lanes);

    [MethodImpl(Inline)]
    public static Signal operator *(Signal left, Signal right) => new(left.lanes * right.lanes);

    [MethodImpl(Inline)]
    public static Signal operator /(Signal left, Signal right) => new(left.lanes / right.lanes);

    [MethodImpl(Inline)]
    public static Signal Min(Signal left, Signal right) => new(Vector512.MinNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Signal Max(Signal left, Signal right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public double Sum() => Vector512.Sum(lanes);
}
