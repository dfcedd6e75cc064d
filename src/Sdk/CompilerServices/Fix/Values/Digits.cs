using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Converts eight decimal digits at once. A word holds the value of one digit in each byte, the first digit lowest.</summary>
internal static class Digits
{
    /// <summary>Eight times '0'. Exclusive or with this turns text into digits, and back.</summary>
    public const ulong Zeros = 0x3030303030303030;

    /// <summary>One more than the largest number that a word holds.</summary>
    public const uint PerWord = 100_000_000;

    // An array, since a span of constants wider than a byte allocates in unoptimized code.
    public static readonly ulong[] PowersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Load(ref byte text, int offset) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref text, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref byte text, int offset, ulong word) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref text, offset), word);

    /// <summary>Gives the 1 to 8 characters before <paramref name="end"/> as digits. Eight bytes must be readable there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Before(ref byte text, int end, int count) => (Load(ref text, end - 8) ^ Zeros) & (ulong.MaxValue << (-8 * count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreValid(ulong word) => (((word + 0x7676767676767676) | word) & 0x8080808080808080) == 0;

    /// <summary>Gives, in each byte, the two-digit number that starts there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pairs(ulong word) => (word * 10) + (word >> 8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ToNumber(ulong word) => JoinFours((((Pairs(word) & 0x00FF00FF00FF00FF) * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF);

    /// <summary>Joins the two four-digit numbers in the halves of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint JoinFours(ulong fours) => (uint)((fours * ((10_000UL << 32) + 1)) >> 32);

    /// <summary>Gives the digits of a number below <see cref="PerWord"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(uint number)
    {
        uint high = number / 10_000;
        ulong fours = high | ((ulong)(number - (high * 10_000)) << 32);

        // Below 10,000, this product and shift divide by 100.
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        return OfPairs(hundreds | ((fours - (hundreds * 100)) << 16), lanes: 0x000F000F000F000F);
    }

    /// <summary>Splits numbers below 100 into their digits. Each starts at a byte that <paramref name="lanes"/> marks, and the next byte is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfPairs(ulong pairs, ulong lanes)
    {
        // Below 100, this product and shift divide by 10.
        ulong tens = ((pairs * 103) >> 10) & lanes;
        return tens | ((pairs - (tens * 10)) << 8);
    }
}
