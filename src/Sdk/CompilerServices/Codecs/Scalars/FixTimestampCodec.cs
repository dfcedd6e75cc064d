using System.ComponentModel;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary><see cref="FixTimestamp"/>: a struct of int32 days since 1970, int64 nanoseconds and int8 digits. By name it is ISO 8601 text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixTimestampCodec : IFixedCodec<FixTimestamp, FixTimestampCodec>
{
    private const int IsoDateLength = 10;

    static int IFixedCodec<FixTimestamp, FixTimestampCodec>.Size => sizeof(int) + FixTimeCodec.Size;

    static void IFixedCodec<FixTimestamp, FixTimestampCodec>.Store(WriteBlock block, FixTimestamp value)
    {
        block.Int32(0, value.Date.DayNumber - UnixTime.EpochDays);
        FixTimeCodec.Store(block, sizeof(int), value.Time);
    }

    static bool IFixedCodec<FixTimestamp, FixTimestampCodec>.IsValid(ReadBlock block) =>
        (uint)(block.Int32(0) + UnixTime.EpochDays) <= DateOnly.MaxValue.DayNumber && FixTimeCodec.IsValid(block, sizeof(int));

    static FixTimestamp IFixedCodec<FixTimestamp, FixTimestampCodec>.Load(ReadBlock block) =>
        new(DateOnly.FromDayNumber(block.Int32(0) + UnixTime.EpochDays), FixTimeCodec.Load(block, sizeof(int)));

    static void IValueCodec<FixTimestamp>.WriteNamed(ref NamedWriter writer, FixTimestamp value, string field)
    {
        Span<byte> text = stackalloc byte[ScalarText.MaxLength];
        text[TimeText.Format(value.Date, text)] = (byte)'T';
        int length = IsoDateLength + 1 + FixTimeText.Format(value.Time, ref text[IsoDateLength + 1]);
        text[length] = (byte)'Z';
        writer.WriteAscii(text[..(length + 1)]);
    }

    static bool IValueCodec<FixTimestamp>.TryReadNamed(ref NamedReader reader, scoped ref FixTimestamp value)
    {
        int start = reader.Position;
        return reader.TryReadText(out var text)
            && (TryParse(text, out value) || WireFault.Record(start, "'{0}' is not a time with a zone, in the form 2024-03-15T14:30:05.120Z or 2024-03-15T15:30:05+01:00", WireFault.Quote(text)));
    }

    static bool IValueCodec<FixTimestamp>.TryConvert(object? source, out FixTimestamp value)
    {
        FixTimestamp? converted = source switch
        {
            FixTimestamp same => same,
            DateTimeOffset instant => FixTimestamp.Exactly(instant.UtcDateTime),
            DateTime { Kind: not DateTimeKind.Unspecified } instant => FixTimestamp.Exactly(instant.ToUniversalTime()),
            string text when TryParse(Encoding.UTF8.GetBytes(text), out var parsed) => parsed,
            _ => null,
        };
        value = converted.GetValueOrDefault();
        return converted.HasValue;
    }

    private static bool TryParse(ReadOnlySpan<byte> text, out FixTimestamp value)
    {
        value = default;
        int zone = text is [.., (byte)'Z'] ? 1 : "+00:00".Length;
        if (text.Length <= IsoDateLength + zone || text[IsoDateLength] != 'T'
            || !TimeText.TryParse(text[..IsoDateLength], out DateOnly date) || !FixTimeText.TryParse(text[(IsoDateLength + 1)..^zone], out FixTime time))
        {
            return false;
        }

        value = new FixTimestamp(date, time);
        return zone == 1 || TryMoveToUtc(text[^zone..], ref value);
    }

    private static bool TryMoveToUtc(ReadOnlySpan<byte> zone, ref FixTimestamp value)
    {
        if (zone[0] is not ((byte)'+' or (byte)'-') || !FixTimeText.TryParse([.. zone[1..], .. ":00"u8], out FixTime offset))
        {
            return false;
        }

        long moved = value.Time.NanosecondOfDay + (zone[0] == '+' ? -offset.NanosecondOfDay : offset.NanosecondOfDay);
        int days = offset.NanosecondOfDay == 0 ? 0 : moved < 0 ? -1 : moved >= FixTime.NanosecondsPerDay ? 1 : 0;
        if ((uint)(value.Date.DayNumber + days) > DateOnly.MaxValue.DayNumber)
        {
            return false;
        }

        value = new FixTimestamp(value.Date.AddDays(days), new FixTime(moved - (days * FixTime.NanosecondsPerDay), value.Time.FractionDigits));
        return true;
    }
}
