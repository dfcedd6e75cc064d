using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="DateOnly"/>: int32 days since 1970.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateOnlyCodec : IFixedCodec<DateOnly, DateOnlyCodec>
{
    static int IFixedCodec<DateOnly, DateOnlyCodec>.Size => sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<DateOnly, DateOnlyCodec>.Store(WriteBlock block, DateOnly value) => block.Int32(0, value.DayNumber - UnixTime.EpochDays);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<DateOnly, DateOnlyCodec>.IsValid(ReadBlock block) => (uint)(block.Int32(0) + UnixTime.EpochDays) <= DateOnly.MaxValue.DayNumber;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static DateOnly IFixedCodec<DateOnly, DateOnlyCodec>.Load(ReadBlock block) => DateOnly.FromDayNumber(block.Int32(0) + UnixTime.EpochDays);
}
