using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="TimeOnly"/>: int64 ticks since midnight.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TimeOnlyCodec : IFixedCodec<TimeOnly, TimeOnlyCodec>
{
    static int IFixedCodec<TimeOnly, TimeOnlyCodec>.Size => sizeof(long);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<TimeOnly, TimeOnlyCodec>.Store(WriteBlock block, TimeOnly value) => block.Number(0, value.Ticks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<TimeOnly, TimeOnlyCodec>.TryLoad(ReadBlock block, out TimeOnly value)
    {
        long ticks = block.Number<long>(0);
        bool valid = (ulong)ticks < TimeSpan.TicksPerDay;
        value = valid ? new TimeOnly(ticks) : default;
        return valid;
    }
}
