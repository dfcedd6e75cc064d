using System.Text;

namespace Tickwire.Tests.Structs;

public class JsonCodecTests
{
    private static readonly CodecOptions Strict = new() { RefuseUnknownMembers = true };

    [Fact]
    public void NamesAreCamelCaseAndUnsetFieldsAreLeftOut()
    {
        Assert.Equal("""{"price":71.50,"venue":"XLON"}""", JsonCodec.ToText(new Trade { Price = 71.50m }));
        Assert.Equal("""{"user \"name\"":"\u003C/script>\né","urlValue":"none"}""", new Login { User = "</script>\né", Attempts = 3 }.ToJson());
        Assert.Equal("""{"main":{"$type":"bond","isin":"x","rating":null,"coupon":1}}""", new Portfolio { Main = new Bond { Isin = "x", Rating = null, Coupon = 1 } }.ToJson());
    }

    [Fact]
    public void EnumsHaveNamesAndTimesHaveZones()
    {
        var time = new DateTime(2026, 1, 2, 3, 4, 5, 600, DateTimeKind.Utc);
        var value = new Scalars { Precise = double.NaN, Time = time, Zoned = new DateTimeOffset(time).ToOffset(TimeSpan.FromHours(2)), Side = (Side)9, Venues = Venues.London | Venues.Paris };
        Assert.Equal("""{"precise":"NaN","time":"2026-01-02T03:04:05.6Z","zoned":"2026-01-02T05:04:05.6+02:00","side":9,"venues":"London, Paris"}""", value.ToJson());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void JsonAsPeopleSaveItIsRead(string encodingName)
    {
        const string Json = "// A trade.\r\n{ \"SIZE\" : \"200\", /* é */ \"other\": [1, {\"a\": null}],\r\n\t\"Price\": \"7.15e1\", \"sym\\u0062ol\": \"\\ud83d\\ude00\" }\r\n";
        var encoding = Encoding.GetEncoding(encodingName);
        Assert.Equal(new Trade { Symbol = "😀", Price = 71.5m, Size = 200 }, JsonCodec.Read<Trade>([.. encoding.GetPreamble(), .. encoding.GetBytes(Json)]));
    }

    [Theory]
    [InlineData("""{"count":1,"Count":2}""", "Scalars.count", "comes twice")]
    [InlineData("""{"count":2147483648}""", "Scalars.count", "not a valid Int32")]
    [InlineData("""{"count":1.5}""", "Scalars.count", "not a valid Int32")]
    [InlineData("""{"count":01}""", "Scalars.count", "malformed")]
    [InlineData("""{"count":null}""", "Scalars.count", "expected a number, and found null")]
    [InlineData("""{"exact":0.12345678901234567890123456789012}""", "Scalars.exact", "more digits")]
    [InlineData("""{"precise":1e999}""", "Scalars.precise", "not a valid Double")]
    [InlineData("""{"time":"2026-01-02T03:04:05.123456789Z"}""", "Scalars.time", "more digits")]
    [InlineData("""{"zoned":"2026-01-02T03:04:05"}""", "Scalars.zoned", "not a valid DateTimeOffset")]
    [InlineData("""{"day":"2026-02-30"}""", "Scalars.day", "not a valid DateOnly")]
    [InlineData("""{"side":"Hold"}""", "Scalars.side", "'Hold' is not a name of Side")]
    [InlineData("""{"side":"Buy, Sell"}""", "Scalars.side", "not a name")]
    [InlineData("""{"text":"\ud800"}""", "Scalars.text", "surrogate")]
    [InlineData("""{"blob":"%%"}""", "Scalars.blob", "base64")]
    [InlineData("""{"count":1,}""", "Scalars", "expected a string")]
    [InlineData("""{"count":1 "big":2}""", "Scalars", "expected ',' or '}'")]
    [InlineData("""{"other":[1,]}""", "Scalars", "expected a value")]
    [InlineData("{} x", "Scalars", "left over")]
    [InlineData("null", "Scalars", "expected an object")]
    [InlineData("", "Scalars", "the end of the input")]
    public void BadJsonGivesThePathAndTheCause(string json, string path, string cause)
    {
        var error = Assert.Throws<WireFormatException>(() => JsonCodec.Read<Scalars>(json));
        Assert.Equal(path, error.Path);
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void ANumberStandsForTextOnlyOnRequest()
    {
        var lenient = new CodecOptions { ReadNumbersAsText = true };
        Assert.Equal("-1.50e3", JsonCodec.Read<Trade>("""{"venue": -1.50e3}""", lenient).Venue);
        Assert.Equal((false, false), (JsonCodec.TryRead<Trade>("""{"venue":12}"""u8, out _), JsonCodec.TryRead<Trade>("""{"venue":true}"""u8, out _, lenient)));
    }

    [Fact]
    public void UnknownMembersAreSkippedOrRefused()
    {
        const string Json = """{"$type":"bond","isin":"x","coupon":1,"colour":"red"}""";
        Assert.Equal(new Bond { Isin = "x", Coupon = 1 }, JsonCodec.Read<Instrument>(Json));
        Assert.Equal("Cannot read Instrument at offset 38: it has the unknown member 'colour'.", Assert.Throws<WireFormatException>(() => JsonCodec.Read<Instrument>(Json, Strict)).Message);

        byte[] newer = MessagePackCodec.ToArray(new NewerTrade { Rank = 1 });
        Assert.Equal(new Trade(), MessagePackCodec.Read<Trade>(newer));
        Assert.False(MessagePackCodec.TryRead<Trade>(newer, out _, Strict));
    }

    [Fact]
    public void DuplicatesAreRefusedInMessagePackAndInCollections()
    {
        Assert.Contains("twice", Assert.Throws<WireFormatException>(() => MessagePackCodec.Read<Trade>(Hex.Bytes("82 a473697a65 01 a473697a65 02"))).Cause);
        Assert.Contains("twice", Assert.Throws<WireFormatException>(() => JsonCodec.Read<Collections>("""{"legs":{"a":null,"a":null}}""")).Cause);
    }

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void ARequiredMemberIsEnforced(string name)
    {
        var format = Format.Named(name);
        Assert.Contains("required", Assert.Throws<WireFormatException>(() => format.Read<Login>(format.ToArray(new Leg()))).Cause);

        var login = new Login { User = "" };
        login.ClearUser();
        Assert.Contains("Login.User: it is required", Assert.Throws<InvalidOperationException>(() => format.ToArray(login)).Message);
    }

    [Theory]
    [InlineData("other")]
    [InlineData("untyped")]
    public void DeepArraysAreRefused(string member) =>
        Assert.Contains("MaxDepth", Assert.Throws<WireFormatException>(() => JsonCodec.Read<Foreign>($"{{\"{member}\":{new string('[', 100_000)}")).Cause);

    [Fact]
    public void AForeignValueNeedsTheHook()
    {
        var value = new Foreign { Untyped = [new Version(1, 2), Side.Buy, new Fee { Rate = 1 }, 2.0] };
        Assert.Contains("holds a Version", Assert.Throws<InvalidOperationException>(() => value.ToJson()).Message);
        Assert.Equal("""{"untyped":["1.2","Buy",{"rate":1},2.0]}""", value.ToJson(foreign => foreign.ToString()));
    }

    [Fact]
    public void AConvertersExceptionIsAFaultOfTheInput() =>
        Assert.IsType<UriFormatException>(Assert.Throws<WireFormatException>(() => JsonCodec.Read<Foreign>("""{"links":["no"]}""")).InnerException);

    [Fact]
    public void ASubtypeThatIsNotDeclaredIsAnError()
    {
        Assert.Contains("'Swap' is not a declared subtype", Assert.Throws<WireFormatException>(() => JsonCodec.Read<Instrument>("""{"isin":"x","$type":"Swap"}""")).Cause);
        Assert.Contains("of another type", Assert.Throws<WireFormatException>(() => JsonCodec.ReadInto(JsonCodec.ToArray(new Bond()), new Instrument())).Cause);
        Assert.All(["Tagged", "Json"], name =>
            Assert.Contains("[Subtype]", Assert.Throws<InvalidOperationException>(() => Format.Named(name).ToArray(new Portfolio { Main = new Undeclared() })).Message));
    }
}
