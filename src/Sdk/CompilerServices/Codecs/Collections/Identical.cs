using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Tells whether an immutable collection can be kept. Equality is not enough: 1.0m equals 1.00m.</summary>
internal static class Identical
{
    public static bool Items<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        if (left.Length != right.Length)
        {
            return false;
        }

        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            return left.Length <= int.MaxValue / Unsafe.SizeOf<T>() && AsBytes(left).SequenceEqual(AsBytes(right));
        }

        return left.IsEmpty || (typeof(T) == typeof(string) && left.SequenceEqual(right));
    }

    private static ReadOnlySpan<byte> AsBytes<T>(ReadOnlySpan<T> items) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items)), items.Length * Unsafe.SizeOf<T>());
}
