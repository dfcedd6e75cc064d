using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="DateTime"/>: a struct of int64 ticks since 1970 and int8 kind.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateTimeCodec : IFixedCodec<DateTime, DateTimeCodec>
{
    static int IFixedCodec<DateTime, DateTimeCodec>.Size => 10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<DateTime, DateTimeCodec>.Store(WriteBlock block, DateTime value)
    {
        block.Int64(0, value.Ticks - UnixTime.EpochTicks);
        block.UInt16(8, (ushort)((int)value.Kind << 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateTime, DateTimeCodec>.IsValid(ReadBlock block) =>
        UnixTime.IsValid(block.Int64(0) + UnixTime.EpochTicks) && (byte)block.Int8(8) <= (byte)DateTimeKind.Local && !block.Boolean(9);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static DateTime IFixedCodec<DateTime, DateTimeCodec>.Load(ReadBlock block) => new(block.Int64(0) + UnixTime.EpochTicks, (DateTimeKind)(byte)block.Int8(8));
}
