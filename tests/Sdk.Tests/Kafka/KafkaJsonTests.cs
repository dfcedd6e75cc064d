using System.Buffers;
using System.Text;
using System.Text.Json;
using CsCheck;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Kafka;

public class KafkaJsonTests
{
    private const string Required = """ "label":"","weight":1,"hint":0,"legacy":"","content":null,"sender":null """;

    [Fact]
    public void JsonHasTheVersionsFieldsInSchemaOrder() => Assert.Equal(
        """{"label":"","weight":-1,"hint":0,"legacy":"old","content":"AQI=","stops":[{"city":"x","docks":[4]}],"sender":null,"ratio":2.0,"receiver":null}""",
        ToJson(new Parcel { Content = new byte[] { 1, 2 }, Stops = [new() { City = "x", Docks = [4] }], Ratio = 2, Receiver = null }, 3));

    [Fact]
    public void JsonRoundTrips() => Gen.Select(KafkaValues.Parcels, KafkaValues.AllArrays).ForAll(values =>
    {
        Assert.Equal(values.Item1, FromJson(new Parcel(), ToJson(values.Item1, 2), 2));
        Assert.Equal(values.Item2, FromJson(new Arrays(), ToJson(values.Item2, 0), 0));
    });

    [Theory]
    [InlineData(double.NaN, "\"NaN\"")]
    [InlineData(double.NegativeInfinity, "\"-Infinity\"")]
    [InlineData(-0.0, "-0.0")]
    [InlineData(1e300, "1E+300")]
    public void FloatsAreSpelledSoThatApacheReadsThem(double value, string text)
    {
        string json = ToJson(new Parcel { Ratio = value }, 3);
        Assert.EndsWith($"\"ratio\":{text}}}", json, StringComparison.Ordinal);
        Assert.Equal(value, FromJson(new Parcel(), json, 3).Ratio);
    }

    [Theory]
    [InlineData("[]", "Parcel", "expected an object")]
    [InlineData("{", "Parcel", "malformed")]
    [InlineData("{" + Required + "}", "Parcel", "'stops' is missing")]
    [InlineData("{" + Required + ""","stops":[{"city":null,"docks":[]}]}""", "Parcel.stops[0].city", "expected a string, and found null")]
    [InlineData("{" + Required + ""","stops":[{"city":"\ud800","docks":[]}]}""", "Parcel.stops[0].city", "not valid Unicode")]
    [InlineData("{" + Required + ""","stops":[{"city":"","docks":[1,2147483648]}]}""", "Parcel.stops[0].docks[1]", "from -2147483648 to 2147483647")]
    [InlineData("{" + Required + ""","stops":[],"ratio":1e999}""", "Parcel.ratio", "too large")]
    public void BadJsonGivesThePathAndTheCause(string json, string path, string cause)
    {
        var error = Assert.Throws<WireFormatException>(() => FromJson(new Parcel(), json, 3));
        Assert.Equal(path, error.Path);
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void AMemberThatTheVersionLacksIsRefusedAtItsOffset()
    {
        const string Json = """ {"label":"","legacy":"","content":null,"stops":[],"note":"","hint":1,"other":1,"weight":7}""";
        var error = Assert.Throws<WireFormatException>(() => FromJson(new Parcel(), Json, 0));
        Assert.Equal((Json.Length - 2, "Parcel.weight"), (error.Offset, error.Path));
    }

    private static string ToJson(IKafkaMessage message, short version)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            message.WriteJson(writer, version);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static T FromJson<T>(T message, string json, short version)
        where T : IKafkaMessage
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json));
        message.ReadJson(ref reader, version);
        return message;
    }
}
