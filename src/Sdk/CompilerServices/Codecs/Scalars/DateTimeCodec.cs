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
        block.Number(0, value.Ticks - UnixTime.EpochTicks);
        block.Number(8, (ushort)((int)value.Kind << 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateTime, DateTimeCodec>.TryLoad(ReadBlock block, out DateTime value)
    {
        long ticks = block.Number<long>(0) + UnixTime.EpochTicks;
        byte kind = block.Number<byte>(8);
        bool valid = UnixTime.IsValid(ticks) && kind <= (byte)DateTimeKind.Local && !block.Boolean(9);
        value = valid ? new DateTime(ticks, (DateTimeKind)kind) : default;
        return valid;
    }
}
