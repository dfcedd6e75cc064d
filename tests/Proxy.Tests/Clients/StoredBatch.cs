using System.Buffers;
using System.Buffers.Binary;
using System.Net.Sockets;

namespace Tickwire.Tests.Clients;

/// <summary>What a batch's header says in the broker's log, which no client shows.</summary>
internal sealed record StoredBatch(int Partition, long LastOffset, Compression Compression, long ProducerId)
{
    private const short FetchKey = 1;
    private const short FetchVersion = 11;

    /// <summary>Reads, behind the front, the partitions of the stage's topic that the bootstrap servers lead.</summary>
    public static async Task<List<StoredBatch>> FetchAsync(Stage stage)
    {
        using var deadline = new CancellationTokenSource(Stage.Patience);
        List<StoredBatch> batches = [];
        foreach (string server in stage.Upstream.Split(',', StringSplitOptions.TrimEntries))
        {
            var address = new Uri($"tcp://{server}");
            using var connection = new TcpClient();
            await connection.ConnectAsync(address.IdnHost, address.Port, deadline.Token);
            for (int partition = 0; partition < Stage.Partitions; partition++)
            {
                for (long offset = 0; await FetchAsync(connection.GetStream(), stage.PhysicalTopic, partition, offset, deadline.Token) is [.., var last] more; offset = last.LastOffset + 1)
                {
                    batches.AddRange(more);
                }
            }
        }

        Assert.NotEmpty(batches);
        return batches;
    }

    private static async Task<List<StoredBatch>> FetchAsync(Stream broker, string topic, int partition, long offset, CancellationToken deadline)
    {
        var request = new FetchRequest { Topics = [new() { Topic = topic, Partitions = [new() { Partition = partition, FetchOffset = offset, PartitionMaxBytes = 1 << 20 }] }] };
        var output = new ArrayBufferWriter<byte>();
        KafkaFrame.WriteRequest(output, new RequestHeader { RequestApiKey = FetchKey, RequestApiVersion = FetchVersion }, request);
        await broker.WriteAsync(output.WrittenMemory, deadline);

        byte[] length = new byte[sizeof(int)];
        await broker.ReadExactlyAsync(length, deadline);
        byte[] frame = new byte[BinaryPrimitives.ReadInt32BigEndian(length)];
        await broker.ReadExactlyAsync(frame, deadline);

        var response = (FetchResponse)KafkaFrame.ReadResponse(frame, FetchKey, FetchVersion).Body;
        List<StoredBatch> batches = [];
        foreach (var batch in new RecordBatchReader(response.Responses[0].Partitions[0].Records.GetValueOrDefault().Span))
        {
            batches.Add(new StoredBatch(partition, batch.LastOffset, batch.Compression, batch.ProducerId));
        }

        return batches;
    }
}
