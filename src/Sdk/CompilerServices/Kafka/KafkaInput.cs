using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The start and the end of reading a Kafka message, for its class and for its view.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KafkaInput
{
    /// <summary>Starts a reader. The version came from the peer with the bytes, so a wrong one is bad input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WireReader Begin(KafkaMessageDescriptor descriptor, ReadOnlySpan<byte> source, short version) =>
        descriptor.Versions.Contains(version) ? new WireReader(source, version, descriptor.FlexibleVersions.Contains(version)) : throw NoSuchVersion(descriptor, version);

    /// <summary>Checks what a generated read method returned.</summary>
    /// <returns>The number of bytes read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int End(KafkaMessageDescriptor descriptor, int position) => position >= 0 ? position : throw WireFault.ToException(descriptor.Name);

    private static WireFormatException NoSuchVersion(KafkaMessageDescriptor descriptor, short version) => new(0, descriptor.Name, descriptor.DescribeMissing(version));
}
