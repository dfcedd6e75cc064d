using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="DateOnly"/>: int32 days since 1970.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateOnlyCodec : IFixedCodec<DateOnly, DateOnlyCodec>
{
    static int IFixedCodec<DateOnly, DateOnlyCodec>.Size => sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<DateOnly, DateOnlyCodec>.Store(WriteBlock block, DateOnly value) => block.Number(0, value.DayNumber - UnixTime.EpochDays);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateOnly, DateOnlyCodec>.TryLoad(ReadBlock block, out DateOnly value)
    {
        int day = block.Number<int>(0) + UnixTime.EpochDays;
        bool valid = (uint)day <= DateOnly.MaxValue.DayNumber;
        value = valid ? DateOnly.FromDayNumber(day) : default;
        return valid;
    }
}
