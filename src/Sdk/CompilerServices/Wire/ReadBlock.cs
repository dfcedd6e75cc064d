using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>A run of fixed-size values. Its length is a constant where it is used, so the JIT drops the bounds checks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ReadBlock
{
    private readonly ReadOnlySpan<byte> _bytes;

    internal ReadBlock(ReadOnlySpan<byte> bytes) => _bytes = bytes;

    /// <summary>Decodes a big-endian number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Number<T>(int offset)
        where T : unmanaged => BigEndian.Load<T>(ref MemoryMarshal.GetReference(_bytes.Slice(offset, Unsafe.SizeOf<T>())));

    /// <summary>Decodes a bool. As in Apache Kafka, any byte but 0 is true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Boolean(int offset) => _bytes[offset] != 0;

    /// <summary>Decodes a UUID.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Guid Uuid(int offset) => new(_bytes.Slice(offset, 16), bigEndian: true);
}
