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
        block.Int64(0, value.UtcTicks - UnixTime.EpochTicks);
        block.Int16(8, (short)value.TotalOffsetMinutes);
        block.Boolean(10, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>.IsValid(ReadBlock block) =>
        UnixTime.IsValid(block.Int64(0) + UnixTime.EpochTicks, block.Int16(8)) && !block.Boolean(10);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static DateTimeOffset IFixedCodec<DateTimeOffset, DateTimeOffsetCodec>.Load(ReadBlock block) =>
        UnixTime.AtOffset(block.Int64(0) + UnixTime.EpochTicks, block.Int16(8));
}
