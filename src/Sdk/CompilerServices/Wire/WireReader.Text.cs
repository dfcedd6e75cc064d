using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

// Strings and bytes.
public ref partial struct WireReader
{
    /// <summary>Reads a string of the tagged format, which may be of any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryReadUtf8(scoped ref string? value) => TryReadLength<int>(compact: true, nullable: false, out int length) && TryDecode(length, ref value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TrySkipUtf8() => TryReadLength<int>(compact: true, nullable: false, out int length) && TrySkipUtf8(length);

    internal bool TryTakeCompactBytes(out ReadOnlySpan<byte> bytes)
    {
        bytes = default;
        return TryReadLength<int>(compact: true, nullable: false, out int length) && TryTake(length, out bytes);
    }

    /// <summary>Takes a string or bytes that were checked before. Null gives an empty span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<byte> TakeChecked<TClassic>(bool compact)
        where TClassic : unmanaged =>
        TryReadLength<TClassic>(compact, nullable: true, out int length) && TryTake(Math.Max(length, 0), out var bytes)
            ? bytes
            : throw ViewBytes.Changed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadStringLength(bool compact, bool nullable, out int length)
    {
        if (!TryReadLength<short>(compact, nullable, out length))
        {
            return false;
        }

        if (length > short.MaxValue)
        {
            WireFault.Record(_position, "a string of {0} bytes is over Kafka's limit of {1}", length, short.MaxValue);
            return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDecode(int length, scoped ref string? value)
    {
        if (length <= 0)
        {
            if (length < 0)
            {
                value = null;
            }
            else if (value is not { Length: 0 })
            {
                value = "";
            }

            return true;
        }

        if (!TryTake(length, out var text))
        {
            return false;
        }

        if (!Utf8Text.TryDecode(text, Remaining + length, ref value))
        {
            NotUtf8(_position - length);
            return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySkipUtf8(int length)
    {
        if (!TryTake(Math.Max(length, 0), out var text))
        {
            return false;
        }

        if (length > 0 && !Utf8Text.IsValid(text, Remaining + length))
        {
            NotUtf8(_position - length);
            return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void NotUtf8(int offset) => WireFault.Record(offset, "the text is not valid UTF-8");
}
