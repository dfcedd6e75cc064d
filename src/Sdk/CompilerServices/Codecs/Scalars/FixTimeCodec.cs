using System.ComponentModel;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary><see cref="FixTime"/>: a struct of int64 nanoseconds and int8 digits. By name it is text, which keeps the digits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixTimeCodec : IFixedCodec<FixTime, FixTimeCodec>
{
    internal const int Size = 10;

    static int IFixedCodec<FixTime, FixTimeCodec>.Size => Size;

    static void IFixedCodec<FixTime, FixTimeCodec>.Store(WriteBlock block, FixTime value) => Store(block, 0, value);

    static bool IFixedCodec<FixTime, FixTimeCodec>.IsValid(ReadBlock block) => IsValid(block, 0);

    static FixTime IFixedCodec<FixTime, FixTimeCodec>.Load(ReadBlock block) => Load(block, 0);

    static void IValueCodec<FixTime>.WriteNamed(ref NamedWriter writer, FixTime value, string field)
    {
        Span<byte> text = stackalloc byte[FixTimeText.Room];
        writer.WriteAscii(text[..FixTimeText.Format(value, ref text[0])]);
    }

    static bool IValueCodec<FixTime>.TryReadNamed(ref NamedReader reader, scoped ref FixTime value)
    {
        int start = reader.Position;
        return reader.TryReadText(out var text) && (FixTimeText.TryParse(text, out value) || WireFault.Record(start, "'{0}' is not a time such as 14:30:05.120", WireFault.Quote(text)));
    }

    static bool IValueCodec<FixTime>.TryConvert(object? source, out FixTime value)
    {
        value = source switch { FixTime same => same, TimeOnly time => FixTime.Exactly(time), _ => default };
        return source is FixTime or TimeOnly || (source is string text && FixTimeText.TryParse(Encoding.UTF8.GetBytes(text), out value));
    }

    internal static void Store(WriteBlock block, int offset, FixTime value)
    {
        block.Int64(offset, value.NanosecondOfDay);
        block.UInt16(offset + 8, (ushort)(value.FractionDigits << 8));
    }

    internal static bool IsValid(ReadBlock block, int offset) =>
        (ulong)block.Int64(offset) < FixTime.NanosecondsPerDay + FixTime.NanosecondsPerSecond
        && (byte)block.Int8(offset + 8) <= FixTime.MostDigits
        && block.Int64(offset) % FixTime.UnitOf(block.Int8(offset + 8)) == 0
        && !block.Boolean(offset + 9);

    internal static FixTime Load(ReadBlock block, int offset) => new(block.Int64(offset), block.Int8(offset + 8) & 0xF);
}
