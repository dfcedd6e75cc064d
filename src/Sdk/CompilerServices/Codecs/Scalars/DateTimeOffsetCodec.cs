using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="DateTimeOffset"/>: a struct of int64 UTC ticks since 1970 and int16 minutes of offset.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateTimeOffsetCodec : IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>
{
    static int IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>.Size => 11;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>.Store(WriteBlock block, DateTimeOffset value)
    {
        block.Number(0, value.UtcTicks - UnixTime.EpochTicks);
        block.Number(8, (short)value.TotalOffsetMinutes);
        block.Boolean(10, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>.TryLoad(ReadBlock block, out DateTimeOffset value) => UnixTime.TryCreate(block.Number<long>(0) + UnixTime.EpochTicks, block.Number<short>(8), out value) && !block.Boolean(10);
}
