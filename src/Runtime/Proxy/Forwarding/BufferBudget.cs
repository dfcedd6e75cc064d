using System.Buffers;

namespace Tickwire.Proxy;

/// <summary>Lends the arrays that hold large frames, up to a total for all connections.</summary>
internal sealed class BufferBudget(long limit)
{
    private long _lent;

    public long Lent => Volatile.Read(ref _lent);

    /// <exception cref="ConnectionFault">The total would pass the limit. To wait instead could deadlock those who hold part of a frame.</exception>
    public byte[] Rent(int size)
    {
        if (Lent + size > limit)
        {
            throw new ConnectionFault(FaultKind.Limit, $"the frames in transit need more than the {limit} bytes of {ProxySettings.BufferBytesName}");
        }

        byte[] array = ArrayPool<byte>.Shared.Rent(size);
        Interlocked.Add(ref _lent, array.Length);
        return array;
    }

    public void Return(byte[] array)
    {
        Interlocked.Add(ref _lent, -array.Length);
        ArrayPool<byte>.Shared.Return(array);
    }
}
