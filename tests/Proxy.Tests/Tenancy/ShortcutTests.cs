using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>Produce and Fetch, which a virtual cluster maps in runs, and without copying long records.</summary>
public class ShortcutTests
{
    // They lie round the least that is not copied, and the last is where a varint grows.
    private static readonly int[] Sizes = [0, 1, 5000, 65_535, 65_536, 70_000, 2_097_151];

    [Theory]
    [InlineData(8, 11)]
    [InlineData(12, 12)]
    [InlineData(13, 17)]
    public async Task RecordsOfAnySizeKeepTheirBytesAndOrderAmongOtherCalls(int produceVersion, int fetchVersion)
    {
        await using var rig = await StartAsync();
        var (alice, random) = (await rig.ConnectAsync(), new Random(produceVersion));
        await TopicsAsync(alice);
        byte[] noise = new byte[Sizes[^1] + 100];
        random.NextBytes(noise);
        ReadOnlyMemory<byte>?[][] rounds = [.. Enumerable.Range(0, 12).Select(round => random.GetItems(Sizes[..(round == 5 ? ^0 : ^1)], 4).Select(Slice).Append(null).ToArray()), [Slice(Sizes[^1])]];
        rig.Broker.On<FetchRequest>(fetch => new FetchResponse
        {
            Responses = [.. rounds[fetch.MinBytes].Select(records => new FetchResponse.FetchableTopicResponse { Topic = "vc-alice.orders", TopicId = OrdersId, Partitions = [new() { Records = records }] })],
        });

        byte[] frames = [.. rounds.SelectMany((records, round) => (byte[])
        [
            .. alice.Encode(new ProduceRequest { Acks = (short)(round % 2), TopicData = [.. records.Select(Produced)] }, produceVersion),
            .. alice.Encode(new FetchRequest { MinBytes = round, Topics = [new() { Topic = "orders", TopicId = OrdersId, Partitions = [new()] }] }, fetchVersion),
            .. round % 5 == 0 ? alice.Encode(new HeartbeatRequest(), 1) : [],
        ])];
        var (sending, responses) = (alice.WriteAsync(frames), new List<(int Id, IKafkaMessage Body)>());
        while (responses.Count(response => response.Body is FetchResponse) < rounds.Length)
        {
            responses.Add(await alice.ReceiveAsync());
        }

        await sending;
        Assert.Equal(responses.Select(response => response.Id).Order(), responses.Select(response => response.Id));
        Assert.Equal(Digests(rounds.SelectMany(records => records)), Digests(rig.Broker.Got<ProduceRequest>().SelectMany(produce => produce.TopicData).Select(topic => topic.PartitionData[0].Records)));
        Assert.Equal(
            Digests(rounds.SelectMany(records => records)),
            Digests(responses.Select(response => response.Body).OfType<FetchResponse>().SelectMany(fetch => fetch.Responses).Select(topic => topic.Partitions[0].Records)));
        await Clients.Stage.UntilAsync(() => Task.FromResult(rig.Front.Server.Started.Budget.Lent == 0), "the buffers are given back");

        ReadOnlyMemory<byte>? Slice(int size) => noise.AsMemory(random.Next(100), size);

        static ProduceRequest.TopicProduceData Produced(ReadOnlyMemory<byte>? records) => new() { Name = "orders", TopicId = OrdersId, PartitionData = [new() { Records = records }] };

        static List<string> Digests(IEnumerable<ReadOnlyMemory<byte>?> all) =>
            [.. all.Select(records => records is { } bytes ? Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(bytes.Span)) : "null")];
    }

    [Fact]
    public async Task AMovedLeaderIsGivenAtTheProxysAddress()
    {
        await using var rig = await StartAsync();
        rig.Broker.On<ProduceRequest>(_ => new ProduceResponse { NodeEndpoints = [new() { NodeId = rig.Broker.Id, Host = "127.0.0.1", Port = rig.Broker.Port }] });
        var alice = await rig.ConnectAsync();

        var response = await alice.CallAsync<ProduceResponse>(Requests.Produce("orders"), 12);

        Assert.Equal((await alice.CallAsync<MetadataResponse>(Metadata(), 12)).Brokers.Single().Port, response.NodeEndpoints.Single().Port);
        Assert.NotEqual(rig.Broker.Port, response.NodeEndpoints[0].Port);
    }
}
