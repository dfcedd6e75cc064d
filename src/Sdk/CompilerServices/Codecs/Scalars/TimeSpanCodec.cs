using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="TimeSpan"/>: int64 ticks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TimeSpanCodec : IFixedCodec<TimeSpan, TimeSpanCodec>
{
    static int IFixedCodec<TimeSpan, TimeSpanCodec>.Size => sizeof(long);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<TimeSpan, TimeSpanCodec>.Store(WriteBlock block, TimeSpan value) => block.Int64(0, value.Ticks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TimeSpan IFixedCodec<TimeSpan, TimeSpanCodec>.Load(ReadBlock block) => new(block.Int64(0));
}
