using System.Net;
using System.Net.Sockets;
using Confluent.Kafka;
using Tickwire.DevCluster;

namespace Tickwire.Tests.Clients;

public class EmbeddedKafkaTests
{
    [Fact]
    public void BrokersListenOnLoopbackInTheOrderOfTheirIds()
    {
        using var kafka = new EmbeddedKafka(brokers: 2);
        Assert.All(Addresses(kafka), address => Assert.True(IPAddress.IsLoopback(address.Address)));

        using var admin = ConfluentClient.Admin(kafka.BootstrapServers);
        var brokers = admin.GetMetadata(Stage.Patience).Brokers.OrderBy(broker => broker.BrokerId).ToList();
        Assert.Equal([1, 2], brokers.Select(broker => broker.BrokerId));
        Assert.Equal(kafka.BootstrapServers, string.Join(',', brokers.Select(broker => $"{broker.Host}:{broker.Port}")));
    }

    [Fact]
    public void ATopicHasThePartitionsAndLeadersThatItWasGiven()
    {
        using var kafka = new EmbeddedKafka();
        kafka.CreateTopic("trades", partitions: 2);
        kafka.SetLeader("trades", 0, brokerId: 3);
        kafka.SetLeader("trades", 1, brokerId: 1);

        using var admin = ConfluentClient.Admin(kafka.BootstrapServers);
        Assert.Equal([3, 1], admin.GetMetadata("trades", Stage.Patience).Topics[0].Partitions.Select(partition => partition.Leader));
    }

    [Fact]
    public async Task AStoppedBrokerRefusesConnectionsAndComesBackWithItsRecords()
    {
        using var kafka = new EmbeddedKafka(brokers: 1);
        kafka.CreateTopic("trades");
        using var producer = ConfluentClient.Producer(kafka.BootstrapServers);
        await producer.ProduceAsync("trades", new() { Value = "before" });

        kafka.StopBroker(1);
        using var connection = new TcpClient();
        await Assert.ThrowsAsync<SocketException>(() => connection.ConnectAsync(Addresses(kafka)[0]));

        kafka.StartBroker(1);
        await producer.ProduceAsync("trades", new() { Value = "after" });
        using var consumer = ConfluentClient.Consumer(kafka.BootstrapServers, "readers");
        consumer.Assign(new TopicPartitionOffset("trades", 0, 0));
        Assert.Equal(["before", "after"], ConfluentClient.Take(consumer, 2).Select(record => record.Message.Value));
    }

    [Fact]
    public void MistakesAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("brokers", () => new EmbeddedKafka(brokers: 0));

        using var kafka = new EmbeddedKafka(brokers: 2);
        kafka.CreateTopic("trades");
        Assert.Contains("create the topic 'trades'", Assert.Throws<InvalidOperationException>(() => kafka.CreateTopic("trades")).Message);
        Assert.Contains("partition 1 of 'trades'", Assert.Throws<InvalidOperationException>(() => kafka.SetLeader("trades", 1, 1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("id", () => kafka.StopBroker(3));
        Assert.Throws<ArgumentOutOfRangeException>("brokerId", () => kafka.SetLeader("trades", 0, 0));
    }

    [Fact]
    public void ADisposedClusterRefusesCallsAndMayBeDisposedAgain()
    {
        var kafka = new EmbeddedKafka(brokers: 1);
        kafka.Dispose();
        kafka.Dispose();
        Assert.Throws<ObjectDisposedException>(() => kafka.BootstrapServers);
        Assert.Throws<ObjectDisposedException>(() => kafka.CreateTopic("trades"));
    }

    private static IPEndPoint[] Addresses(EmbeddedKafka kafka) => [.. kafka.BootstrapServers.Split(',').Select(IPEndPoint.Parse)];
}
