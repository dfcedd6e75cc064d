using Confluent.Kafka;

namespace Tickwire.Tests.Clients;

// Real clients and the embedded cluster. They mostly wait, so each has a class of its own, and they run side by side.

public class ConfluentTests
{
    [Fact]
    public async Task AClassicGroupResumesAfterEveryCompression()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new ConfluentClient(), stage);
    }

    [Fact]
    public async Task AGroupOfTheConsumerProtocolResumesAfterEveryCompression()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new ConfluentClient { Protocol = GroupProtocol.Consumer }, stage);
    }

    [Fact]
    public async Task AnIdempotentProducersBatchesCarryItsId()
    {
        await using var stage = await Stage.EmbeddedAsync();
        var stored = await RoundTrip.CheckAsync(new ConfluentClient { Protocol = GroupProtocol.Consumer, IsIdempotent = true }, stage, Compression.Lz4);
        Assert.DoesNotContain(stored, batch => batch.ProducerId < 0);
    }

    [Fact]
    public async Task RecordsArriveWithoutAcknowledgements()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new ConfluentClient { Protocol = GroupProtocol.Consumer, Acks = Acks.None }, stage, Compression.Zstd);
    }
}

public class KcatTests
{
    [SkippableFact]
    public async Task AGroupResumesAfterEveryCompression()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new Kcat(), stage);
    }
}

public class KafkaPythonTests
{
    [SkippableFact]
    public async Task AGroupResumesAfterEveryCompression()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new KafkaPython(), stage);
    }
}

public class KafkaJsTests
{
    [SkippableFact]
    public async Task AGroupResumesAfterEveryCompression()
    {
        await using var stage = await Stage.EmbeddedAsync();
        await RoundTrip.CheckAsync(new KafkaJs(), stage);
    }
}
