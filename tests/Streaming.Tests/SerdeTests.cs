using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

public class SerdeTests
{
    private static readonly Sale Sample = new("é", 1, -2);

    [Fact]
    public async Task EachFormatPassesThroughConfluentsClientsAsItsCodecsBytes()
    {
        using var cluster = new Cluster();
        var report = new ExecutionReport { Instrument = { Symbol = "VOD.L" }, LastQty = 100, LastPx = 71.50m };
        await CheckAsync("tagged", Serde.Tagged<Sale>(), Sample, TaggedCodec.ToArray(Sample));
        await CheckAsync("json", Serde.Json<Sale>(), Sample, JsonCodec.ToArray(Sample));
        await CheckAsync("pack", Serde.MessagePack<Sale>(), Sample, MessagePackCodec.ToArray(Sample));
        await CheckAsync("fix", Serde.Fix<ExecutionReport>(), report, FixCodec.ToArray(report));

        async Task CheckAsync<T>(string name, Serde<T> serde, T value, byte[] bytes)
            where T : class
        {
            string topic = cluster.Topic(name);
            using var producer = new ProducerBuilder<T, T>(new ProducerConfig { BootstrapServers = cluster.Servers }).SetKeySerializer(serde).SetValueSerializer(serde).Build();
            await producer.ProduceAsync(topic, new() { Key = value, Value = value });
            await producer.ProduceAsync(topic, new() { Key = value });
            Assert.Equal([bytes, null], cluster.ReadAll(topic).Select(read => read.Message.Value));

            using var consumer = new ConsumerBuilder<T, T>(new ConsumerConfig { BootstrapServers = cluster.Servers, GroupId = "g", FetchWaitMaxMs = 10 }).SetKeyDeserializer(serde).SetValueDeserializer(serde).Build();
            consumer.Assign(new TopicPartitionOffset(topic, 0, 0));
            var first = consumer.Consume(Cluster.Patience).Message;
            Assert.Equal([bytes, bytes], [serde.Serialize(first.Key, default), serde.Serialize(first.Value, default)]);
            Assert.Null(consumer.Consume(Cluster.Patience).Message.Value);
        }
    }

    [Fact]
    public void BadBytesOptionsAndTombstonesReachTheCaller()
    {
        Assert.Throws<WireFormatException>(() => Serde.Tagged<Sale>().Deserialize([], isNull: false, default));
        Assert.Contains("extra", Assert.Throws<WireFormatException>(() => Serde.Json<Sale>(new() { RefuseUnknownMembers = true }).Deserialize("{\"extra\":1}"u8, isNull: false, default)).Message);
        Assert.Throws<InvalidDataException>(() => Serde.Of(Serializers.Int64, Deserializers.Int64).Deserialize([], isNull: true, default));
    }
}
