using System.Net;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Protection;

public class EncryptionTests
{
    private const string Everything = """
        {'recordValue':{'payload':{'keySecretId':'main','algorithm':'AES256_GCM'}},'recordKey':{'payload':{'keySecretId':'keys'}},
         'recordHeader':{'header':'x-.*','payload':{'keySecretId':'main'}}}
        """;

    private static readonly Item Full = new(Item.Utf8("hush"), Item.Utf8("hush"), ("x-a", Item.Utf8("hush")), ("trace", [1]), ("x-a", null), ("x-a", Item.Utf8("hush again")));

    [Fact]
    public async Task AValueIsHiddenFromTheBrokerAndFromReadersOutOfScope()
    {
        await using var rig = await KeyedRig.StartAsync();
        var item = new Item(Item.Utf8("hush"), Item.Utf8("k"), ("trace", [1]));
        var (first, second) = (await rig.HidesAsync(item), await rig.HidesAsync(item));

        Assert.NotEqual(first.Value, second.Value);
        Assert.Equal(item.Key, first.Key);
        Assert.Equal(first.ToString(), (await rig.ReadAsync(first, "shut")).ToString());
        Assert.Equal(item.ToString(), (await rig.ReadAsync(item)).ToString());
    }

    [Fact]
    public async Task KeysAndHeadersAreEncryptedTooAndOpenedByChoice()
    {
        await using var rig = await KeyedRig.StartAsync(Everything);
        var stored = await rig.HidesAsync(Full);
        Assert.Equal([1], stored.Headers[1].Value);

        await rig.DecryptAsync(",'keyName':'main','recordHeaderFields':['other']");
        var partly = await rig.ReadAsync(stored);
        Assert.Equal("hush", partly.Text);
        Assert.DoesNotContain("hush", (partly with { Value = null }).ToString());

        await rig.DecryptAsync();
        Assert.Equal(Full.ToString(), (await rig.ReadAsync(partly)).ToString());
    }

    [Theory]
    [InlineData(KeyedRig.Payload)]
    [InlineData("{'fields':[{'fieldName':'a','keySecretId':'main','algorithm':'AES_GCM'}]}")]
    public async Task OffsetsGapsTombstonesCompressionAndSequencesSurvive(string config)
    {
        await using var rig = await KeyedRig.StartAsync(config);
        Item[] items = ["{'a':'hush'}", new(null, Item.Utf8("gone")), new([]), "{'a':1}"];
        foreach (var compression in Enum.GetValues<Compression>())
        {
            var options = new RecordBatchOptions { Compression = compression, ProducerId = 7, ProducerEpoch = 2, BaseSequence = 40, IsTransactional = true };
            Assert.Equal(0, (await rig.ProduceAsync(Item.Batch(items, options))).ErrorCode);
            Assert.Equal((compression, 7, 2, 40, true), HeaderOf(rig.Rig.Stored));
            var stored = Item.In(rig.Rig.Stored);
            Assert.Equal(items[1].ToString(), stored[1].ToString());

            // Compaction leaves gaps.
            var (_, read) = await rig.FetchAsync(Item.Batch(stored.Select((item, index) => item with { Offset = 100 + (3 * index) }), options with { BaseOffset = 100 }));
            Assert.Equal(items.Select((item, index) => $"{100 + (3 * index)} {item}"), read.Select(item => $"{item.Offset} {item}"));
        }

        static (Compression, long, int, int, bool) HeaderOf(byte[] bytes)
        {
            var batches = new RecordBatchReader(bytes);
            batches.MoveNext();
            return (batches.Current.Compression, batches.Current.ProducerId, batches.Current.ProducerEpoch, batches.Current.BaseSequence, batches.Current.IsTransactional);
        }
    }

