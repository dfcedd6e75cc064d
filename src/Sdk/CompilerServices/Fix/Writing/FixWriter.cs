using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>
/// Builds one FIX message in a buffer of its own. The body comes first, and the opening is then put before it, since the number of
/// digits in BodyLength is not known until then.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct FixWriter
{
    internal const int StackBytes = 4096;

    /// <summary>Where the body starts, which leaves room for the longest opening.</summary>
    private const int BodyStart = 64;

    /// <summary>The room that is checked for before each field: a key, any value but long text or data, and what whole words overrun.</summary>
    private const int FieldRoom = 8 + FixNumberText.Room + 8;

    private readonly int _maxBytes;
    private readonly bool _isUtf8;
    private Span<byte> _buffer;
    private byte[]? _rented;
    private int _position;
    private int _messageStart;
    private int _depthLeft;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FixWriter(Span<byte> initial, CodecOptions? options)
    {
        _buffer = initial;
        (_maxBytes, _isUtf8, _depthLeft) = (CodecOptions.MaxFixMessageBytesOf(options), options is { FixTextIsUtf8: true }, CodecOptions.MaxDepthOf(options) - 1);
    }

    /// <summary>The whole message, once it has been ended.</summary>
    internal readonly ReadOnlySpan<byte> Message => _buffer[_messageStart.._position];

    internal int Position { readonly get => _position; set => _position = value; }

    /// <summary>The field that a user's struct has been asked to write.</summary>
    internal FixSlot Slot { get; set; } = null!;

    /// <summary>Whether fields are being written only to see if they are set, so that a group needs no entries.</summary>
    internal bool IsProbing { get; set; }

    /// <summary>Whether the message that a user's struct was read from lacked that field.</summary>
    internal bool WasAbsent { get; set; }

    /// <summary>Writes a value that cannot be unset. If the field was absent and still holds the default, it stays absent.</summary>
    public void WriteOrdinary<T, TCodec>(T value)
        where TCodec : IFixCodec<T>
    {
        if (!WasAbsent || !EqualityComparer<T>.Default.Equals(value, default))
        {
            TCodec.Write(ref this, value);
        }
    }

    /// <summary>Writes a value as the field that a user's struct has been asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T, TCodec>(T value)
        where TCodec : IFixCodec<T> => TCodec.Write(ref this, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Begin(FixEnvelope envelope)
    {
        _position = BodyStart;
        ShortBytes.Copy(envelope.TypeField, ref Reserve(envelope.TypeField.Length));
        _position += envelope.TypeField.Length;
    }

    /// <summary>Puts the opening before the body, and the CheckSum after it.</summary>
    /// <param name="opening">"8=", a BeginString that is not too long, SOH and "9=".</param>
    internal void End(scoped ReadOnlySpan<byte> opening)
    {
        ref byte checkSum = ref Reserve(0);
        ref byte buffer = ref MemoryMarshal.GetReference(_buffer);
        int start = BodyStart - 1;
        Unsafe.Add(ref buffer, start) = FixScan.Soh;
        for (uint length = (uint)(_position - BodyStart); length > 0; length /= 10)
        {
            Unsafe.Add(ref buffer, --start) = (byte)('0' + (length % 10));
        }

        _messageStart = start - opening.Length;
        ShortBytes.Copy(opening, ref _buffer[_messageStart]);

        // "10=000" and SOH, with the sum's three digits laid over the zeros.
        Digits.Store(ref checkSum, 0, 0x013030303D3031 | (Digits.Of(FixScan.Sum(Message)) >> 16));
        _position += FixFrame.CheckSumLength;
        if (_position - _messageStart > _maxBytes)
        {
            throw OverLimit();
        }
    }

    /// <summary>Writes a group's count, and goes one level deeper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void BeginGroup(FixSlot slot, int count)
    {
        if (Nesting.Enter(ref _depthLeft) is { } refusal)
        {
            throw WriteErrors.TooDeep(slot.Name, refusal);
        }

        WriteValue(slot, (long)count);
    }

    internal readonly ReadOnlySpan<byte> WrittenFrom(int start) => _buffer[start.._position];

    internal void EndGroup() => _depthLeft++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly void Release()
    {
        if (_rented is not null)
        {
            ArrayPool<byte>.Shared.Return(_rented);
        }
    }

    /// <summary>Moves to a place in the room that <see cref="Reserve"/> gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void MoveTo(scoped ref byte next) => _position = (int)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(_buffer), ref next);

    /// <summary>Makes room for a field, and for some more bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref byte Reserve(int extra)
    {
        if (extra > _buffer.Length - FieldRoom - _position)
        {
            Grow(extra);
        }

        return ref Unsafe.Add(ref MemoryMarshal.GetReference(_buffer), (uint)_position);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int extra)
    {
        // Some of the room that is asked for may go unused, so the exact check is at the end.
        if ((long)_position + extra - StackBytes > _maxBytes)
        {
            throw OverLimit();
        }

        byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(_position + extra + FieldRoom, (int)Math.Min(2L * _buffer.Length, _maxBytes)));
        _buffer[.._position].CopyTo(larger);
        Release();
        _buffer = _rented = larger;
    }

    private readonly InvalidOperationException OverLimit() => WriteErrors.Cannot("the message", $"it is over the limit of {_maxBytes} bytes, CodecOptions.MaxFixMessageBytes");
}
