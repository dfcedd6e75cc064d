using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tickwire.Proxy.Protection;

namespace Tickwire.Tests.Protection;

public class KeyFileTests
{
    private const string ByKey = "{'recordValue':{'payload':{'keySecretId':'user-{{record.key}}'}}}";

    private static readonly string Fixtures = Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures");

    [Fact]
    public async Task TheFirstFormatsOfRecordsAndOfTheKeyFileStillOpen()
    {
        await using var rig = await KeyedRig.StartAsync(encrypt: null, keyFile: Path.Combine(Fixtures, "keys-format1.json"));
        var cases = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, byte[]>>>(File.ReadAllBytes(Path.Combine(Fixtures, "records-format1.json")));
        Assert.Equal(["whole", "json", "messagePack", "fix", "tagged"], cases.Keys);
        foreach (var batches in cases.Values)
        {
            Assert.Equal(Item.In(batches["plain"]).Single().ToString(), (await rig.FetchAsync(batches["stored"])).Items.Single().ToString());
        }
    }

    [Fact]
    public async Task OnlyARecordMakesTheFileAndOnlyItsOwnerCanReadIt()
    {
        await using var rig = await KeyedRig.StartAsync();
        await rig.Front.CallAsync("PUT", "gateway/v2/interceptor?dryMode=true", Front.Interceptor("EncryptPlugin", KeyedRig.Payload));
        await rig.Front.CallAsync("POST", "gateway/v2/key/main/rotate", expected: HttpStatusCode.NotFound);
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(rig.KeyFile)));

        await rig.StoreAsync("a");
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(rig.KeyFile) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public async Task RecordsFromBeforeARotationOrARestartOpen()
    {
        using var folder = new Scratch();
        List<Item> stored = [];
        string[] storage = ["GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={folder["resources.json"]}"];
        await using (var first = await KeyedRig.StartAsync(keyFile: folder["keys.json"], variables: storage))
        {
            stored.AddRange([await first.StoreAsync("0"), await first.StoreAsync("1")]);
            first.Clock.Advance(TimeSpan.FromHours(1));
            stored.Add(await first.StoreAsync("2"));
            Assert.Equal(2, (int)(await first.Front.CallAsync("POST", "gateway/v2/key/main/rotate?dryMode=true"))["version"]);
            Assert.Equal(2, (int)(await first.Front.CallAsync("POST", "gateway/v2/key/main/rotate"))["version"]);
            stored.Add(await first.StoreAsync("3"));
        }

        await using var second = await KeyedRig.StartAsync(encrypt: null, keyFile: folder["keys.json"], variables: storage);
        stored.Add(await second.StoreAsync("4"));
        Assert.Equal(["0", "1", "2", "3", "4"], (await second.ReadAllAsync(stored)).Select(item => item.Text));
        Assert.Equal([1, 1, 1, 2, 2], stored.Select(item => MasterKey.VersionOf(KeyOf(item).Bytes)));
        Assert.Equal(4, stored.Select(KeyOf).Distinct().Count());

        await using var stranger = await KeyedRig.StartAsync();
        await stranger.DoesNotOpenAsync(stored[0]);
    }

    [Fact]
    public async Task ADataKeyIsReplacedOnceItIsWornOut()
    {
        var (cache, key) = (new KeyCache(TimeSpan.MaxValue, TimeProvider.System), new DataKey(new byte[16], null));
        await cache.FindOrLoad("k", () => Task.FromResult(new KeyOutcome(key, null)));
        key.CountUses(DataKey.MostUses - 1);
        Assert.True(cache.Find("k") is not null);
        key.Seal(1, 0, [], [], new byte[Gcm.TagSize]);
        Assert.True(cache.Find("k") is null);
    }

    [Fact]
    public async Task NodesThatShareTheFileLoseNoKey()
    {
        using var folder = new Scratch();
        await using KeyedRig one = await KeyedRig.StartAsync(ByKey, keyFile: folder["keys.json"]), two = await KeyedRig.StartAsync(ByKey, keyFile: folder["keys.json"]);
        var stored = await Task.WhenAll(one.StoreAllAsync(Users(0, 20)), two.StoreAllAsync(Users(10, 20)));

        Assert.Equal(30, JsonNode.Parse(File.ReadAllText(one.KeyFile))["keys"].AsArray().Count);
        Assert.Equal(Users(0, 20).Select(item => item.Text), (await two.ReadAllAsync(stored[0])).Select(item => item.Text));
        Assert.Equal(Users(10, 20).Select(item => item.Text), (await one.ReadAllAsync(stored[1])).Select(item => item.Text));
    }

    [Fact]
    public async Task RecordsMakeKeysOnlySoFastAndOnlySoMany()
    {
        await using var rig = await KeyedRig.StartAsync(ByKey[..^1] + ",'kmsConfig':{'maxCallsPerSecond':5}}");
        Assert.Equal((short)KafkaError.KafkaStorageError, (await rig.ProduceAsync(Item.Batch(Users(0, 8)))).ErrorCode);
        Assert.Equal(5, (await rig.Front.CallAsync("GET", "gateway/v2/key")).AsArray().Count);
        rig.Clock.Advance(TimeSpan.FromSeconds(1));
        await rig.StoreAllAsync(Users(0, 8));

        var keys = Enumerable.Range(0, KeyFile.Capacity).Select(index => new { id = $"user-{index}", version = 1, secret = new byte[32] });
        File.WriteAllText(rig.KeyFile, JsonSerializer.Serialize(new { format = 1, keys }));
        Assert.Contains("records can add no more", await rig.RefusalAsync(Users(KeyFile.Capacity, 1).Single()));
        await rig.StoreAllAsync(Users(100, 1));
    }

    [Fact]
    public async Task AKeyThatCannotBeStoredIsNotUsedAndADamagedFileIsLeftAlone()
    {
        await using var rig = await KeyedRig.StartAsync();
        Directory.CreateDirectory(rig.KeyFile + ".new");
        await rig.RefusalAsync("hush", KafkaError.KafkaStorageError);
        Directory.Delete(rig.KeyFile + ".new");

        foreach (var (content, cause) in new[] { ("", "not valid JSON"), ("""{"format":2}""", "reads 1"), ("""{"format":1,"keys":[{"id":"a","version":1,"secret":"hush"}]}""", "must be 32 bytes") })
        {
            File.WriteAllText(rig.KeyFile, content);
            rig.Clock.Advance(TimeSpan.FromSeconds(1));
            await rig.RefusalAsync("hush", KafkaError.KafkaStorageError);
            Assert.Contains(cause, (string)(await rig.Front.CallAsync("PUT", "gateway/v2/interceptor", Front.Interceptor("DecryptPlugin", "{}"), HttpStatusCode.BadRequest))["msg"]);
            Assert.Equal(content, File.ReadAllText(rig.KeyFile));
        }
    }

    [Fact]
    public async Task AFileThatHasGoneIsNotMadeAfresh()
    {
        await using var rig = await KeyedRig.StartAsync();
        var stored = await rig.StoreAsync("a");
        File.Move(rig.KeyFile, rig.KeyFile + ".away");
        rig.Clock.Advance(TimeSpan.FromHours(1));
        await rig.RefusalAsync("hush", KafkaError.KafkaStorageError);
        await rig.DoesNotOpenAsync(stored, KafkaError.KafkaStorageError);

        File.Move(rig.KeyFile + ".away", rig.KeyFile);
        rig.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal("a", (await rig.ReadAsync(stored)).Text);
    }

    [Fact]
    public async Task ABatchInFlightDoesNotOvertakeOneThatWasRefusedForItsKey()
    {
        await using var rig = await KeyedRig.StartAsync();
        Directory.CreateDirectory(rig.KeyFile + ".new");
        Assert.Equal(KafkaError.KafkaStorageError, await SendAsync(sequence: 0));
        Directory.Delete(rig.KeyFile + ".new");
        rig.Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(KafkaError.KafkaStorageError, await SendAsync(sequence: 1));
        Assert.Equal([KafkaError.None, KafkaError.None, KafkaError.None], [await SendAsync(1, producer: 8), await SendAsync(0), await SendAsync(1)]);

        async Task<KafkaError> SendAsync(int sequence, long producer = 7) =>
            (KafkaError)(await rig.ProduceAsync(Item.Batch(["a"], new() { ProducerId = producer, ProducerEpoch = 0, BaseSequence = sequence }))).ErrorCode;
    }

    internal static WrappedKey KeyOf(Item stored) => Envelope.Read(stored.Envelope, last: null, out _).Keys.Single();

    private static IEnumerable<Item> Users(int first, int count) => Enumerable.Range(first, count).Select(index => new Item(Item.Utf8($"of {index}"), Item.Utf8($"{index}")));
}
