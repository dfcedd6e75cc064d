namespace Tickwire.CompilerServices;

/// <summary>Holds the bytes of a stream that are not yet a whole message, and finds the messages in them.</summary>
internal sealed class FixSplitter(int maxBytes, Action<WireFormatException>? onGarbled)
{
    private byte[] _buffer = [];
    private int _start;
    private int _end;

    /// <summary>The offset in the stream of the buffer's first byte.</summary>
    private long _origin;

    /// <summary>Whether the last bytes were garbled, so that the next message has to be looked for.</summary>
    private bool _isLost;

    /// <summary>The end of the last frame that was searched for messages after its CheckSum proved wrong.</summary>
    private long _searchedUntil;

    private static ReadOnlySpan<byte> Marker => "8=FIX"u8;

    private ReadOnlySpan<byte> Held => _buffer.AsSpan(_start.._end);

    /// <summary>Gives room for the stream's next bytes, which the caller must fill.</summary>
    public Span<byte> Extend(int count)
    {
        if (count > _buffer.Length - _end)
        {
            // Twice what is needed keeps the moves few.
            int needed = Held.Length + count;
            byte[] target = needed <= _buffer.Length / 2 ? _buffer : new byte[Math.Min(Math.Max(2L * needed, 4096), Array.MaxLength)];
            Held.CopyTo(target);
            (_buffer, _origin, _end, _start) = (target, _origin + _start, _end - _start, 0);
        }

        _end += count;
        return _buffer.AsSpan(_end - count, count);
    }

    /// <returns>False if more bytes are needed, or none are left.</returns>
    public bool TryTake(bool hasEnded, out ReadOnlyMemory<byte> message)
    {
        message = default;
        while (TryFindStart())
        {
            var held = Held;
            int length = FixFrame.Measure(held, maxBytes, expected: null, out var frame);
            bool isWhole = length > 0 && length <= held.Length;
            if (length >= 0 && !isWhole)
            {
                if (!hasEnded)
                {
                    return false;
                }

                frame.WrongLength(held);
            }

            bool isFramed = isWhole && frame.TryFindCheckSum(held);
            if (isFramed && frame.TryVerify(held) && !frame.MsgTypeIn(held).IsEmpty)
            {
                message = _buffer.AsMemory(_start, length);
                (_start, _isLost) = (_start + length, false);
                return true;
            }

            Report();
            _isLost = !isFramed || HasSwallowed(held[..length]);
            _start += _isLost ? 1 : length;
        }

        return false;
    }

    private bool TryFindStart()
    {
        if (!_isLost)
        {
            return _start < _end;
        }

        int found = Held.IndexOf(Marker);
        _start = found >= 0 ? _start + found : Math.Max(_start, _end - Marker.Length + 1);
        return found >= 0;
    }

    private void Report()
    {
        if (onGarbled is not null)
        {
            onGarbled(new WireFormatException(_origin + _start, "a FIX message", WireFault.ToException("").Cause));
        }
    }

    /// <summary>
    /// Tells whether a frame is a message that was cut short, and happens to end with the CheckSum of a later one. Any other frame
    /// is passed over whole, so that a message inside one of its data fields is not taken for a real one.
    /// </summary>
    private bool HasSwallowed(ReadOnlySpan<byte> frame)
    {
        // Searching within a search could add up the same bytes again and again.
        if (_origin + _start < _searchedUntil)
        {
            return false;
        }

        _searchedUntil = _origin + _start + frame.Length;
        while (frame[1..].IndexOf(Marker) is >= 0 and var distance)
        {
            frame = frame[(distance + 1)..];
            if (FixFrame.Measure(frame, maxBytes, expected: null, out _) == frame.Length)
            {
                return true;
            }
        }

        return false;
    }
}
