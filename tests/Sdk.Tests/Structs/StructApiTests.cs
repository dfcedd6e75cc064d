using System.Globalization;

namespace Tickwire.Tests.Structs;

public class StructApiTests
{
    [Fact]
    public void UnsetIsNotZero()
    {
        var trade = new Trade { Price = 0 };
        Assert.Equal((false, true, true), (trade.HasSymbol, trade.HasPrice, trade.HasVenue));
        Assert.Equal("Trade.Size is not set.", Assert.Throws<InvalidOperationException>(() => trade.Size).Message);
        Assert.Null(new Optionals().Number);
        Assert.NotEqual(new Trade(), trade);
        Assert.NotEqual(new Optionals(), new Optionals { Number = null });

        trade.ClearPrice();
        Assert.Equal(new Trade(), trade);
    }

    [Fact]
    public void ClearUnsetsEverythingAndAllFieldsSetSeesIt()
    {
        var trade = new Trade { Symbol = "a", Price = 1, Size = 1 };
        Assert.True(trade.AllFieldsSet);
        trade.Clear();
        Assert.False(trade.AllFieldsSet);
        Assert.Equal("Trade { Symbol = <unset>, Price = <unset>, Size = <unset>, Venue = <unset> }", trade.ToString());
    }

    [Fact]
    public void CopyFromUnsetsAndUpdateFromDoesNot()
    {
        var source = new Trade { Price = 2 };
        Trade copied = new() { Symbol = "a", Price = 1 }, updated = new() { Symbol = "a", Price = 1 };
        copied.CopyFrom(source);
        updated.UpdateFrom(source);
        Assert.Equal(source, copied);
        Assert.Equal(new Trade { Symbol = "a", Price = 2 }, updated);
    }

    [Fact]
    public void CopiesKeepUnknownFields()
    {
        var old = TaggedCodec.Read<Trade>(TaggedCodec.ToArray(new NewerTrade { Rank = 1 }));
        var updated = TaggedCodec.Read<Trade>(TaggedCodec.ToArray(new NewerTrade { Rank = 2, Note = "n" }));
        updated.UpdateFrom(old);
        Assert.Equal(new NewerTrade { Rank = 1, Note = "n" }, TaggedCodec.Read<NewerTrade>(TaggedCodec.ToArray(updated)));

        var copy = old.Copy();
        TaggedCodec.ReadInto([0], old);
        Assert.Equal(3, Assert.Single(((IStruct)copy).UnknownFields).Tag);
    }

    [Fact]
    public void AReadLeavesAloneWhatAShallowCopyShares()
    {
        byte[] other = TaggedCodec.ToArray(new Leg { Lots = [9], Fee = new() { Rate = 9 } });
        var leg = new Leg { Lots = [1, 2], Fee = new() { Rate = 1 } };
        var (copy, taken, expected) = (leg.Copy(), new Leg(), leg.DeepCopy());
        taken.CopyFrom(leg);
        Assert.Same(leg.Lots, copy.Lots);

        TaggedCodec.ReadInto(other, leg);
        TaggedCodec.ReadInto(other, taken);
        Assert.Equal(expected, copy);
    }

    [Fact]
    public void ADeepCopySharesNothing() => Values.AllOptionals.ForAll(value =>
    {
        var copy = value.DeepCopy();
        Assert.Equal(value, copy);
        Assert.Equal(value.GetHashCode(), copy.GetHashCode());

        string before = value.ToString();
        copy.Legs?.ForEach(leg => leg.Clear());
        copy.Fee?.Clear();
        Assert.Equal(before, value.ToString());
    });

    [Fact]
    public void ToStringIsTheSameInEveryCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("fi-FI");
        Assert.Equal("""Trade { Symbol = "a\r\n", Price = -1.50, Size = <unset>, Venue = "XLON" }""", new Trade { Symbol = "a\r\n", Price = -1.50m }.ToString());
    }
}
