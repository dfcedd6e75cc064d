using System.Buffers;
using System.Text.Json;
using Tickwire.Tests.Fix44;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

/// <summary>A struct that holds types which are generated in the same project.</summary>
[Struct]
public partial class Booking
{
    public partial NewOrderSingle Order { get; set; }

    public partial Fix44.Side Side { get; set; } = Fix44.Side.Sell;

    public partial Fix44.OrdType? Kind { get; set; }

    public partial string Source { get; set; } = SecurityIDSource.Cusip;

    public List<AllocationInstruction.NoAllocsGroup> Rows { get; set; } = [];

    public FixTime? At { get; set; }
}

/// <summary>The classes of a dictionary are structs like any other.</summary>
public class FixStructTests
{
    private const string Fields = "35=D|49=A|11=id|453=1|448=x|452=3|55=VOD|54=1|60=20240315-14:30:05.120|44=71.50|354=3|355=a|b|9001=x|";

    private static NewOrderSingle Order => FixCodec.Read<NewOrderSingle>(Frame(Fields));

    [Fact]
    public void JsonHasNamesComponentsAndUnknownFields()
    {
        const string Json = """
            {"header":{"senderCompID":"A"},"clOrdID":"id","parties":[{"partyID":"x","partyRole":"ClientId"}],"instrument":{"symbol":"VOD"},"side":"Buy","transactTime":"2024-03-15T14:30:05.120Z","price":71.50,"encodedText":"YQFi","$unknown":[{"tag":9001,"value":"x","after":355}]}
            """;
        Assert.Equal(Json, Order.ToJson());
        Assert.Equal(Order, JsonSerializer.Deserialize<NewOrderSingle>(JsonSerializer.Serialize(Order)));
        Assert.Equal(Order, MessagePack.MessagePackSerializer.Deserialize<NewOrderSingle>(MessagePack.MessagePackSerializer.Serialize(Order)));
        var moved = JsonCodec.Read<NewOrderSingle>("""{"price":null,"instrument":{},"transactTime":"2024-03-16T00:30:05.120+10:00"}""");
        Assert.Equal("35=D|60=20240315-14:30:05.120|", Body(FixCodec.ToArray(moved)));
    }