    [Fact]
    public async Task MarkersAndBatchesThatCompactionHasEmptiedKeepTheirOffsets()
    {
        await using var rig = await KeyedRig.StartAsync();
        byte[] marker = Item.Batch([new(new byte[6], [0, 0, 0, 1])], new() { BaseOffset = 5, IsControl = true, IsTransactional = true, ProducerId = 7 });
        using var builder = new RecordBatchBuilder();
        foreach (var batch in new RecordBatchReader(Item.Batch(["a", "b"], new() { BaseOffset = 6, ProducerId = 7 })))
        {
            builder.BeginLike(batch);
        }

        byte[] served = [.. marker, .. Requests.Bytes(builder)];
        Assert.Equal(served, (await rig.Rig.FetchAsync("open", served)).Records.Value.ToArray());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    public async Task OfOneRequestOnlyThePartitionsThatAreWhollyEncryptedReachTheBroker(short acks)
    {
        await using var rig = await KeyedRig.StartAsync(KeyedRig.Fields("a"));
        Item fine = "{'a':'hush'}";
        byte[] good = Item.Batch([fine]), wrongCrc = [.. good], legacy = [.. good];
        (wrongCrc[17], legacy[16]) = ((byte)~good[17], 1);
        byte[][] partitions = [Item.Batch([fine, "hush"]), [.. good, .. Item.Batch(["hush"])], good, [.. good, .. good[..^1]], [.. good, .. "hush"u8], wrongCrc, legacy];
        var request = Requests.Produce("t", acks: acks);
        request.TopicData[0].PartitionData = [.. partitions.Select((records, index) => new ProduceRequest.PartitionProduceData { Index = index, Records = records })];

        // A partition may be listed twice.
        request.TopicData[0].PartitionData.Add(new() { Index = 2, Records = partitions[0] });
        await rig.Rig.Client.SendAsync(request, 9);
        await Stage.UntilAsync(() => Task.FromResult(rig.Rig.Broker.Got<ProduceRequest>().Any()), "the broker has the request");

        var arrived = rig.Rig.Broker.Got<ProduceRequest>().Single().TopicData.Single().PartitionData.Single();
        Assert.Equal((2, -1), (arrived.Index, arrived.Records.Value.Span.IndexOf("hush"u8)));
    }

    [Fact]
    public async Task NoByteOfARecordCanBeChanged()
    {
        await using var rig = await KeyedRig.StartAsync(Everything);
        var stored = await rig.StoreAsync(Full);
        foreach (byte[] bytes in new[] { stored.Value, stored.Key, stored.Headers[0].Value, stored.Envelope })
        {
            for (int index = 0; index < bytes.Length; index++)
            {
                bytes[index] ^= (byte)(1 << (index % 8));
                await rig.DoesNotOpenAsync(stored);
                bytes[index] ^= (byte)(1 << (index % 8));
                rig.Clock.Advance(TimeSpan.FromSeconds(1));
            }
        }

        await rig.DoesNotOpenAsync(stored with { Value = null });
        await rig.DoesNotOpenAsync(stored with { Value = stored.Value[..^1] });
        await rig.DoesNotOpenAsync(stored with { Value = (await rig.StoreAsync(Full)).Value });
        await rig.DoesNotOpenAsync(stored with { Headers = stored.Headers[1..] });
        await rig.DoesNotOpenAsync(stored with { Headers = [.. stored.Headers, stored.Headers[^1]] });
        Assert.Equal(Full.ToString(), (await rig.ReadAsync(stored)).ToString());
    }

    [Fact]
    public async Task ARecordThatDoesNotOpenStopsTheFetchThereOrIsPassedAsItIs()
    {
        await using var rig = await KeyedRig.StartAsync();
        var good = await rig.StoreAsync("good");
        var bad = good with { Value = [.. good.Value, 0], Offset = 1 };
        byte[] batches = [.. Item.Batch([good]), .. Item.Batch([bad], new() { BaseOffset = 1 })];
        Assert.Equal("good", (await rig.FetchAsync(batches)).Items.Single().Text);

        await rig.DoesNotOpenAsync(good.WithEnvelope([2, .. good.Envelope[1..]]));
        await rig.Front.LogsAsync("its encryption is of version 2");

        await rig.DecryptAsync(",'errorPolicy':'return_encrypted'");
        Assert.Equal(bad.ToString(), (await rig.FetchAsync(batches)).Items[1].ToString());
    }

    [Fact]
    public async Task AProducerCannotClaimThatItsRecordIsEncrypted()
    {
        await using var rig = await KeyedRig.StartAsync();
        var stored = await rig.StoreAsync("a");
        Assert.Contains("encryption header already", await rig.RefusalAsync(stored));
        await rig.RefusalAsync(new Item(null).WithEnvelope(null));
    }

    [Fact]
    public async Task ARecordNamesItsKeyButNotWithWhatIsEncrypted()
    {
        await using var rig = await KeyedRig.StartAsync("{'fields':[{'fieldName':'a','keySecretId':'{{record.topic}}-{{record.key}}-{{record.header.h}}-{{record.value.b.c}}'}]}");
        var item = new Item(Item.Utf8("""{"a":"hush","b":{"c":7}}"""), Item.Utf8("k"), ("h", Item.Utf8("v")));
        await rig.HidesAsync(item);
        Assert.Equal("""[{"id":"t-k-v-7","version":1}]""", (await rig.Front.CallAsync("GET", "gateway/v2/key")).ToJsonString());

        foreach (string key in new[] { "../sys", "a/b", "a?b", "%2F", "..", "", "a\n", new('a', 600) })
        {
            await rig.RefusalAsync(item with { Key = Item.Utf8(key) });
        }

        await rig.RefusalAsync(item with { Headers = [] });
        await rig.EncryptAsync("{'fields':[{'fieldName':'a','keySecretId':'{{record.value.a.id}}'}]}");
        Assert.Contains("stored in the clear", await rig.RefusalAsync("{'a':{'id':'hush'}}"));
    }

    [Fact]
    public async Task SettingsThatAreNotUnderstoodOrNotSafeAreRefused()
    {
        const string Vault = "'kmsConfig':{'vault':{'uri':'http://127.0.0.1:1','token':'${TOKEN}'}}";
        const string Aws = "'kmsConfig':{'aws':{'region':'eu-west-1','endpoint':'http://127.0.0.1:1','basicCredentials':{'accessKey':'a','secretKey':'${TOKEN}'}}}";
        await using var rig = await KeyedRig.StartAsync(encrypt: null, variables: "TOKEN=hush");
        (string Plugin, string Config, string Cause)[] cases =
        [
            ("EncryptPlugin", "{}", "recordKey or recordHeader is required"),
            ("EncryptPlugin", "{'recordValue':{'fields':[]}}", "Either payload or some fields"),
            ("EncryptPlugin", Under("k','algorithm':'AES128_EAX"), "must be one of AES128_GCM, AES256_GCM, AES_GCM"),
            ("EncryptPlugin", Under("k", "'errorPolicy':'skip_already_encrypted'"), "Only fail_on_encrypted"),
            ("EncryptPlugin", Under("k", "'schemaRegistryConfig':{}"), "schemaRegistryConfig: This setting is not supported"),
            ("EncryptPlugin", Under("k", "'kmsConfig':{'azure':{}}"), "azure: This setting is not supported"),
            ("EncryptPlugin", Under("gcp-kms://k"), "must be a name"),
            ("EncryptPlugin", Under("a/b"), "must be letters"),
            ("EncryptPlugin", Under("{{user}}"), "user is not one of"),
            ("EncryptPlugin", Under("{{record.value.id}}"), "stored in the clear"),
            ("EncryptPlugin", "{'recordKey':{'payload':{'keySecretId':'{{record.key}}'}}}", "stored in the clear"),
            ("EncryptPlugin", Under("vault-kms://127.0.0.1:1/transit/keys/k"), "needs kmsConfig.vault"),
            ("EncryptPlugin", Under("vault-kms://{{record.key}}/transit/keys/k", Vault), "must start with vault-kms://127.0.0.1:1/transit/keys/"),
            ("EncryptPlugin", Under("vault-kms://127.0.0.1:1/sys/keys/k", Vault), "must start with"),
            ("EncryptPlugin", Under("k", Vault.Replace("${TOKEN}", "hush")), "token: A secret must come from a variable"),
            ("EncryptPlugin", Under("aws-kms://arn:aws:kms:us-east-1:1:key/k", Aws), "must be in eu-west-1"),
            ("EncryptPlugin", Under("aws-kms://{{record.key}}", Aws), "after alias/"),
            ("EncryptPlugin", KeyedRig.Fields("a.*.b"), "is not a path"),
            ("EncryptPlugin", KeyedRig.Fields("$.a"), "is not a path"),
            ("EncryptPlugin", KeyedRig.Fields("554 password"), "named by its tag"),
            ("EncryptPlugin", KeyedRig.Fields("95"), "frames others"),
            ("EncryptPlugin", KeyedRig.Fields("a", ",'format':'TAGGED'"), "needs the struct's Kafka schema"),
            ("EncryptPlugin", KeyedRig.Fields("cards.nmuber", "," + Samples.KafkaSchema), "no field 'cards.nmuber'"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schema':{'properties':{'a':{}}}}", "marks no field"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schema':{'$ref':'other.json'}}", "does not lead"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schema':{'patternProperties':{}}}", "through the patternProperties"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schema':{'properties':{'a':{'x-sensitive':true},'b':{'contentSchema':{'x-sensitive':true}}}}}", "contentSchema"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schema':{'properties':{'a':{'x-sensitive':true},'b':{'propertyNames':{'x-sensitive':true}}}}}", "propertyNames"),
            ("EncryptSchemaBasedPlugin", "{'defaultKeySecretId':'k','schemaFile':'absent.json'}", "schemaFile: Could not find"),
            ("EncryptSchemaBasedPlugin", $"{{'defaultKeySecretId':'k','format':'JSON',{Samples.KafkaSchema}}}", "take a JSON Schema"),
            ("FieldLevelDataMaskingPlugin", "{'policies':[{'name':'p'}]}", "fields: It is required"),
            ("FieldLevelDataMaskingPlugin", "{'policies':[{'fields':['a'],'rule':{'type':'MASK_LAST_N'}}]}", "numberOfChars: It is required"),
            (ValidationTests.Plugin, "{}", "schemaFile or format is required"),
            (ValidationTests.Plugin, "{'schema':{'type':7}}", "not a JSON Schema"),
            (ValidationTests.Plugin, "{'schema':{'$ref':'#'}}", "spec.config.schema"),
            (ValidationTests.Plugin, "{'schema':{'anyOf':[{'allOf':[{'$ref':'#'}]}]}}", "spec.config.schema"),
            (ValidationTests.Plugin, "{'schema':{'properties':{'a':{'$ref':'http://127.0.0.1:1/s'}}}}", "spec.config.schema"),
        ];
        foreach (var (plugin, config, cause) in cases)
        {
            Assert.Contains(cause, (string)(await rig.Front.CallAsync("PUT", "gateway/v2/interceptor", Front.Interceptor(plugin, config), HttpStatusCode.BadRequest))["msg"]);
        }

        static string Under(string key, string more = "'topic':'t'") => $"{{'recordValue':{{'payload':{{'keySecretId':'{key}'}}}},{more}}}";
    }
}
