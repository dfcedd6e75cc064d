using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Tickwire.Proxy;

/// <summary>Frames that the proxy has written, which leave in one send. Long records are not copied: they go from where they arrived.</summary>
internal sealed class FrameQueue(Link link, BufferBudget budget)
{
    // Below this, copying costs less than another piece does.
    private const int LeastLent = 64 * 1024;
    private const int LongestLength = 5;

    // It stands for lent records while a frame is written. It never leaves the process, so no peer can put it in a frame.
    private static readonly byte[] Marker = RandomNumberGenerator.GetBytes(16);

    private readonly ScratchBuffer _output = new(budget);
    private readonly List<ArraySegment<byte>> _pieces = [];
    private readonly List<ReadOnlyMemory<byte>> _lent = [];

    public bool IsEmpty => _output.Length == 0 && _pieces.Count == 0;

    /// <summary>Gives what the next frame is to hold in place of some records. They must stay unchanged until it is sent.</summary>
    public ReadOnlyMemory<byte>? Lend(ReadOnlyMemory<byte>? records)
    {
        if (records is not { Length: >= LeastLent } lent || !link.CanGather)
        {
            return records;
        }

        _lent.Add(lent);
        return Marker;
    }

    /// <summary>Gives the place for one frame, which <see cref="EndFrame"/> completes.</summary>
    public IBufferWriter<byte> BeginFrame()
    {
        if (_lent.Count > 0)
        {
            Add(_output.Take());
        }

        return _output;
    }

    /// <param name="isCompact">Whether the frame's lengths are varints.</param>
    public void EndFrame(bool isCompact)
    {
        if (_lent.Count == 0)
        {
            return;
        }

        var frame = MemoryMarshal.AsMemory(_output.Take());
        var (rest, length) = (frame, 0);
        foreach (var records in _lent)
        {
            int start = rest.Span.IndexOf(Marker);
            length += Add(rest[..(start - (isCompact ? 1 : sizeof(int)))]) + Add(LengthOf(records, isCompact)) + Add(records);
            rest = rest[(start + Marker.Length)..];
        }

        BinaryPrimitives.WriteInt32BigEndian(frame.Span, length + Add(rest) - FrameBuffer.PrefixSize);
        _lent.Clear();
    }

    /// <summary>Sends the frames. <see cref="Clear"/> must follow.</summary>
    public ValueTask SendAsync(out int length)
    {
        var last = _output.Take();
        length = last.Length;
        if (_pieces.Count == 0)
        {
            return link.Stream.WriteAsync(last);
        }

        foreach (var piece in _pieces)
        {
            length += piece.Count;
        }

        Add(last);
        return link.GatherAsync(_pieces);
    }

    public void Clear()
    {
        _pieces.Clear();
        _output.Release();
    }

    private int Add(ReadOnlyMemory<byte> piece)
    {
        if (!piece.IsEmpty)
        {
            _pieces.Add(MemoryMarshal.TryGetArray(piece, out var segment) ? segment : piece.ToArray());
        }

        return piece.Length;
    }

    private ReadOnlyMemory<byte> LengthOf(ReadOnlyMemory<byte> records, bool isCompact)
    {
        var bytes = _output.GetSpan(LongestLength);
        int count = 0;
        if (isCompact)
        {
            for (uint rest = (uint)records.Length + 1; rest > 0; rest >>= 7)
            {
                bytes[count++] = (byte)(rest > 0x7F ? rest | 0x80 : rest);
            }
        }
        else
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, records.Length);
            count = sizeof(int);
        }

        _output.Advance(count);
        return _output.Take();
    }
}
