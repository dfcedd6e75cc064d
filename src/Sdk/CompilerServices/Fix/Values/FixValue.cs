using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Converts one value of a framed message, to the C# type that is asked for.</summary>
/// <remarks>Kinds are told apart by comparisons, the commonest first. A switch is an indirect jump, which virtual machines often do not predict.</remarks>
internal static class FixValue
{
    /// <summary>Converts a value that is not text. A type that could hold only part of it refuses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse<T>(ref byte input, int start, int end, bool isUtf8, out T value)
    {
        Unsafe.SkipInit(out value);
        var text = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, start), end - start);
        if (typeof(T) == typeof(char))
        {
            char letter = Unsafe.As<T, char>(ref value) = (char)Unsafe.Add(ref input, start);
            return text.Length == 1 && FixText.IsChar(letter, isUtf8);
        }

        if (typeof(T) == typeof(bool))
        {
            byte letter = Unsafe.Add(ref input, start);
            Unsafe.As<T, bool>(ref value) = letter == 'Y';
            return text.Length == 1 && (letter == 'Y') | (letter == 'N');
        }

        return typeof(T) == typeof(decimal) ? FixNumberText.TryParse(ref input, start, end, out Unsafe.As<T, decimal>(ref value))
            : typeof(T) == typeof(long) ? FixNumberText.TryParse(ref input, start, end, out Unsafe.As<T, long>(ref value))
            : typeof(T) == typeof(FixTimestamp) ? FixTimeText.TryParse(text, out Unsafe.As<T, FixTimestamp>(ref value))
            : typeof(T) == typeof(DateOnly) ? FixTimeText.TryParse(text, out Unsafe.As<T, DateOnly>(ref value))
            : typeof(T) == typeof(FixTime) ? FixTimeText.TryParse(text, out Unsafe.As<T, FixTime>(ref value))
            : typeof(T).IsPrimitive ? FixNumberText.TryParse(ref input, start, end, out long number) && ScalarText.TryNarrow(number, out value)
            : TryParseTicks(text, ref value);
    }

    /// <summary>Checks a value without converting it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(FixKind kind, ref byte input, int start, int end, bool isUtf8) =>
        kind == FixKind.Text ? end > start && (!isUtf8 || FixText.IsUtf8(ref input, start, end))
        : kind == FixKind.Decimal ? FixNumberText.IsDecimal(ref input, start, end)
        : kind == FixKind.Char ? TryParse(ref input, start, end, isUtf8, out char _)
        : kind == FixKind.Integer ? FixNumberText.TryParse(ref input, start, end, out long _)
        : kind > FixKind.Timestamp || TryParseRarer(kind, ref input, start, end, ref Unsafe.NullRef<byte>());

    /// <summary>Converts a value that is not data or a group, into a field of its kind's own type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(FixKind kind, ref byte input, int start, int end, bool isUtf8, ref byte field) =>
        kind == FixKind.Text ? end > start && FixText.TryDecode(ref input, start, end, isUtf8, ref Unsafe.As<byte, string?>(ref field))
        : kind == FixKind.Decimal ? FixNumberText.TryParse(ref input, start, end, out Unsafe.As<byte, decimal>(ref field))
        : kind == FixKind.Char ? TryParse(ref input, start, end, isUtf8, out Unsafe.As<byte, char>(ref field))
        : kind == FixKind.Integer ? FixNumberText.TryParse(ref input, start, end, out Unsafe.As<byte, long>(ref field))
        : TryParseRarer(kind, ref input, start, end, ref field);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseRarer(FixKind kind, ref byte input, int start, int end, ref byte field) =>
        kind == FixKind.Timestamp ? TryStore<FixTimestamp>(ref input, start, end, ref field)
        : kind == FixKind.Date ? TryStore<DateOnly>(ref input, start, end, ref field)
        : kind == FixKind.Time ? TryStore<FixTime>(ref input, start, end, ref field)
        : TryStore<bool>(ref input, start, end, ref field);

    /// <summary>Converts a value, and stores it unless the field is a null reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryStore<T>(ref byte input, int start, int end, ref byte field)
    {
        bool valid = TryParse(ref input, start, end, isUtf8: false, out T value);
        if (!Unsafe.IsNullRef(ref field))
        {
            Unsafe.As<byte, T>(ref field) = value;
        }

        return valid;
    }

    private static bool TryParseTicks<T>(ReadOnlySpan<byte> text, ref T value)
    {
        if (typeof(T) == typeof(TimeOnly))
        {
            bool isTime = FixTimeText.TryParse(text, out FixTime time);
            Unsafe.As<T, TimeOnly>(ref value) = time.ToTimeOnly();
            return isTime && time.IsWholeTicks;
        }

        bool isInstant = FixTimeText.TryParse(text, out FixTimestamp instant);
        value = typeof(T) == typeof(DateTime) ? ScalarText.As<DateTime, T>(instant.ToDateTime()) : ScalarText.As<DateTimeOffset, T>(instant.ToDateTime());
        return isInstant && instant.Time.IsWholeTicks;
    }
}