    // These bytes are fixed: users store them.
    [Fact]
    public void TheTaggedFormatUsesFixNumbers()
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame("35=D|49=A|55=V|54=1|60=19700102-00:00:00.001|9001=x|"));
        byte[] bytes = Convert.FromHexString("05" + "08050131020241" + "16050137020256" + "36020031" + "3C0E" + "0000000100000000000F42400300" + "8080808002" + "07" + "073C00A9460278");
        Assert.Equal(bytes, TaggedCodec.ToArray(order));
        Assert.Equal(order, TaggedCodec.Read<NewOrderSingle>(bytes));
        Assert.Equal((44, typeof(decimal?), true), NewOrderSingle.Metadata.Find("Price") is var price ? (price.Tag, price.Type, price.IsNullable) : default);
    }

    [Fact]
    public void SettingNullClearsAndAnEmptyComponentIsAbsent()
    {
        var order = new NewOrderSingle { Price = 1, Text = "a", Instrument = { Symbol = "V" } };
        (order.Price, order.Text, order.Instrument.Symbol) = (null, null, null);
        Assert.Equal((false, false, false, "{}"), (order.HasPrice, order.HasText, order.HasInstrument, order.ToJson()));
        Assert.Equal((new NewOrderSingle(), new NewOrderSingle().GetHashCode()), (order, order.GetHashCode()));
    }

    [Fact]
    public void ACopyHasItsOwnComponentsAndOutlivesTheNextRead()
    {
        var order = Order;
        var copy = order.Copy();
        order.Header.SenderCompID = "Z";
        FixCodec.ReadInto(Frame("35=D|453=1|448=other|354=3|355=xyz|"), order);
        Assert.Equal(Fields, Body(FixCodec.ToArray(copy)));
        Assert.NotSame(copy.Parties[0], copy.DeepCopy().Parties[0]);
    }

    [Fact]
    public void UpdateFromGoesIntoComponents()
    {
        var order = new NewOrderSingle { Text = "kept", Instrument = { SecurityID = "1" } };
        order.UpdateFrom(Order);
        Assert.Equal(("kept", "1", "VOD"), (order.Text, order.Instrument.SecurityID, order.Instrument.Symbol));
        order.CopyFrom(Order);
        Assert.Equal(Order, order);
        order.Clear();
        Assert.Equal("35=D|", Body(FixCodec.ToArray(order)));
    }

    [Fact]
    public void DictionariesAndSchemasWork()
    {
        var order = Order;
        order.UnknownFixFields.Clear();
        Assert.Equal(order, NewOrderSingle.FromDictionary(order.ToDictionary()));
        Assert.Equal("date-time", JsonElement.Parse(NewOrderSingle.Metadata.ToJsonSchema()).GetProperty("properties").GetProperty("transactTime").GetProperty("format").GetString());
        Assert.Contains("\"FixTimestamp\"", NewOrderSingle.Metadata.ToKafkaSchema(), StringComparison.Ordinal);
    }

    [Fact]
    public void AUsersStructHoldsThemAndTakesTheirConstantsAsDefaults()
    {
        var booking = new Booking { Order = Order, Kind = OrdType.Limit, Rows = [new() { AllocAccount = "F" }], At = FixTime.Parse("09:30:00.123456789") };
        byte[] tagged = TaggedCodec.ToArray(booking);
        Assert.Equal(booking, TaggedCodec.Read<Booking>(tagged));
        Assert.Equal(booking.ToString(), JsonCodec.Read<Booking>(booking.ToJson()).ToString());
        Assert.Equal((71.50m, "F"), (new Booking.View(tagged).Order.Price, Text(new Booking.View(tagged).Rows[0].AllocAccount)));
        Assert.Equal((Fix44.Side.Sell, "1"), JsonCodec.Read<Booking>("{}") is var empty ? (empty.Side, empty.Source) : default);
    }

    [Fact]
    public void WritesViewsAndReusedReadsAllocateNothing()
    {
        byte[] longer = Frame(Fields.Replace("453=1|448=x|", "453=3|448=x|802=1|523=a|448=y|9002=z|448=z|") + $"58={new string('é', 9000)}|"), shorter = Frame(Fields);
        var (order, buffer, total) = (new NewOrderSingle(), new ArrayBufferWriter<byte>(), 0);
        Assert.Equal(0, Allocations.Of(() =>
        {
            for (int round = 0; round < 2; round++)
            {
                buffer.ResetWrittenCount();
                FixCodec.ReadInto(round == 0 ? longer : shorter, order);
                total += FixCodec.Write(buffer, order) + TaggedCodec.Write(buffer, order);
                foreach (var party in new NewOrderSingle.FixView(round == 0 ? longer : shorter).Parties)
                {
                    total += party.PartyID.Length + party.NoPartySubIDs.Count;
                }
            }
        }));
    }

    [Fact]
    public void AFailedReadLeavesAnInstanceThatWorks()
    {
        var order = Order;
        Assert.False(FixCodec.TryReadInto(Frame("35=D|453=3|448=x|448=y|452=bad|448=z|"), order));
        Assert.False(JsonCodec.TryReadInto("""{"parties":[{},{"partyID":1}]}"""u8, order));
        Assert.Equal(order, JsonCodec.Read<NewOrderSingle>(order.ToJson()));
        FixCodec.ReadInto(Frame(Fields), order);
        Assert.Equal(Order, order);
    }

    [Fact]
    public void WhatFixCannotCarryIsRefusedAndNothingIsWritten()
    {
        (NewOrderSingle Order, string Cause)[] cases =
        [
            (new() { Text = "a\u000144=0" }, "Text (tag 58): it holds SOH"),
            (new() { Text = "" }, "Text (tag 58): FIX has no empty values"),
            (new() { Text = "€" }, "Latin-1 has no U+20AC"),
            (new() { Side = default }, "Side (tag 54): U+0000"),
            (new() { Parties = [null] }, "it holds null"),
            (new() { Parties = [new() { PartyID = "x" }, new() { PartyRole = PartyRole.ClientId }] }, "no field is set in every entry"),
        ];
        var buffer = new ArrayBufferWriter<byte>();
        Assert.All(cases, bad => Assert.Contains(bad.Cause, Assert.Throws<InvalidOperationException>(() => FixCodec.Write(buffer, bad.Order)).Message, StringComparison.Ordinal));
        Assert.Equal(0, buffer.WrittenCount);
        Assert.Throws<ArgumentException>(() => FixCodec.Write(new byte[FixCodec.SizeOf(Order) - 1].AsSpan(), Order));
    }

    [Fact]
    public void TextOfEveryLengthComesBackOrIsRefused() => Seeded.Text.ForAll(text =>
    {
        var (order, options) = (new NewOrderSingle { Text = text }, new CodecOptions { FixTextIsUtf8 = true });
        if (text.Length == 0 || text.Contains('\x01', StringComparison.Ordinal))
        {
            Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(order, options));
            return;
        }

        Assert.Equal(text, FixCodec.Read<NewOrderSingle>(FixCodec.ToArray(order, options), options).Text);
    });
}
