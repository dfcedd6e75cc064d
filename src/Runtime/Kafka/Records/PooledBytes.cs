using System.Buffers;

namespace Tickwire.Kafka;

/// <summary>Bytes that grow in arrays of the shared pool.</summary>
internal sealed class PooledBytes : IDisposable
{
    private const int FirstCapacity = 4096;

    private byte[] _array = [];

    public int Length { get; private set; }

    public Span<byte> Written => _array.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public void Advance(int count) => Length += count;

    public Span<byte> GetSpan(int atLeast = 1)
    {
        if (_array.Length - Length < atLeast)
        {
            Grow(checked(Length + atLeast));
        }

        return _array.AsSpan(Length);
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
    }

    /// <summary>Makes room in the middle, by moving what follows.</summary>
    public void Insert(int position, int count)
    {
        GetSpan(count);
        Written[position..].CopyTo(_array.AsSpan(position + count));
        Length += count;
    }

    public void Dispose()
    {
        Replace([]);
        Length = 0;
    }

    private void Grow(int needed)
    {
        int doubled = (int)Math.Clamp(2L * _array.Length, FirstCapacity, Array.MaxLength);
        byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(needed, doubled));
        Written.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(byte[] array)
    {
        if (_array.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_array);
        }

        _array = array;
    }
}
