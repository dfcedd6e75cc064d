using MessagePack;

namespace Tickwire.Tests.Protection;

public class MaskingTests
{
    private const string Plugin = "FieldLevelDataMaskingPlugin";
    private const string Policies = """
        'policies':[
          {'name':'first','fields':['card.number'],'rule':{'type':'MASK_FIRST_N','numberOfChars':4,'maskingChar':'X'}},
          {'name':'last','fields':['rows[*].id'],'rule':{'type':'MASK_LAST_N','numberOfChars':2}},
          {'name':'all','fields':['a','b','c','d','e'],'rule':{'type':'MASK_ALL'}}]
        """;

    private const string Plain = """{"card":{"number":"hush1234"},"rows":[{"id":"😀é😀"},{"id":"x"}],"a":"hush","b":71.5,"c":true,"d":{"pin":"hush"},"e":null,"f":1}""";
    private const string Masked = """{"card":{"number":"XXXX1234"},"rows":[{"id":"\uD83D\uDE00**"},{"id":"*"}],"a":"****","b":0,"c":false,"d":{},"e":null,"f":1}""";

    [Fact]
    public async Task MaskedFieldsKeepTheirTypesAndOnlyThoseInScopeSeeMasks()
    {
        await using var rig = await KeyedRig.StartAsync(encrypt: null);
        await rig.Front.InterceptAsync(Plugin, $"{{{Policies}}}", scope: "{'username':'someone-else'}");
        Assert.Equal(Plain, (await rig.ReadAsync(Plain)).Text);

        await rig.Front.InterceptAsync(Plugin, $"{{{Policies}}}");
        Assert.Equal(Masked, (await rig.ReadAsync(Plain)).Text);
        Assert.Equal(Masked.Replace(@"\uD83D\uDE00", "😀"), MessagePackSerializer.ConvertToJson((await rig.ReadAsync(MessagePackSerializer.ConvertFromJson(Plain))).Value));
        Assert.Null((await rig.ReadAsync(new Item(null))).Value);
    }

    [Fact]
    public async Task FixAndTaggedPayloadsAreMasked()
    {
        await using var rig = await KeyedRig.StartAsync(encrypt: null);
        await rig.Front.InterceptAsync(Plugin, "{'policies':[{'fields':['448',96]},{'fields':[44],'rule':{'maskingChar':'0'}}]}");
        Assert.Equal(Samples.Fix("35=D|448=**|448=*|44=0000|95=3|96=***|"), (await rig.ReadAsync(Samples.Fix("35=D|448=ab|448=c|44=71.5|95=3|96=a|b|"))).Value);

        await rig.Front.InterceptAsync(Plugin, $"{{'policies':[{{'name':'marked'}}],{Samples.KafkaSchema}}}");
        Customer expected = new Firm
        {
            Name = "Acme",
            TaxId = "******",
            Cards = [new() { Brand = "Visa", Number = "******" }, new() { Brand = "Amex" }, new() { Number = "******" }],
            Since = DateTimeOffset.UnixEpoch,
        };
        Assert.Equal(expected, TaggedCodec.Read<Customer>((await rig.ReadAsync(TaggedCodec.ToArray(Samples.Customer))).Value));
    }

    [Fact]
    public async Task AValueThatCannotBeReadIsWithheldUnlessThePolicySaysOtherwise()
    {
        await using var rig = await KeyedRig.StartAsync();
        var stored = await rig.StoreAsync(Plain);
        await rig.Front.InterceptAsync(Plugin, $"{{{Policies}}}");
        await rig.DoesNotOpenAsync("{'a':'hush'");

        // An application may pass a header on with a value of its own.
        Assert.Equal(Masked, (await rig.ReadAsync(stored with { Value = Item.Utf8(Plain) }, "shut")).Text);

        await rig.Front.InterceptAsync(Plugin, $"{{{Policies},'errorPolicy':'skip_masking'}}");
        Assert.Equal("words", (await rig.ReadAsync("words")).Text);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("card rows[*].id b d.pin f")]
    public async Task MasksApplyToDecryptedValuesWhicheverHasThePriority(string? fields)
    {
        await using var rig = await KeyedRig.StartAsync(fields is null ? KeyedRig.Payload : KeyedRig.Fields(fields));
        var stored = await rig.StoreAsync(Plain);
        foreach (int priority in new[] { 1, 1000 })
        {
            await rig.Front.InterceptAsync(Plugin, $"{{{Policies},'errorPolicy':'skip_masking'}}", priority: priority);
            Assert.Equal(((Item)Masked).ToString(), (await rig.ReadAsync(stored)).ToString());
            Assert.DoesNotContain("hush", (await rig.ReadAsync(stored, "shut")).ToString());
        }
    }
}
