using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Tenancy;

/// <summary>Each client's round trip in a virtual cluster. The Java clients need a real broker.</summary>
public class TenantClientTests
{
    /// <summary>They mostly wait for rebalances, so they run side by side.</summary>
    [Fact]
    public Task ConfluentResumesInBothKindsOfGroup() =>
        Task.WhenAll(Task.Run(() => CheckAsync(new ConfluentClient())), Task.Run(() => CheckAsync(new ConfluentClient { Protocol = GroupProtocol.Consumer, IsIdempotent = true })));

    [SkippableFact]
    public Task KcatKafkaPythonAndKafkaJsResume()
    {
        KafkaClient[] clients = [new Kcat(), new KafkaPython(), new KafkaJs()];
        Array.ForEach(clients, client => client.Require());
        return Task.WhenAll(clients.Select(CheckAsync));
    }

    private static async Task CheckAsync(KafkaClient client)
    {
        await using var stage = await Stage.EmbeddedTenantAsync();
        await RoundTrip.CheckAsync(client, stage, Compression.None, Compression.Gzip);
    }
}
