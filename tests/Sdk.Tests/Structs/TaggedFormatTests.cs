using System.Buffers;
using System.Text;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Structs;

/// <summary>The bytes of the tagged format. These can never change.</summary>
public class TaggedFormatTests
{
    [Fact]
    public void AStructIsACountAndThenTagSizeAndValue() => AssertBytes(
        "04 0004 04564f44 010e 0e02 00000000 0000000000001bee 0208 00000000000000c8 0705 05584c4f4e",
        new Trade { Symbol = "VOD", Price = 71.50m, Size = 200 });

    [Fact]
    public void AnUnsetFieldIsAbsent() => AssertBytes("00", new Leg());

    [Fact]
    public void EachScalarHasItsMapping()
    {
        var time = new DateTime(1970, 1, 2, 0, 0, 0, DateTimeKind.Utc);
        (Scalars Value, string Hex)[] cases =
        [
            (new() { Flag = true }, "0001 01"),
            (new() { Octet = 200 }, "0102 00c8"),
            (new() { Tiny = -2 }, "0201 fe"),
            (new() { Small = -2 }, "0302 fffe"),
            (new() { Port = 65_000 }, "0402 fde8"),
            (new() { Letter = '€' }, "0502 20ac"),
            (new() { Count = -2 }, "0604 fffffffe"),
            (new() { Mask = 1 }, "0704 00000001"),
            (new() { Big = 258 }, "0808 0000000000000102"),
            (new() { Bigger = ulong.MaxValue }, "0908 ffffffffffffffff"),
            (new() { Huge = 258 }, "0a10 00000000000000000000000000000102"),
            (new() { Native = -1 }, "0b08 ffffffffffffffff"),
            (new() { Rough = (Half)1.5 }, "0c08 3ff8000000000000"),
            (new() { Approximate = 1.5f }, "0d08 3ff8000000000000"),
            (new() { Precise = -0.0 }, "0e08 8000000000000000"),
            (new() { Exact = new decimal(3, 2, 1, isNegative: true, scale: 28) }, "0f0e 0e9c 00000001 00000002 00000003"),
            (new() { Id = new Guid("00112233-4455-6677-8899-aabbccddeeff") }, "1010 00112233445566778899aabbccddeeff"),
            (new() { Time = time }, "110a 000000c92a69c000 01 00"),
            (new() { Zoned = new DateTimeOffset(time).ToOffset(TimeSpan.FromHours(-1)) }, "120b 000000c92a69c000 ffc4 00"),
            (new() { Day = new DateOnly(1969, 12, 31) }, "1304 ffffffff"),
            (new() { Clock = new TimeOnly(0, 0, 1) }, "1408 0000000000989680"),
            (new() { Length = TimeSpan.FromTicks(-1) }, "1508 ffffffffffffffff"),
            (new() { Side = Side.Sell }, "1602 00c8"),
            (new() { Venues = Venues.Moon | Venues.Paris }, "1708 8000000000000002"),
            (new() { Text = "é" }, "1803 03c3a9"),
            (new() { Blob = [9] }, "1902 0209"),
        ];
        Assert.All(cases, item => AssertBytes("01" + item.Hex, item.Value));
    }

    [Fact]
    public void NullIsKafkasNullOrAFlag() => AssertBytes(
        "05 010100 030100 040100 8080808004 0101 8280808004 0101",
        new Optionals { Number = null, Text = null, Fee = null, Legs = null, Blob = null });

    [Fact]
    public void ANullableFieldThatHasAValueLooksLikeOneThatIsNotNullable() => AssertBytes("02 0004 00000005 0201 00", new Optionals { Number = 5, Fee = new() });

    [Fact]
    public void ItemsThatKafkaCannotHoldStandInAStruct() => AssertBytes(
        "02 0507 03 00 0100020261 0707 03 020001 00 01 00",
        new Optionals { Gaps = [null, "a"], Rows = [[1], []] });

    [Fact]
    public void LongValuesAndHighTagsTakeLongerVarints()
    {
        string note = new('x', 200);
        var trade = new NewerTrade { Note = note, Venue = "" };
        AssertBytes("02 070101 ac02 ca01 c901" + Convert.ToHexString(Encoding.ASCII.GetBytes(note)), trade);
    }

    [Fact]
    public void KafkasOwnRulesReadAndWriteTheSameBytes() => Values.Legs.ForAll(leg =>
    {
        var message = new LegAsKafka();
        message.Read(TaggedCodec.ToArray(leg), 0);
        Assert.Equal(leg.HasAccount ? leg.Account : "", message.Account);
        Assert.Equal(leg.HasLots ? leg.Lots : [], message.Lots);
        Assert.Equal(leg.HasFee && leg.Fee.HasId ? leg.Fee.Id : Guid.Empty, message.Fee.Id);
        Assert.Empty(message.UnknownFields);

        var back = TaggedCodec.Read<Leg>(message.ToArray(0));
        Assert.Equal(message.Quantity, back.HasQuantity ? back.Quantity : 0);
    });

    private static void AssertBytes<T>(string hex, T value)
        where T : IStruct<T>
    {
        var buffer = new ArrayBufferWriter<byte>(1);
        TaggedCodec.Write(buffer, value);
        Hex.AssertEqual(hex, buffer.WrittenSpan);
        Assert.Equal(value, TaggedCodec.Read<T>(Hex.Bytes(hex)));
    }
}
