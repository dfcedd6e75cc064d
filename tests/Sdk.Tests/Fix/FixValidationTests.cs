using Tickwire.Tests.Fix44;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

public class FixValidationTests
{
    private const string Order = $"35=D|{Header}11=id|453=1|448=x|55=VOD|54=1|60=20240315-14:30:05|40=2|";

    [Theory]
    [InlineData("40=2|", "40=2|18=1 G|200=202403w2|354=1|355=||93=1|89=s|")]
    [InlineData("448=x|", "448=x|452=03|447=D|")]
    [InlineData("34=7|", "627=1|628=hub|34=7|")]
    public void ARightMessagePasses(string old, string changed) => Assert.Null(FixMessages.Validate(Frame(Order.Replace(old, changed))));

    [Theory]
    [InlineData("11=id|", "", 11, 1)]
    [InlineData("56=B|", "", 56, 1)]
    [InlineData("40=2|", "40=2|355=a|", 354, 1)]
    [InlineData("40=2|", "40=2|4999=x|", 4999, 0)]
    [InlineData("40=2|", "40=2|x=1|", 0, 0)]
    [InlineData("40=2|", "40=2|108=30|", 108, 2)]
    [InlineData("55=VOD|", "55=|", 55, 4)]
    [InlineData("54=1|", "54=Z|", 54, 5)]
    [InlineData("40=2|", "40=2|18=1 ?|", 18, 5)]
    [InlineData("40=2|", "40=2|44=1,5|", 44, 6)]
    [InlineData("40=2|", "40=2|64=00000000|", 64, 6)]
    [InlineData("40=2|", "40=2|200=202413|", 200, 6)]
    [InlineData("34=7|", "34=-7|", 34, 6)]
    [InlineData("35=D|", "35=ZZ|", 35, 11)]
    [InlineData("40=2|", "40=2|55=BP|", 55, 13)]
    [InlineData("40=2|", "40=2|43=N|", 43, 14)]
    [InlineData("40=2|", "93=1|89=s|40=2|", 40, 14)]
    [InlineData("40=2|", "354=1|40=2|355=a|", 354, 14)]
    [InlineData("448=x|", "447=D|448=x|", 453, 15)]
    [InlineData("453=1|", "453=2|", 453, 16)]
    public void AWrongOneGivesItsTagAndItsSessionRejectReason(string old, string changed, int tag, int reason)
    {
        var rejection = FixMessages.Validate(Frame(Order.Replace(old, changed)));
        Assert.Equal((tag, (FixRejectReason)reason), (rejection.Tag, rejection.Reason));
    }

    [Fact]
    public void WhatFixDoesNotRejectHasNoReason()
    {
        Assert.Equal((8, null), FixMessages.Validate(Frame(Order, "FIX.4.2")) is var version ? (version.Tag, version.Reason) : default);
        Assert.Equal((10, null), FixMessages.Validate([.. Frame(Order)[..^2], .. "x\u0001"u8]) is var garbled ? (garbled.Tag, garbled.Reason) : default);
    }

    [Fact]
    public void ItCoversEntriesAndMessagesThatWereNotGenerated()
    {
        Assert.Null(FixMessages.Validate(Frame($"35=0|{Header}")));
        Assert.Equal("In NewOrderList.NoOrders[0], ListSeqNo (67) is required, and missing.", FixMessages.Validate(Frame($"35=E|{Header}66=L|394=3|68=1|73=1|11=a|55=V|54=1|")).Text);
        Assert.Equal(49, FixMessages.Validate(new News { Headline = "Halt" }).Tag);
    }
}
