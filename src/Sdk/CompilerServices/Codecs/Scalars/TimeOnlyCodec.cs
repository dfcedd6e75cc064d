using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="TimeOnly"/>: int64 ticks since midnight.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TimeOnlyCodec : IFixedCodec<TimeOnly, TimeOnlyCodec>
{
    static int IFixedCodec<TimeOnly, TimeOnlyCodec>.Size => sizeof(long);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<TimeOnly, TimeOnlyCodec>.Store(WriteBlock block, TimeOnly value) => block.Int64(0, value.Ticks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<TimeOnly, TimeOnlyCodec>.IsValid(ReadBlock block) => (ulong)block.Int64(0) < TimeSpan.TicksPerDay;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TimeOnly IFixedCodec<TimeOnly, TimeOnlyCodec>.Load(ReadBlock block) => new(block.Int64(0));
}
