using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Headroom.Solver.Simplex;

internal static class DenseVectors
{
    public const int Batch = 64;

    /// <summary>
    /// A bit for each of the <see cref="Batch"/> places from <paramref name="start"/>, set where the product of the factor and both
    /// entries is above the least. A branch for each place would be slow, since the processor could not foresee it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ProductsAbove(double least, double factor, double[] first, double[] second, int start)
    {
        var (bits, offset, length) = (0UL, 0, Math.Min(Batch, first.Length - start));
        for (; offset <= length - Vector256<double>.Count; offset += Vector256<double>.Count)
        {
            var products = factor * Vector256.Create(first, start + offset) * Vector256.Create(second, start + offset);
            bits |= (ulong)Vector256.GreaterThan(products, Vector256.Create(least)).ExtractMostSignificantBits() << offset;
        }

        for (; offset < length; offset++)
        {
            bits |= factor * first[start + offset] * second[start + offset] > least ? 1UL << offset : 0;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo(double[] target, double factor, double[] source)
    {
        var index = 0;
        for (; index <= target.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(target, index) + (factor * new Vector<double>(source, index))).CopyTo(target, index);
        }

        for (; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }
}
