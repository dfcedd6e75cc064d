using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Room for a run of fixed-size values. Its length is a constant where it is used, so the JIT drops the bounds checks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct WriteBlock
{
    private readonly Span<byte> _bytes;

    internal WriteBlock(Span<byte> bytes) => _bytes = bytes;

    /// <summary>Encodes a big-endian number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number<T>(int offset, T value)
        where T : unmanaged => BigEndian.Store(ref MemoryMarshal.GetReference(_bytes.Slice(offset, Unsafe.SizeOf<T>())), value);

    /// <summary>Encodes a bool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Boolean(int offset, bool value) => _bytes[offset] = value ? (byte)1 : (byte)0;

    /// <summary>Encodes a UUID.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Uuid(int offset, Guid value) => value.TryWriteBytes(_bytes.Slice(offset, 16), bigEndian: true, out _);
}
