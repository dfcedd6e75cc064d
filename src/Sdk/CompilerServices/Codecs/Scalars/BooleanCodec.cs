using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="bool"/>: Kafka's bool.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BooleanCodec : IFixedCodec<bool, BooleanCodec>
{
    static int IFixedCodec<bool, BooleanCodec>.Size => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<bool, BooleanCodec>.Store(WriteBlock block, bool value) => block.Boolean(0, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<bool, BooleanCodec>.Load(ReadBlock block) => block.Boolean(0);
}
