using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using MessagePack;
using QuickFix.DataDictionary;

namespace Tickwire.Tests.Protection;

public class FieldTests
{
    private const string SchemaBased = "EncryptSchemaBasedPlugin";

    [Fact]
    public async Task JsonCannotSpellAFieldSoThatItIsMissed()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("pin card.number rows[*].id pair[1]"));
        string[] payloads =
        [
            "{ 'pin' : 'hush' , 'seen': 1.50 }",
            "{'pin':'hush','pin':{'a':['hush']},'seen':1,'pin':null}",
            "{'p\\u0069n':'hush','PIN':'hush\\n','seen':1}",
            "\uFEFF{'pin':'hush','seen':1}",
            "[{'pin':'hush','seen':1}]",
            "{'card':null,'card':{'seen':1},'card':[[{'number':'hush'}]],'card':'hush'}",
            "{'card.number':'hush','card':'{\\'number\\':\\'hush\\'}','seen':1}",
            "{'rows':[{'id':'hush','seen':1},{},{'id':'hush'}],'pair':['seen','hush']}",
            "{'rows':{'id':'hush','x':{'id':'hush'}},'seen':'enc:AAAA'}",
        ];
        foreach (string payload in payloads)
        {
            var stored = await rig.HidesAsync(payload);
            Assert.Contains("seen", JsonElement.Parse(stored.Text.TrimStart('\uFEFF')).GetRawText());
        }

        Assert.Matches("""^\{ "pin" : "enc:[\w-]+" , "seen": 1.50 }$""", (await rig.StoreAsync(payloads[0])).Text);
        Assert.Empty((await rig.StoreAsync("{'other':1}")).Headers);
    }

    [Fact]
    public async Task APayloadThatIsNotUnderstoodIsRefused()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("pin"));
        const string Json = """{"pin":"hush"}""";
        Item[] payloads =
        [
            "hush", "'{\\'pin\\':\\'hush\\'}'", "{'pin':'hush'", "{} {'pin':'hush'}", "{/* hush */}", "{pin:'hush'}", "{'\\ud800':'hush'}",
            new string('[', 65) + new string(']', 65),
            Encoding.Unicode.GetBytes(Json),
            Encoding.BigEndianUnicode.GetBytes('\uFEFF' + Json),
            (byte[])[0, 0, 0, 0, 1, .. Item.Utf8(Json)],
            Samples.Fix("35=A|554=hush|"),
            (byte[])[.. MessagePackSerializer.ConvertFromJson("{}"), .. MessagePackSerializer.ConvertFromJson(Json)],
            (byte[])[0x81, 0xC4, 3, .. "pin"u8, 1],
            (byte[])[0xDF, 0x7F, 0xFF, 0xFF, 0xFF],
            (byte[])[0x81, 0xA1, (byte)'a', .. Enumerable.Repeat((byte)0x91, 100_000), 0],
            MessagePackSerializer.ConvertFromJson($"{{\"pin\":\"{new string('a', 200)}\"}}", MessagePackSerializerOptions.Standard.WithCompression(MessagePackCompression.Lz4BlockArray)),
            $"[{string.Join(',', Enumerable.Repeat("{'pin':1}", 70_000))}]",
        ];
        foreach (var payload in payloads)
        {
            Assert.DoesNotContain("hush", await rig.RefusalAsync(payload));
        }
    }

    [Fact]
    public async Task AFieldOpensOnlyInItsOwnPlaceOfItsOwnRecord()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("a b"));
        var (stored, other) = (await rig.StoreAsync("{'a':1,'b':2}"), await rig.StoreAsync("{'a':3,'b':4}"));
        var (a, b) = (JsonNode.Parse(stored.Value)["a"], JsonNode.Parse(stored.Value)["b"]);
        foreach (Item changed in new[] { $"{{'a':'{b}','b':'{a}'}}", $"{{'a':'{a}','c':'{b}'}}", $"{{'a':'{a}','b':2}}", $"{{'a':'{a}','b':'{b} '}}", other.Text })
        {
            await rig.DoesNotOpenAsync(stored with { Value = changed.Value });
        }

        await rig.DecryptAsync(",'recordValueFields':['b']");
        Assert.Equal($$"""{"a":"{{a}}","b":2}""", (await rig.ReadAsync(stored)).Text);
    }

    [Fact]
    public async Task RandomDocumentsComeBackAsTheyWereAndLoseExactlyTheirFields()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("a b.c"));
        var leaf = Gen.OneOf(Seeded.Text.Select(text => JsonSerializer.Serialize(text)), Gen.Long.Select(number => $"{number}"), Gen.OneOf("null", "true", "1.5"));
        List<string> documents = [];
        Objects(3).ForAll(documents.Add);
        Item[] items = [.. documents.Select(text => new Item(Item.Utf8(text))), .. documents.Select(text => new Item(MessagePackSerializer.ConvertFromJson(text)))];

        var stored = await rig.StoreAllAsync(items);
        Assert.Equal(items.Select(item => item.ToString()), (await rig.ReadAllAsync(stored)).Select(item => item.ToString()));
        foreach (var (index, item) in stored.Index())
        {
            var (before, after) = (JsonElement.Parse(documents[index % documents.Count]), JsonElement.Parse(index < documents.Count ? item.Text : ToJson(item.Value)));
            Assert.All(before.EnumerateObject().Zip(after.EnumerateObject()), pair => Assert.True(pair.First.Name switch
            {
                "a" or "A" => pair.Second.Value.GetString().StartsWith("enc:", StringComparison.Ordinal),
                "b" when pair.First.Value.ValueKind == JsonValueKind.Object =>
                    pair.Second.Value.EnumerateObject().All(member => member.Name == "c" == member.Value.ToString().StartsWith("enc:", StringComparison.Ordinal)),
                "b" => true,
                _ => JsonElement.DeepEquals(pair.First.Value, pair.Second.Value),
            }));
        }

        // The library leaves control characters unescaped.
        static string ToJson(byte[] packed) => string.Concat(MessagePackSerializer.ConvertToJson(packed).Select(letter => letter < ' ' ? $"\\u{(int)letter:X4}" : $"{letter}"));

        Gen<string> Values(int depth) => depth == 0 ? leaf : Gen.OneOf(leaf, Objects(depth - 1), Values(depth - 1).Array[0, 3].Select(values => $"[{string.Join(", ", values)}]"));

        Gen<string> Objects(int depth) => Gen.OneOf("a", "A", "b", "c", "é").Select(Values(depth), (name, value) => $"\"{name}\":{value}").Array[0, 4].Select(members => $"{{{string.Join(',', members)}}}");
    }

    [Fact]
    public async Task DamagedPayloadsAreRefusedOrComeBackWhole()
    {
        await using var rig = await KeyedRig.StartAsync(encrypt: null);
        var random = new Random(2026);
        foreach (var (schema, payload) in new[]
        {
            (Samples.JsonSchema, JsonCodec.ToArray(Samples.Customer)), (Samples.JsonSchema, MessagePackCodec.ToArray(Samples.Customer)), (Samples.KafkaSchema, TaggedCodec.ToArray(Samples.Customer)),
        })
        {
            await rig.EncryptAsync($"{{'defaultKeySecretId':'main',{schema}}}", SchemaBased);
            for (int round = 0; round < 200; round++)
            {
                byte[] damaged = [.. payload];
                damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
                var error = (KafkaError)(await rig.ProduceAsync(Item.Batch([damaged]))).ErrorCode;
                Assert.Equal(damaged, error == KafkaError.InvalidRecord ? damaged : (await rig.ReadAsync(Item.In(rig.Rig.Stored)[0])).Value);
            }
        }
    }

    [Fact]
    public async Task FixStaysValidForQuickFix()
    {
        const string Body = "35=D|34=1|49=A|52=20260316-08:00:00|56=B|11=seen|453=2|448=hush|447=D|448=hush2|447=D|1=hush|55=VOD|54=1|60=20260316-08:00:00|40=1|354=9|355=a|58=hush|";
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("1 448 355 5002", ",'fixDataFields':{'5002':5001}"));
        var stored = await rig.HidesAsync(Samples.Fix(Body));

        using var xml = typeof(FieldTests).Assembly.GetManifestResourceStream("FIX44.xml");
        var dictionary = new DataDictionary(xml);
        var message = new QuickFix.Message(stored.Text, dictionary, dictionary, validate: true);
        DataDictionary.Validate(message, dictionary, dictionary, "FIX.4.4", "D");
        Assert.Equal(("seen", 2, message.GetString(355).Length), (message.GetString(11), message.GroupCount(453), message.GetInt(354)));

        await rig.HidesAsync(Samples.Fix("35=D|001=hush|1=hush|1=|9999=x|5001=06|5002=|hush||95=4|96=|1=a|", lengthFormat: "000000"));
        byte[] wrongSum = Samples.Fix("35=D|1=hush|");
        wrongSum[^2] ^= 1;
        foreach (byte[] bad in new[]
        {
            wrongSum, [.. Samples.Fix("35=0|"), .. Samples.Fix(Body)], Samples.Fix("35=D|1=a|hush|"), Samples.Fix("35=D|+1=hush|"), Samples.Fix("35=D|355=a|58=hush|"),
            Samples.Fix("35=D|354=3|355=a|58=hush|"), Samples.Fix("35=D|1=a|1=b|1=c|1=hush|", lengthFormat: new('0', 20)), Item.Utf8("""{"account":"hush"}"""),
        })
        {
            await rig.RefusalAsync(bad);
        }
    }

    [Fact]
    public async Task RandomFixMessagesComeBackAsTheyWere()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("1 96"));
        var text = Gen.String[Gen.Char["ab=09é"], 0, 40];
        var field = Gen.OneOf(
            text.Select(value => $"1=hush{value}|"),
            text.Select(value => $"58={value}|"),
            text.Select(Gen.OneOf("", "0", "00"), (value, zeros) => $"95={zeros}{value.Length + 7}|96=hush|1={value}|"));
        List<Item> items = [];
        field.Array[0, 6].Select(Gen.OneOf("0", "000", "000000"), (fields, length) => Samples.Fix($"35=D|{string.Concat(fields)}", length)).ForAll(message => items.Add(message));

        var stored = await rig.StoreAllAsync(items);
        Assert.DoesNotContain("hush", string.Concat(stored));
        Assert.Equal(items.Select(item => item.ToString()), (await rig.ReadAllAsync(stored)).Select(item => item.ToString()));
    }

    [Fact]
    public async Task AStructsSchemasServeAsItsFieldListInEveryFormat()
    {
        await using var rig = await KeyedRig.StartAsync($"{{'defaultKeySecretId':'main',{Samples.JsonSchema}}}", SchemaBased);
        var json = JsonNode.Parse((await rig.HidesAsync(JsonCodec.ToArray(Samples.Customer))).Value);
        Assert.Equal("Acme Visa Holding enc:", $"{json["name"]} {json["cards"][0]["brand"]} {json["parent"]["name"]} {json["limit"].ToString()[..4]}");
        Assert.Contains("\"brand\":\"Visa\"", MessagePackSerializer.ConvertToJson((await rig.HidesAsync(MessagePackCodec.ToArray(Samples.Customer))).Value));
        await rig.HidesAsync("{'name':'Acme','addedLater':'hush','cards':['hush']}");

        await rig.EncryptAsync($"{{'defaultKeySecretId':'main',{Samples.KafkaSchema}}}", SchemaBased);
        var stored = await rig.HidesAsync(TaggedCodec.ToArray(Samples.Customer));
        Customer expected = new Firm { Name = "Acme", Cards = [new() { Brand = "Visa" }, new() { Brand = "Amex" }, new()], Since = DateTimeOffset.UnixEpoch };
        Assert.Equal(expected, TaggedCodec.Read<Customer>(stored.Value));
        expected.TaxId = "planted";
        await rig.DoesNotOpenAsync(stored with { Value = TaggedCodec.ToArray(expected) });
        await rig.RefusalAsync(JsonCodec.ToArray(Samples.Customer));

        await rig.EncryptAsync($"{{'defaultKeySecretId':'main','format':'FIX','schema':{Order.Metadata.ToKafkaSchema()}}}", SchemaBased);
        var order = FixCodec.Read<Order>((await rig.HidesAsync(FixCodec.ToArray(new Order { Account = "hush", Symbol = "VOD", Parties = [new("hush"), new("hush")] }))).Value);
        Assert.Equal(("VOD", 2), (order.Symbol, order.Parties.Count));
    }

    [Theory]
    [InlineData("{'anyOf':[{'properties':{'a':{}}},{'additionalProperties':{'x-sensitive':true}}]}", "{'a':'hush'}")]
    [InlineData("{'allOf':[{'properties':{'a':{}}},{'additionalProperties':{'properties':{'b':{'x-sensitive':true}}}}]}", "{'a':{'b':'hush'}}")]
    [InlineData("{'properties':{'a':{}},'additionalProperties':{'x-sensitive':true}}", "{'a':'seen','b':'hush'}")]
    public async Task AMarkInOneBranchOfASchemaIsNotHiddenByAnother(string schema, string payload)
    {
        await using var rig = await KeyedRig.StartAsync($"{{'defaultKeySecretId':'main','schema':{schema}}}", SchemaBased);
        Assert.Equal(payload.Contains("seen"), (await rig.HidesAsync(payload)).Text.Contains("seen"));
    }

    [Fact]
    public async Task MarksOutlastRemarksThatAreAddedByHand()
    {
        string schema = Order.Metadata.ToKafkaSchema().Replace("Sensitive. FIX tag 1.", "The account. sensitive. FIX tag 1. Ask the desk.");
        Assert.Contains("Ask the desk", schema);
        await using var rig = await KeyedRig.StartAsync($"{{'defaultKeySecretId':'main','format':'FIX','schema':{schema}}}", SchemaBased);
        await rig.HidesAsync(FixCodec.ToArray(new Order { Account = "hush", Symbol = "VOD" }));
    }

    [Fact]
    public async Task TaggedFieldsAreNamedByTheirSchema()
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("name cards[2].number spare.number", "," + Samples.KafkaSchema));
        var stored = await rig.HidesAsync(TaggedCodec.ToArray(new Customer { Name = "hush", Limit = 1, Cards = [new() { Number = "seen" }, new(), new() { Number = "hush" }], Spare = Samples.Customer.Spare }));
        Assert.Equal(new Customer { Limit = 1, Cards = [new() { Number = "seen" }, new(), new()] }, TaggedCodec.Read<Customer>(stored.Value));

        await rig.DecryptAsync(",'recordValueFields':['name']");
        var partly = TaggedCodec.Read<Customer>((await rig.ReadAsync(stored)).Value);
        Assert.Equal(("hush", false), (partly.Name, partly.HasSpare));
    }

    [Fact]
    public async Task ConduktorsMarksChooseFieldsAndKeys()
    {
        await using var rig = await KeyedRig.StartAsync(
            """
            {'defaultKeySecretId':'usual','tags':['PII'],'schema':{'properties':{
              'a':{'conduktor.tags':['pii']},'b':{'conduktor.keySecretId':'own','conduktor.algorithm':'AES256_GCM'},'c':{'conduktor.tags':['other']}}}}
            """,
            SchemaBased);
        Assert.Contains("seen", (await rig.HidesAsync("{'a':'hush','b':'hush','c':'seen'}")).Text);
        Assert.Equal(["own", "usual"], (await rig.Front.CallAsync("GET", "gateway/v2/key")).AsArray().Select(key => (string)key["id"]).Order());
    }
}
