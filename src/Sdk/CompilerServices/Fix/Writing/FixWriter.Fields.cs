using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// One field each. Nothing that is written here can end its field early, or add another.
public ref partial struct FixWriter
{
    /// <summary>Writes a value of one of FIX's own types, other than text and data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteValue<T>(FixSlot slot, T value)
        where T : struct
    {
        ref byte text = ref BeginField(slot);
        int length = 1;
        if (typeof(T) == typeof(char))
        {
            char letter = Unsafe.BitCast<T, char>(value);
            text = FixText.IsChar(letter, _isUtf8) ? (byte)letter : throw BadChar(slot, letter);
        }
        else if (typeof(T) == typeof(bool))
        {
            text = (byte)(Unsafe.BitCast<T, bool>(value) ? 'Y' : 'N');
        }
        else
        {
            length = typeof(T) == typeof(long) ? FixNumberText.Format(Unsafe.BitCast<T, long>(value), ref text)
                : typeof(T) == typeof(decimal) ? FixNumberText.Format(Unsafe.BitCast<T, decimal>(value), ref text)
                : typeof(T) == typeof(FixTimestamp) ? FixTimeText.Format(Unsafe.BitCast<T, FixTimestamp>(value), ref text)
                : typeof(T) == typeof(FixTime) ? FixTimeText.Format(Unsafe.BitCast<T, FixTime>(value), ref text)
                : FixTimeText.Format(Unsafe.BitCast<T, DateOnly>(value), ref text);
        }

        EndField(slot, ref text, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteText(FixSlot slot, string value)
    {
        ref byte text = ref BeginField(slot);
        if (FixText.EncodeShort(value, ref text) is > 0 and var length)
        {
            EndField(slot, ref text, length);
        }
        else
        {
            WriteAnyText(slot, value);
        }
    }

    /// <summary>Writes text of any length, as text or as data.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void WriteAnyText(FixSlot slot, string value)
    {
        int length = FixText.CountBytes(value, _isUtf8, slot.Name);
        if (length > 0 || !slot.OmitsEmpty)
        {
            var room = BeginBytes(slot, length);
            FixText.EncodingOf(_isUtf8).GetBytes(value, room);
            EndBytes(slot, room);
        }
    }

    internal void WriteData(FixSlot slot, scoped ReadOnlySpan<byte> value)
    {
        if (!value.IsEmpty || !slot.OmitsEmpty)
        {
            var room = BeginBytes(slot, value.Length);
            value.CopyTo(room);
            EndBytes(slot, room);
        }
    }

    /// <summary>Writes an unknown field, which may have come from anywhere by way of another format.</summary>
    /// <param name="tag">Its tag.</param>
    /// <param name="lengthTag">The tag that would give its length, or 0.</param>
    /// <param name="value">Its value.</param>
    internal void WriteUnknown(int tag, int lengthTag, scoped ReadOnlySpan<byte> value)
    {
        int stated = FixScan.StatedLength(_buffer[BodyStart.._position], lengthTag);
        string? refusal = tag <= 0 || StandardTags.IsFraming(tag) ? "no field of a body can have that tag"
            : value.IsEmpty ? "FIX has no empty values"
            : stated >= 0 && stated != value.Length ? $"it has {value.Length} byte(s), and tag {lengthTag} says {stated}"
            : stated < 0 && value.Contains(FixScan.Soh) ? "it holds SOH, which only a data field after its length can"
            : null;
        if (refusal is not null)
        {
            throw WriteErrors.Cannot($"the unknown FIX field {tag}", refusal);
        }

        WriteTag(tag, value.Length);
        value.CopyTo(_buffer[_position..]);
        _position += value.Length;
        _buffer[_position++] = FixScan.Soh;
    }

    private static InvalidOperationException Cannot(FixSlot slot, string cause) => WriteErrors.Cannot($"{slot.Name} (tag {slot.Tag})", cause);

    private static InvalidOperationException BadChar(FixSlot slot, char letter) => Cannot(slot, $"U+{(int)letter:X4} is a control character, or is not one byte in this encoding");

    /// <returns>Where the value goes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte BeginField(FixSlot slot, int extra = 0)
    {
        ref byte field = ref Reserve(extra);
        Digits.Store(ref field, 0, slot.Key);
        return ref Unsafe.Add(ref field, (uint)slot.KeyLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndField(FixSlot slot, ref byte value, int length)
    {
        Unsafe.Add(ref value, (uint)length) = FixScan.Soh;
        _position += slot.KeyLength + length + 1;
    }

    private Span<byte> BeginBytes(FixSlot slot, int length)
    {
        if (slot.LengthTag != 0)
        {
            WriteTag(slot.LengthTag, 0);
            _position += FixNumberText.Format(length, ref _buffer[_position]);
            _buffer[_position++] = FixScan.Soh;
        }

        BeginField(slot, length);
        return _buffer.Slice(_position + slot.KeyLength, length);
    }

    private void EndBytes(FixSlot slot, Span<byte> value)
    {
        if (value.IsEmpty && slot.Kind != FixKind.Data)
        {
            throw Cannot(slot, "FIX has no empty values; leave the field unset");
        }

        if (slot.LengthTag == 0 && value.Contains(FixScan.Soh))
        {
            throw Cannot(slot, "it holds SOH, which only a data field after its length can");
        }

        EndField(slot, ref MemoryMarshal.GetReference(value), value.Length);
    }

    private void WriteTag(int tag, int valueLength)
    {
        int length = FixNumberText.Format(tag, ref Reserve(valueLength));
        _position += length;
        _buffer[_position++] = (byte)'=';
    }
}
