using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Tenancy;

/// <summary>Two virtual clusters that each have <c>orders</c>, seen by real clients.</summary>
public class WalkthroughTests
{
    [Fact]
    public async Task AliceAndBobEachHaveTheirOrders()
    {
        await using var stage = await Stage.EmbeddedAsync(Entrance.Variables);

        // The embedded cluster has no CreateTopics, and creates a topic that is asked about.
        await WalkAsync(stage, "", admin => Task.FromResult(admin.GetMetadata("orders", Stage.Patience)));
    }

    [SkippableFact]
    public async Task AliceAndBobEachHaveTheirOrdersOnARealBroker()
    {
        await using var stage = await Stage.RealAsync(Entrance.Variables);
        string run = $"-{Guid.NewGuid():N}";
        await WalkAsync(stage, run, admin => admin.CreateTopicsAsync([new() { Name = "orders", NumPartitions = 1, ReplicationFactor = 1 }]));

        using var direct = ConfluentClient.Admin(stage.Upstream);
        await direct.DeleteTopicsAsync([$"vc-alice{run}.orders", $"vc-bob{run}.orders"]);
    }

    private static async Task WalkAsync(Stage stage, string run, Func<IAdminClient, Task> create)
    {
        Entrance alice = await Entrance.EnrolAsync(stage.Front, "vc-alice" + run, "alice"), bob = await Entrance.EnrolAsync(stage.Front, "vc-bob" + run, "bob");
        using IAdminClient asAlice = ConfluentClient.Admin(alice), asBob = ConfluentClient.Admin(bob), direct = ConfluentClient.Admin(stage.Upstream);

        await CreateAsync(asAlice);
        Assert.Equal(["orders"], List(asAlice));
        Assert.Empty(List(asBob));

        await CreateAsync(asBob);
        Assert.Equal(["orders"], List(asBob));
        Assert.Equal([$"vc-alice{run}.orders", $"vc-bob{run}.orders"], List(direct).Where(topic => topic.EndsWith($"{run}.orders", StringComparison.Ordinal)));

        // With one name for their groups too, each would get none or the other's record if anything were shared.
        Assert.Equal(["0 alice", "0 bob"], await Task.WhenAll(Task.Run(() => EchoAsync(alice)), Task.Run(() => EchoAsync(bob))));

        async Task CreateAsync(IAdminClient admin)
        {
            await create(admin);
            await Stage.UntilAsync(() => Task.FromResult(List(admin).Length > 0), "the topic is listed");
        }
    }

    private static string[] List(IAdminClient admin) => [.. admin.GetMetadata(Stage.Patience).Topics.Select(topic => topic.Topic).Order()];

    private static async Task<string> EchoAsync(Entrance entrance)
    {
        using var producer = ConfluentClient.Producer(entrance);
        using var consumer = ConfluentClient.Consumer(entrance, "readers");
        await producer.ProduceAsync(new TopicPartition("orders", 0), new() { Value = entrance.User });
        consumer.Subscribe("orders");
        var record = ConfluentClient.Take(consumer, 1)[0];
        consumer.Commit(record);
        return $"{record.Offset.Value} {record.Message.Value}";
    }
}
