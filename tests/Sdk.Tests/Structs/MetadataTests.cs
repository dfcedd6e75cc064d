using System.ComponentModel;
using System.Text.Json.Nodes;

namespace Tickwire.Tests.Structs;

public class MetadataTests
{
    [Fact]
    public void MetadataHasNamesTypesTagsAttributesAndGetters()
    {
        Assert.Equal([("Isin", typeof(string), 0), ("Rating", typeof(int?), 1), ("Coupon", typeof(decimal), 128)], Bond.Metadata.Fields.Select(field => (field.Name, field.Type, field.Tag)));

        var (login, fields) = (new Login { User = "u" }, Login.Metadata.Fields);
        Assert.Equal("Who it is.", fields[0].Attributes.OfType<DescriptionAttribute>().Single().Description);
        Assert.Equal((true, true, null), (fields[0].IsRequired, fields[1].IsSensitive, fields[2].JsonName));
        Assert.True(fields[0].TryGetValue(login, out object user));
        Assert.Equal("u", user);
        Assert.False(fields[1].TryGetValue(login, out _));
    }

    [Fact]
    public void ToStringHidesSensitiveFields() =>
        Assert.Equal("""Login { User = "u", Password = <hidden>, Attempts = <unset>, URLValue = "none" }""", new Login { User = "u", Password = "secret" }.ToString());

    [Fact]
    public void DictionariesRoundTrip()
    {
        AwkwardValues.Portfolios.ForAll(count: 50, check: value => Assert.Equal(value, Portfolio.FromDictionary(value.ToDictionary())));
        AwkwardValues.AllCollections.ForAll(count: 50, check: value => Assert.Equal(value, Collections.FromDictionary(value.ToDictionary())));
        AwkwardValues.AllForeign.ForAll(count: 50, check: value => Assert.Equal(value, Foreign.FromDictionary(value.ToDictionary())));
        Assert.Equal(new Dictionary<string, object> { ["Fee"] = new Dictionary<string, object> { ["Rate"] = 1.0 } }, new Leg { Fee = new() { Rate = 1 } }.ToDictionary());
    }

    [Fact]
    public void ADictionaryMayHoldAnyTypeThatLosesNothing()
    {
        Assert.Equal(new Trade { Price = 1.5m, Size = 2 }, Trade.FromDictionary(new Dictionary<string, object> { ["price"] = 1.5, ["Size"] = 2 }));
        Assert.Contains("Trade.Size is of type Int64", Assert.Throws<ArgumentException>(() => Trade.FromDictionary([new("Size", 1.5)])).Message);
        Assert.Contains("no field 'Colour'", Assert.Throws<ArgumentException>(() => Trade.FromDictionary([new("Colour", 1)])).Message);
        Assert.Contains("required", Assert.Throws<ArgumentException>(() => Login.FromDictionary([])).Message);
    }

    [Fact]
    public void CopyingBetweenLevelsTakesTheFieldsThatBothHave()
    {
        Instrument plain = new(), bond = new Bond { Coupon = 9 };
        plain.CopyFrom(new Bond { Isin = "x", Coupon = 1 });
        bond.CopyFrom(new Convertible { Isin = "y", Coupon = 2 });
        Assert.Equal(new Instrument { Isin = "x" }, plain);
        Assert.Equal(new Bond { Isin = "y", Coupon = 2 }, bond.Copy());
        Assert.NotEqual(new Instrument(), new Bond());
    }

    [Fact]
    public void AnUnknownSubtypeSurvivesTheTaggedFormat()
    {
        byte[] bytes = TaggedCodec.ToArray(new Convertible { Isin = "x", Coupon = 1, Into = [] });
        Assert.Equal(bytes, TaggedCodec.ToArray(TaggedCodec.Read<Leg>(bytes)));
        Assert.Equal(1, new Convertible.View(bytes).Coupon);
    }

    [Fact]
    public void TheJsonSchemaDescribesWhatIsWritten()
    {
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Login.Metadata.ToJsonSchema()), JsonNode.Parse("""
            { "$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Login", "type": "object", "required": ["user \"name\""],
              "properties": { "user \"name\"": { "type": "string" }, "password": { "type": "string", "x-sensitive": true }, "urlValue": { "type": "string", "default": "none" } } }
            """)));
        Assert.Equal("#", (string)JsonNode.Parse(Node.Metadata.ToJsonSchema())["properties"]["children"]["items"]["$ref"]);

        var portfolio = JsonNode.Parse(Portfolio.Metadata.ToJsonSchema());
        Assert.Equal(3, portfolio["$defs"]["AnyInstrument"]["anyOf"].AsArray().Count);
        Assert.Equal("bond", (string)portfolio["$defs"]["Bond"]["properties"]["$type"]["const"]);
    }
}
