namespace Tickwire.Tests;

public class HeaderTests
{
    private const string Injection = "DynamicHeaderInjectionPlugin";
    private const string Removal = "safeguard.MessageHeaderRemovalPlugin";

    public static TheoryData<Compression> Compressions => [.. Enum.GetValues<Compression>()];

    [Theory]
    [MemberData(nameof(Compressions))]
    public async Task InjectionKeepsEverythingElseInABatch(Compression compression)
    {
        await using var rig = await Rig.WithAsync(Injection, "{'topic':'t.*','headers':{'who':'{{user}}@{{userIp}} as {{clientId}}'}}");
        rig.Client.ClientId = "{{uuid}}";

        await rig.ProduceAsync(Requests.Produce("t", Requests.Batch(new RecordBatchOptions { Compression = compression, ProducerId = 7, BaseSequence = 40, IsTransactional = true }, "a;x=1;who=forged", "null")));

        Assert.Equal(["a;x=1;who=anonymous@127.0.0.1 as {{uuid}}", "null;who=anonymous@127.0.0.1 as {{uuid}}"], Requests.Read(rig.Stored));
        var batches = new RecordBatchReader(rig.Stored);
        batches.MoveNext();
        Assert.Equal((compression, 7, 40, true), (batches.Current.Compression, batches.Current.ProducerId, batches.Current.BaseSequence, batches.Current.IsTransactional));

        await rig.ProduceAsync(Requests.Produce("other", Requests.Batch("a")));
        Assert.Equal(["a"], Requests.Read(rig.Stored));
    }

    [Fact]
    public async Task RecordsThatCannotBeRewrittenAreRefused()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_MAX_INFLATED_BYTES=5000");
        await rig.Front.InterceptAsync(Injection, "{'headers':{'a':'b'}}");
        byte[] good = Requests.Batch("value");
        byte[] legacy = Convert.FromHexString("0000000000000000" + "0000000E" + "A7EC6803" + "0000" + "FFFFFFFF" + "FFFFFFFF");

        Assert.Equal("t[0]=CORRUPT_MESSAGE", await rig.ProduceAsync(Requests.Produce("t", [.. good[..^2], 0, 0])));
        Assert.Equal("t[0]=CORRUPT_MESSAGE", await rig.ProduceAsync(Requests.Produce("t", [.. good, .. good[..^1]])));
        Assert.Equal("t[0]=CORRUPT_MESSAGE", await rig.ProduceAsync(Requests.Produce("t", Requests.Batch(new RecordBatchOptions { Compression = Compression.Gzip }, new string('x', 6000)))));
        Assert.Equal("t[0]=UNSUPPORTED_FOR_MESSAGE_FORMAT", await rig.ProduceAsync(Requests.Produce("t", legacy), version: 1));
        Assert.Empty(rig.Broker.Received);
    }

    [Fact]
    public async Task RemovalKeepsOffsetsAndMarkersAndDropsAPartialBatch()
    {
        await using var rig = await Rig.WithAsync(Removal, "{'headerKeyRegex':'secret.*'}");
        using var builder = new RecordBatchBuilder();
        builder.Begin(new() { BaseOffset = 10, Compression = Compression.Lz4 });
        builder.Add(1, [], "a"u8, offset: 13);
        builder.AddHeader("secret-1"u8, "s"u8);
        builder.AddHeader("not-secret"u8, "n"u8);
        byte[] marker = Requests.Batch(new RecordBatchOptions { BaseOffset = 14, IsControl = true }, "m;secret=kept");

        var partition = await rig.FetchAsync("t", [.. Requests.Bytes(builder), .. marker, .. Requests.Batch("b;secret=s")[..^1]]);

        Assert.Equal(["a;not-secret=n", "m;secret=kept"], Requests.Read(partition.Records));
        Assert.True(partition.Records.Value.Span.EndsWith(marker));
        var batches = new RecordBatchReader(partition.Records.Value.Span);
        batches.MoveNext();
        Assert.Equal((10, 13), (batches.Current.BaseOffset, batches.Current.LastOffset));
    }

    [Fact]
    public async Task AConsumerGetsWhatComesBeforeADamagedBatchAndThenTheError()
    {
        await using var rig = await Rig.WithAsync(Removal, "{'headerKeyRegex':'secret'}");
        byte[] damaged = [.. Requests.Batch("b;secret=s")[..^1], 0];

        var first = await rig.FetchAsync("t", [.. Requests.Batch("a"), .. damaged]);
        var second = await rig.FetchAsync("t", damaged);

        Assert.Equal((0, "a"), (first.ErrorCode, Requests.Read(first.Records).Single()));
        Assert.Equal((2, 0), (second.ErrorCode, second.Records.Value.Length));
    }

    [Fact]
    public async Task ShareConsumersLoseTheHeadersToo()
    {
        await using var rig = await Rig.WithAsync(Removal, "{'topic':'t','headerKeyRegex':'secret'}");
        var id = rig.Broker.Topics["t"] = Guid.NewGuid();
        rig.Broker.On<ShareFetchRequest>(_ => new ShareFetchResponse { Responses = [new() { TopicId = id, Partitions = [new() { Records = Requests.Batch("a;secret=s"), AcquiredRecords = [new()] }] }] });

        var partition = (await rig.Client.CallAsync<ShareFetchResponse>(new ShareFetchRequest(), 1)).Responses[0].Partitions[0];

        Assert.Equal(["a"], Requests.Read(partition.Records));
        Assert.Single(partition.AcquiredRecords);
    }

    [Fact]
    public async Task ARealClientSeesWhatBothDo()
    {
        await using var stage = await Clients.Stage.EmbeddedAsync();
        await stage.Front.InterceptAsync(Injection, "{'headers':{'added':'{{vcluster}}','gone':'x'}}", "in");
        await stage.Front.InterceptAsync(Removal, "{'headerKeyRegex':'gone'}", "out");
        await stage.Front.InterceptAsync("AuditPlugin", "{}", "audit");
        await stage.Front.InterceptAsync("chaos.SimulateLeaderElectionsErrorsPlugin", "{'rateInPercent':30}", "chaos");
        using var producer = Clients.ConfluentClient.Producer(stage.BootstrapServers, config => (config.EnableIdempotence, config.RetryBackoffMs, config.RetryBackoffMaxMs) = (true, 5, 10));
        using var consumer = Clients.ConfluentClient.Consumer(stage.BootstrapServers, stage.Group, config => config.FetchErrorBackoffMs = 10);

        await producer.ProduceAsync(new Confluent.Kafka.TopicPartition(stage.Topic, 1), new() { Value = "v" });
        consumer.Assign(new Confluent.Kafka.TopicPartitionOffset(stage.Topic, 1, 0));

        var header = (await Task.Run(() => Clients.ConfluentClient.Take(consumer, 1)))[0].Message.Headers.Single();
        Assert.Equal(("added", "passthrough"), (header.Key, System.Text.Encoding.UTF8.GetString(header.GetValueBytes())));
        await stage.Front.LogsAsync($"{stage.Topic}[1]");
    }
}
