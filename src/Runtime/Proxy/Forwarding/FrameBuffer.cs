using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>The bytes received from one side, in one piece, so that a view can read a frame and one write can pass on many.</summary>
/// <remarks>It holds frames that have passed and are not yet sent, then frames that are not yet looked at, then part of a frame.</remarks>
internal sealed class FrameBuffer(BufferBudget budget) : IDisposable
{
    public const int PrefixSize = sizeof(int);

    // Between frames a connection holds little. One that keeps filling that gets more, which saves it a read each time.
    private const int RestingSize = 4 * 1024;
    private const int LargerRestingSize = 32 * 1024;
    private const int FillsBeforeGrowing = 100;
    private const int BusySize = 64 * 1024;

    private byte[] _resting = GC.AllocateUninitializedArray<byte>(RestingSize);
    private int _fills;
    private byte[]? _rented;
    private int _unsent;
    private int _start;
    private int _end;
    private int _longestFrame;

    public bool HasPartialFrame => _end > _start;

    /// <summary>The bytes that are not yet looked at.</summary>
    public ReadOnlySpan<byte> Unread => Array.AsSpan(_start.._end);

    /// <summary>The length that the next frame claims, once that much has come.</summary>
    public int? NextLength => _end - _start >= PrefixSize ? BinaryPrimitives.ReadInt32BigEndian(Array.AsSpan(_start)) : null;

    private byte[] Array => _rented ?? _resting;

    /// <summary>Gives the next frame without its length, which the caller has checked, if all of it has come.</summary>
    public bool TryPeek(int length, out ReadOnlyMemory<byte> frame)
    {
        bool isWhole = _end - _start - PrefixSize >= length;
        frame = isWhole ? Array.AsMemory(_start + PrefixSize, length) : default;
        return isWhole;
    }

    /// <summary>Adds the next frame to those that go on as they are.</summary>
    public void Pass(int length)
    {
        _start += PrefixSize + length;
        _longestFrame = Math.Max(_longestFrame, length);
    }

    /// <summary>Gives the frames that have passed. They stay valid until <see cref="MakeRoom"/>.</summary>
    public ReadOnlyMemory<byte> TakePassed()
    {
        var passed = Array.AsMemory(_unsent.._start);
        _unsent = _start;
        return passed;
    }

    /// <summary>Leaves the next frame out. Those before it must have been taken.</summary>
    public void Skip(int length)
    {
        Pass(length);
        _unsent = _start;
    }

    /// <summary>Gives the place for the next read. No whole frame may be left.</summary>
    public Memory<byte> MakeRoom()
    {
        int held = _end - _start;
        byte[] from = Array;
        if (_rented is null && _end == RestingSize && _fills < FillsBeforeGrowing && ++_fills == FillsBeforeGrowing)
        {
            _resting = GC.AllocateUninitializedArray<byte>(LargerRestingSize);
        }

        int size = SizeFor(held);
        byte[]? old = _rented;
        if (size == _resting.Length || from.Length < size || from.Length / 4 > size)
        {
            _rented = size == _resting.Length ? null : budget.Rent(size);
        }

        if (from != Array || _start > 0)
        {
            from.AsSpan(_start, held).CopyTo(Array);
        }

        if (old is not null && old != _rented)
        {
            budget.Return(old);
        }

        (_unsent, _start, _end) = (0, 0, held);
        return Array.AsMemory(held..size);
    }

    public void Advance(int count) => _end += count;

    public void Dispose()
    {
        if (_rented is not null)
        {
            budget.Return(_rented);
            _rented = null;
        }
    }

    // Room follows what a peer has sent, and not what it promises. Reading stops just past a long frame, so that little is moved.
    private int SizeFor(int held)
    {
        if (NextLength is not { } length)
        {
            return _resting.Length;
        }

        long earned = Math.Max(4L * held, 2L * _longestFrame);
        return (int)Math.Max(BusySize, Math.Min(PrefixSize + (long)length + PrefixSize, earned));
    }
}
