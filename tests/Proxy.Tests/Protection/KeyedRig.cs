using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests.Protection;

/// <summary>A proxy with a key file and a clock of its own, in front of a fake broker. Only the topic "open" is decrypted.</summary>
internal sealed class KeyedRig : IAsyncDisposable
{
    public const string Payload = "{'recordValue':{'payload':{'keySecretId':'main'}}}";

    private readonly Scratch _folder = new();
    private ReadOnlyMemory<byte> _served;

    public Rig Rig { get; private set; }

    public Front Front => Rig.Front;

    public FakeTimeProvider Clock { get; } = new();

    public string KeyFile { get; private set; }

    public static async Task<KeyedRig> StartAsync(string? encrypt = Payload, string plugin = "EncryptPlugin", string? keyFile = null, params string[] variables)
    {
        var rig = new KeyedRig();
        rig.KeyFile = keyFile ?? rig._folder["keys.json"];
        rig.Rig = await Rig.StartAsync((_, services) => services.AddSingleton<TimeProvider>(rig.Clock), [$"GATEWAY_KEY_FILE={rig.KeyFile}", .. variables]);
        rig.Rig.Broker.On<FetchRequest>(fetch => new FetchResponse { Responses = [new() { Topic = fetch.Topics[0].Topic, Partitions = [new() { Records = rig._served }] }] });
        await (encrypt is null ? Task.CompletedTask : rig.EncryptAsync(encrypt, plugin));
        await rig.DecryptAsync();
        return rig;
    }

    /// <summary>Writes the settings that encrypt some fields of the value.</summary>
    public static string Fields(string names, string more = "") =>
        $"{{'recordValue':{{'fields':[{string.Join(',', names.Split(' ').Select(name => $"{{'fieldName':'{name}','keySecretId':'main'}}"))}]}}{more}}}";

    public Task EncryptAsync(string config, string plugin = "EncryptPlugin") => Front.InterceptAsync(plugin, config, "encrypt");

    public Task DecryptAsync(string more = "") => Front.InterceptAsync("DecryptPlugin", $"{{'topic':'open'{more}}}", "decrypt");

    public async Task<ProduceResponse.PartitionProduceResponse> ProduceAsync(byte[] batch, string topic = "t") =>
        (await Rig.Client.CallAsync<ProduceResponse>(Requests.Produce(topic, batch), 9)).Responses.Single().PartitionResponses.Single();

    /// <returns>What the broker gets.</returns>
    public async Task<List<Item>> StoreAllAsync(IEnumerable<Item> items)
    {
        var outcome = await ProduceAsync(Item.Batch(items));
        Assert.True(outcome.ErrorCode == 0, outcome.ErrorMessage);
        return Item.In(Rig.Stored);
    }

    public async Task<Item> StoreAsync(Item item) => (await StoreAllAsync([item])).Single();

    /// <returns>Why the record does not reach the broker.</returns>
    public async Task<string> RefusalAsync(Item item, KafkaError error = KafkaError.InvalidRecord)
    {
        int before = Rig.Broker.Received.Count;
        var outcome = await ProduceAsync(Item.Batch([item]));
        Assert.Equal((error, before), ((KafkaError)outcome.ErrorCode, Rig.Broker.Received.Count));
        return outcome.ErrorMessage;
    }

    public async Task<(KafkaError Error, List<Item> Items)> FetchAsync(byte[] batches, string topic = "open")
    {
        _served = batches;
        var partition = (await Rig.Client.CallAsync<FetchResponse>(Requests.Fetch(topic), 12)).Responses.Single().Partitions.Single();
        return ((KafkaError)partition.ErrorCode, Item.In(partition.Records));
    }

    public async Task<List<Item>> ReadAllAsync(IEnumerable<Item> stored, string topic = "open")
    {
        var (error, items) = await FetchAsync(Item.Batch(stored), topic);
        Assert.True(error == KafkaError.None, $"{error}: {Front.Log.LastOrDefault()}");
        return items;
    }

    public async Task<Item> ReadAsync(Item stored, string topic = "open") => (await ReadAllAsync([stored], topic)).Single();

    public async Task DoesNotOpenAsync(Item stored, KafkaError expected = KafkaError.CorruptMessage)
    {
        var (error, items) = await FetchAsync(Item.Batch([stored]));
        Assert.Equal((expected, 0), (error, items.Count));
    }

    /// <summary>Checks that the broker gets no "hush", and that a reader in scope gets the same bytes back.</summary>
    /// <returns>What the broker gets.</returns>
    public async Task<Item> HidesAsync(Item item)
    {
        Assert.Contains("hush", item.ToString());
        var stored = await StoreAsync(item);
        Assert.DoesNotContain("hush", stored.ToString());
        Assert.Equal(item.ToString(), (await ReadAsync(stored)).ToString());
        return stored;
    }

    public async ValueTask DisposeAsync()
    {
        Assert.DoesNotContain(Front.Log, line => line.Contains("hush", StringComparison.Ordinal));
        await Rig.DisposeAsync();
        _folder.Dispose();
    }
}
