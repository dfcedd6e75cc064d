using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The text of numbers, times and GUIDs. Each test of <c>T</c> is a constant to the JIT, so only one branch is compiled.</summary>
internal static class ScalarText
{
    public const int MaxLength = 48;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFloat<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTime<T>() =>
        typeof(T) == typeof(DateTime) || typeof(T) == typeof(DateTimeOffset) || typeof(T) == typeof(DateOnly) || typeof(T) == typeof(TimeOnly) || typeof(T) == typeof(TimeSpan);

    /// <summary>Whether the type is one of the integers that fit in 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInteger<T>() => typeof(T).IsPrimitive && !IsFloat<T>() && typeof(T) != typeof(bool) && typeof(T) != typeof(char);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUnsigned<T>() => typeof(T) == typeof(byte) || typeof(T) == typeof(ushort) || typeof(T) == typeof(uint) || typeof(T) == typeof(ulong) || typeof(T) == typeof(nuint);

    /// <summary>Views a value as the type that the caller has just tested for, which a cast would box to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo As<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Int128 Widen<T>(T integer)
    {
        ulong bits = Unsafe.SizeOf<T>() == 1 ? As<T, byte>(integer) : Unsafe.SizeOf<T>() == 2 ? As<T, ushort>(integer) : Unsafe.SizeOf<T>() == 4 ? As<T, uint>(integer) : As<T, ulong>(integer);
        int unused = 64 - (8 * Unsafe.SizeOf<T>());
        return IsUnsigned<T>() ? bits : (Int128)((long)bits << unused >> unused);
    }

    /// <returns>Whether the type can hold the integer.</returns>
    public static bool TryNarrow<T>(Int128 integer, out T value)
    {
        value = As<long, T>((long)integer);
        return Widen(value) == integer;
    }

    public static int Format<T>(T value, Span<byte> text)
    {
        if (IsInteger<T>())
        {
            return IsUnsigned<T>() ? Format((ulong)Widen(value), text, default) : Format((long)Widen(value), text, default);
        }

        if (IsTime<T>())
        {
            return TimeText.Format(value, text);
        }

        return typeof(T) == typeof(decimal) ? DecimalText.Format(As<T, decimal>(value), text)
            : typeof(T) == typeof(double) ? FloatText.Format(As<T, double>(value), text)
            : typeof(T) == typeof(float) ? Format(As<T, float>(value), text, default)
            : typeof(T) == typeof(Half) ? Format(As<T, Half>(value), text, default)
            : typeof(T) == typeof(Guid) ? Format(As<T, Guid>(value), text, default)
            : typeof(T) == typeof(Int128) ? Format(As<T, Int128>(value), text, default)
            : Format(As<T, UInt128>(value), text, default);
    }

    public static int Format<T>(T value, Span<byte> text, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        return length;
    }

    public static bool TryParse<T>(ReadOnlySpan<byte> text, out T value)
    {
        value = default!;
        if (IsInteger<T>())
        {
            return (Utf8Parser.TryParse(text, out long small, out int length) && length == text.Length ? small : ParseWhole(text)) is { } integer && TryNarrow(integer, out value);
        }

        if (IsTime<T>())
        {
            return TimeText.TryParse(text, out value);
        }

        return typeof(T) == typeof(decimal) ? DecimalText.TryParse(text, out Unsafe.As<T, decimal>(ref value))
            : typeof(T) == typeof(double) ? FloatText.TryParse(text, out Unsafe.As<T, double>(ref value))
            : typeof(T) == typeof(float) ? FloatText.TryParseAny(text, out Unsafe.As<T, float>(ref value))
            : typeof(T) == typeof(Half) ? FloatText.TryParseAny(text, out Unsafe.As<T, Half>(ref value))
            : typeof(T) == typeof(Guid) ? Guid.TryParse(text, out Unsafe.As<T, Guid>(ref value))
            : typeof(T) == typeof(Int128) ? TryParseLarge(text, out Unsafe.As<T, Int128>(ref value))
            : TryParseLarge(text, out Unsafe.As<T, UInt128>(ref value));
    }

    /// <summary>Reads an integer that is too large for a long, or is written as <c>2.0</c> or <c>1e3</c>.</summary>
    private static Int128? ParseWhole(ReadOnlySpan<byte> text) => DecimalText.TryParse(text, out decimal number) && decimal.IsInteger(number) ? (Int128)number : null;

    private static bool TryParseLarge<T>(ReadOnlySpan<byte> text, out T value)
        where T : struct, INumberBase<T> => T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
