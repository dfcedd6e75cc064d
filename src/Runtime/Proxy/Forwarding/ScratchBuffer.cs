using System.Buffers;

namespace Tickwire.Proxy;

/// <summary>Room for bytes that the proxy writes itself. What was written stays where it is, even if the buffer grows, until <see cref="Release"/>.</summary>
internal sealed class ScratchBuffer(BufferBudget budget) : IBufferWriter<byte>
{
    private const int LeastSize = 4096;

    private readonly List<byte[]> _filled = [];
    private byte[] _array = [];
    private int _start;
    private int _end;

    /// <summary>The length of the piece that is being written.</summary>
    public int Length => _end - _start;

    /// <summary>Ends a piece, and gives it.</summary>
    public ReadOnlyMemory<byte> Take()
    {
        var piece = _array.AsMemory(_start.._end);
        _start = _end;
        return piece;
    }

    public void Advance(int count) => _end += count;

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (_array.Length - _end < Math.Max(sizeHint, 1))
        {
            byte[] next = budget.Rent(Math.Max(LeastSize, checked(Length + Math.Max(sizeHint, Length))));
            _array.AsSpan(_start.._end).CopyTo(next);
            Retire();
            (_array, _start, _end) = (next, 0, Length);
        }

        return _array.AsMemory(_end);
    }

    public void Release()
    {
        Retire();
        foreach (byte[] array in _filled)
        {
            budget.Return(array);
        }

        _filled.Clear();
        (_array, _start, _end) = ([], 0, 0);
    }

    private void Retire()
    {
        if (_start > 0)
        {
            _filled.Add(_array);
        }
        else if (_array.Length > 0)
        {
            budget.Return(_array);
        }
    }
}
