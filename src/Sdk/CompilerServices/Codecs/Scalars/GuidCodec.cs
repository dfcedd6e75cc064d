using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="Guid"/>: a uuid.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct GuidCodec : IFixedCodec<Guid, GuidCodec>
{
    static int IFixedCodec<Guid, GuidCodec>.Size => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<Guid, GuidCodec>.Store(WriteBlock block, Guid value) => block.Uuid(0, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Guid IFixedCodec<Guid, GuidCodec>.Load(ReadBlock block) => block.Uuid(0);
}
