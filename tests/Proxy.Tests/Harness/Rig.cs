using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Tests;

/// <summary>A fake broker, a proxy in front of it, and a connection through that.</summary>
internal sealed record Rig(FakeBroker Broker, Front Front, RawClient Client) : IAsyncDisposable
{
    public static Task<Rig> StartAsync(params string[] variables) => StartAsync((_, _) => { }, variables);

    public static async Task<Rig> StartAsync(Action<ProxyBuilder, IServiceCollection> configure, params string[] variables)
    {
        var broker = new FakeBroker();
        var front = await Front.StartAsync(broker.Address, configure, variables);
        return new Rig(broker, front, await front.ConnectAsync());
    }

    public static async Task<Rig> WithAsync(string plugin, string config)
    {
        var rig = await StartAsync();
        await rig.Front.InterceptAsync(plugin, config);
        return rig;
    }

    /// <returns>The error of each partition, as <c>topic[index]=ERROR</c>.</returns>
    public async Task<string> ProduceAsync(ProduceRequest request, int version = 9) => Requests.Outcome(await Client.CallAsync<ProduceResponse>(request, version));

    /// <summary>Has the broker answer with some records, and gives the partition as it comes through.</summary>
    public async Task<FetchResponse.PartitionData> FetchAsync(string topic, byte[] records, int version = 12)
    {
        Broker.On<FetchRequest>(fetch => new FetchResponse { Responses = [new() { Topic = fetch.Topics[0].Topic, Partitions = [new() { Records = records }] }] });
        return (await Client.CallAsync<FetchResponse>(Requests.Fetch(topic), version)).Responses.Single().Partitions.Single();
    }

    /// <summary>The records of the last produce that reached the broker.</summary>
    public byte[] Stored => Broker.Got<ProduceRequest>().Last().TopicData[0].PartitionData[0].Records.Value.ToArray();

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Front.DisposeAsync();
        Broker.Dispose();
    }
}
