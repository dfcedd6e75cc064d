using System.Text.Json;

namespace Tickwire.Tests;

/// <summary>Plays real clients' and a real broker's frames to either side of a proxy.</summary>
[Trait("Conformance", "Kafka")]
public class CaptureTests
{
    public static TheoryData<string> RealCaptures => [.. KafkaData.Captures.Cast<object[]>().Select(row => (string)row[0]).Where(name => !name.Contains("mock", StringComparison.Ordinal))];

    [SkippableTheory]
    [MemberData(nameof(RealCaptures))]
    public async Task EveryFramePassesUnchangedButForAddressesAndVersions(string capture)
    {
        foreach (var connection in KafkaData.Cases(capture).GroupBy(line => line.GetProperty("connection").GetInt32()))
        {
            await PlayAsync([.. connection]);
        }
    }

    private static async Task PlayAsync(JsonElement[] lines)
    {
        await using var rig = await Rig.StartAsync();
        var arrived = System.Threading.Channels.Channel.CreateUnbounded<(RawClient Broker, byte[] Frame)>();
        rig.Broker.Script = (side, frame) => arrived.Writer.WriteAsync((side, frame)).AsTask();
        RawClient broker = null;
        foreach (var line in lines)
        {
            byte[] frame = KafkaData.BytesOf(line);
            await (KafkaData.IsRequest(line) ? rig.Client : broker).WriteAsync(RawClient.Framed(frame));
            if (KafkaData.IsRequest(line))
            {
                (broker, byte[] passed) = await arrived.Reader.ReadAsync().AsTask().WaitAsync(Clients.Stage.Patience);
                Assert.Equal(frame, passed);
            }
            else
            {
                Compare(line, frame, await rig.Client.ReadFrameAsync(), rig.Front);
            }
        }
    }

    private static void Compare(JsonElement line, byte[] sent, byte[] received, Front front)
    {
        if (line.GetProperty("apiKey").ValueKind != JsonValueKind.Number)
        {
            Assert.Equal(sent, received);
            return;
        }

        var (key, asked) = (line.GetProperty("apiKey").GetInt16(), line.GetProperty("apiVersion").GetInt16());
        var (_, expected, version) = KafkaFrame.ReadResponse(sent, key, asked);
        expected.Visit(new Readdress(front), version);
        (expected as ApiVersionsResponse)?.ApiKeys.RemoveAll(offer => KafkaMessages.FindApi(offer.ApiKey) is null);
        var actual = KafkaFrame.ReadResponse(received, key, asked).Body;
        if (expected is DescribeConfigsResponse configs)
        {
            // Brokers' settings are compared by their own test.
            configs.Results.RemoveAll(result => result.ResourceType != 2);
            ((DescribeConfigsResponse)actual).Results.RemoveAll(result => result.ResourceType != 2);
        }

        Assert.Equal(expected, actual);
    }

    private sealed class Readdress(Front front) : KafkaEntityVisitor
    {
        public override (string Host, int Port) VisitBroker(int nodeId, string host, int port) => nodeId < 0 ? (host, port) : ("127.0.0.1", front.Server.Started.Router.AddressOf(nodeId).Port);
    }
}
