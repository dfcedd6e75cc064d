using Tickwire.Tests.Fix44;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

/// <summary>What real venues send, and no dictionary has.</summary>
public class FixUnknownTests
{
    [Theory]
    [InlineData("11=a|9001=x|55=b|9002=y|9002=z|", "9001 9002 9002", "")]
    [InlineData("9001=x|11=a|108=30|", "9001 108", "")]
    [InlineData("11=a|9000=2|9001=x|9002=y|9001=z|55=b|", "9000 9001 9002 9001", "")]
    [InlineData("453=2|448=x|9001=a|447=D|448=y|9001=b|447=D|", "", "9001;9001")]
    [InlineData("453=2|448=x|9001=a|448=y|9001=b|9002=c|55=b|", "9002", "9001;9001")]
    [InlineData("453=1|448=x|9001=a|447=D|9002=b|", "9002", "9001")]
    [InlineData("453=2|9000=a|448=x|9000=b|448=y|55=b|", "", "9000;9000")]
    [InlineData("453=2|447=D|452=1|447=B|452=3|", "", ";")]
    [InlineData("453=2|452=1|448=x|452=3|", "", ";")]
    [InlineData("11=a|95=6|96=a|10=b|55=b|", "95 96", "")]
    [InlineData("11=a|64=00000000|55=b|123456789=x|", "64 123456789", "")]
    [InlineData("453=1|448=x|452=99999|55=b|54=Z|", "", "")]
    public void TheyAreKeptWhereTheyStoodThroughEveryFormat(string fields, string inMessage, string inEntries)
    {
        byte[] bytes = Frame($"35=D|{Header}{fields}");
        var order = FixCodec.Read<NewOrderSingle>(bytes);
        Assert.Equal(inMessage, string.Join(' ', order.UnknownFixFields.Select(field => field.Tag)));
        Assert.Equal(inEntries, string.Join(';', (order.Parties ?? []).Select(party => string.Join(' ', party.UnknownFixFields.Select(field => field.Tag)))));
        Assert.Equal(order.Parties?.Count ?? 0, new NewOrderSingle.FixView(bytes).Parties.Count);
        NewOrderSingle[] copies =
        [
            order, order.Copy(), order.DeepCopy(), TaggedCodec.Read<NewOrderSingle>(TaggedCodec.ToArray(order)),
            JsonCodec.Read<NewOrderSingle>(order.ToJson()), MessagePackCodec.Read<NewOrderSingle>(MessagePackCodec.ToArray(order)),
        ];
        Assert.All(copies, copy => Assert.Equal((Text(bytes), order), (Text(FixCodec.ToArray(copy)), copy)));
    }

    [Fact]
    public void NoneIsWrittenInsideTheHeaderOrTheTrailer()
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame("35=D|34=7|56=B|9001=x|11=a|93=1|89=s|9002=y|"));
        Assert.Equal("35=D|56=B|34=7|9001=x|11=a|9002=y|93=1|89=s|", Body(FixCodec.ToArray(order)));
    }

    [Fact]
    public void TheyKeepTheirOrderAmongThemselves() =>
        Assert.Equal("35=D|1=acc|55=V|9000=2|9001=a|9001=b|", Body(FixCodec.ToArray(FixCodec.Read<NewOrderSingle>(Frame("35=D|55=V|9000=2|9001=a|1=acc|9001=b|")))));

    [Fact]
    public void UpdateFromMergesThemByTag()
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame("35=D|55=V|9001=a|9002=b|", "FIX.4.2"));
        var held = order.UnknownFixFields;
        order.UpdateFrom(FixCodec.Read<NewOrderSingle>(Frame("35=D|9002=c|")));
        held.Add(9003, "d");
        Assert.Equal(Text(Frame("35=D|55=V|9001=a|9002=c|9003=d|", "FIX.4.2")), Text(FixCodec.ToArray(order)));
    }

    [Fact]
    public void AWriteRefusesToDropOneOrToChangeHowEntriesStart()
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame("35=D|453=1|9000=a|448=x|58=text|"));
        order.Parties.Add(new Parties { PartyID = "y" });
        Assert.Contains("start with the unknown tag 9000", Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(order)).Message, StringComparison.Ordinal);
        order.ClearParties();
        order.UnknownFixFields.Add(58, "other");
        Assert.Contains("Text has that tag, and is set", Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(order)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnotherVersionIsKept() => Assert.Equal(Frame("35=D|11=a|", "FIX.4.2"), FixCodec.ToArray(FixCodec.Read<NewOrderSingle>(Frame("35=D|11=a|", "FIX.4.2"))));

    [Fact]
    public void ADateOfZerosIsUnsetUntilItIsGivenAValue()
    {
        byte[] bytes = Frame("35=D|64=00000000|");
        var order = FixCodec.Read<NewOrderSingle>(bytes);
        Assert.Equal((null, null), (order.SettlDate, new NewOrderSingle.FixView(bytes).SettlDate));
        order.SettlDate = new DateOnly(2024, 3, 19);
        Assert.Equal("35=D|64=20240319|", Body(FixCodec.ToArray(order)));
    }

    [Fact]
    public void TheyCanBeFoundAddedAndRemoved()
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame("35=D|9001=x|11=a|9002=y|55=b|"));
        order.UnknownFixFields.Add(9003, "z");
        Assert.True(order.UnknownFixFields.Remove(9001));
        Assert.Equal((null, "y", 2), (order.UnknownFixFields.Find(9001), order.UnknownFixFields.Find(9002), order.UnknownFixFields.Count));
        Assert.Equal("35=D|11=a|9002=y|55=b|9003=z|", Body(FixCodec.ToArray(order)));
        Assert.Equal(order, FixCodec.Read<NewOrderSingle>(FixCodec.ToArray(order)));
        FixCodec.ReadInto(Frame("35=D|11=a|"), order);
        Assert.Empty(order.UnknownFixFields);
    }

    [Theory]
    [InlineData("""{"tag":9001,"value":"x\u000144=0"}""", "it holds SOH")]
    [InlineData("""{"tag":10,"value":"000"}""", "no field of a body can have that tag")]
    [InlineData("""{"tag":9001,"value":""}""", "FIX has no empty values")]
    [InlineData("""{"tag":8,"value":"FIX\u00019=1"}""", "it is not a BeginString")]
    [InlineData("""{"tag":95,"value":"1"},{"tag":96,"value":"x\u000144=0"}""", "it has 6 byte(s), and tag 95 says 1")]
    public void OneFromAnotherFormatCannotBreakTheMessage(string fields, string cause)
    {
        var order = JsonCodec.Read<NewOrderSingle>($$"""{"$unknown":[{{fields}}]}""");
        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(order)).Message, StringComparison.Ordinal);
    }
}
