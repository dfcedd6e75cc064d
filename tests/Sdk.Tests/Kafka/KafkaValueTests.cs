using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Kafka;

public class KafkaValueTests
{
    [Fact]
    public void EachFieldTakesPartInEquality()
    {
        var unknown = new Parcel();
        unknown.UnknownFields.Set(9, []);
        Parcel[] distinct =
        [
            new(), new() { Label = null }, new() { Weight = 0 }, new() { Content = new byte[1] }, new() { Content = new byte[] { 1 } }, new() { Stops = null },
            new() { Stops = [new()] }, new() { Stops = [new() { Docks = [1] }] }, new() { Sender = new() }, new() { Receiver = null }, new() { Ratio = double.NaN }, unknown,
        ];
        Assert.All(distinct, left => Assert.Same(left, Assert.Single(distinct, left.Equals)));
        Assert.Equal(new Parcel(), new Parcel { Stops = [], Receiver = new() });
    }

    [Fact]
    public void ToStringIsOneLineAndHidesBytes() => Assert.Equal(
        """Parcel { Label = "a\n\"b", Weight = -1, Hint = 0, Legacy = "old", Content = <2 bytes>, Stops = null, Sender = null, Ratio = 1.5, Receiver = Stop { City = "", Docks = [1, 2] }, Note = "" }""",
        new Parcel { Label = "a\n\"b", Content = new byte[2], Stops = null, Ratio = 1.5, Receiver = new() { Docks = [1, 2] } }.ToString());

    [Fact]
    public void AMapKeyFindsTheFirstItemWithIt()
    {
        var parcel = new Parcel { Stops = [new() { City = "a" }, new() { City = "b" }, new() { City = "b", Docks = [1] }] };
        Assert.Same(parcel.Stops[1], parcel.FindInStops("b"));
        Assert.Null(parcel.FindInStops("c"));
    }

    [Fact]
    public void UnknownFieldsAreKeptInTagOrder()
    {
        var fields = new UnknownFieldCollection();
        fields.Set(200, [1]);
        fields.Set(3, [2]);
        fields.Set(7, new byte[300]);
        fields.Set(3, fields.Last().Data.Span);
        Assert.True(fields.Remove(7));
        Assert.False(fields.Remove(7));
        Assert.Equal([(3, "01"), (200, "01")], fields.Select(field => (field.Tag, Convert.ToHexString(field.Data.Span))));
    }

    [Fact]
    public void TheCatalogKnowsNamesKeysAndHeaders()
    {
        Assert.IsType<FetchRequest>(KafkaMessages.Create("FetchRequest"));
        Assert.IsType<MetadataResponse>(KafkaMessages.CreateResponse(3));
        Assert.Equal("Fetch (key 1, versions 0-18)", KafkaMessages.FindApi(1).ToString());
        Assert.Equal((1, 2), (KafkaMessages.RequestHeaderVersion(1, 11), KafkaMessages.RequestHeaderVersion(1, 12)));
        Assert.Equal((0, 1, 0), (KafkaMessages.ResponseHeaderVersion(3, 8), KafkaMessages.ResponseHeaderVersion(3, 9), KafkaMessages.ResponseHeaderVersion(18, 3)));
        Assert.Null(KafkaMessages.Find("Nothing"));
        Assert.Contains("API key 999", Assert.Throws<ArgumentException>(() => KafkaMessages.CreateRequest(999)).Message);
    }
}
