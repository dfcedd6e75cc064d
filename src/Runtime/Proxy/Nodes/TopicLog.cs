using System.Buffers;
using System.Text;

namespace Tickwire.Proxy;

/// <summary>A record of one of the proxy's own topics.</summary>
internal readonly record struct LogRecord(string Key, byte[]? Value);

/// <summary>The first partition of one of the proxy's own topics, which is made when it is first needed.</summary>
/// <param name="cluster">Where it is.</param>
/// <param name="topic">Its name.</param>
/// <param name="isKept">Whether the last record of each key is kept for ever, and read from the start. Otherwise only new records matter.</param>
internal sealed class TopicLog(Cluster cluster, string topic, bool isKept) : IDisposable
{
    private const int TimeoutMs = 8000;
    private const int RecordsInABatch = 100;

    private readonly SemaphoreSlim _turn = new(1);
    private BrokerClient? _leader;
    private long? _next;

    public string Place => $"the topic {topic} of the {cluster.Name} cluster";

    /// <exception cref="IOException">They may not have been stored.</exception>
    public Task AppendAsync(IEnumerable<LogRecord> records, CancellationToken cancellation) => UseAsync(
        async (leader, patience) =>
        {
            foreach (var batch in records.Chunk(RecordsInABatch))
            {
                var request = new ProduceRequest { Acks = -1, TimeoutMs = TimeoutMs, TopicData = [new() { Name = topic, PartitionData = [new() { Records = BatchOf(batch) }] }] };
                Check((await leader.SendAsync<ProduceResponse>(request, patience, highestVersion: 7)).Responses is [{ PartitionResponses: [var result] }] ? result.ErrorCode : null);
            }
        },
        cancellation);

    /// <summary>Shows a reader the records that have come since the last call.</summary>
    /// <exception cref="IOException">Some may not have been read.</exception>
    public Task ReadAsync(Action<LogRecord> read, CancellationToken cancellation) => UseAsync(
        async (leader, patience) =>
        {
            for (long end = long.MaxValue; (_next ??= await FirstOffsetAsync(leader, patience)) < end;)
            {
                var request = new FetchRequest { Topics = [new() { Topic = topic, Partitions = [new() { FetchOffset = _next.Value, PartitionMaxBytes = 1024 * 1024 }] }] };
                var partition = (await leader.SendAsync<FetchResponse>(request, patience, highestVersion: 11)).Responses is [{ Partitions: [var only] }] ? only : null;
                _next = (KafkaError?)partition?.ErrorCode == KafkaError.OffsetOutOfRange ? null : _next;
                Check(partition?.ErrorCode);
                end = Show(partition!.Records.GetValueOrDefault().Span, read) ? partition.HighWatermark : 0;
            }
        },
        cancellation);

    public void Dispose()
    {
        _leader?.Dispose();
        _turn.Dispose();
    }

    private static void Check(short? error)
    {
        if (error != 0)
        {
            throw new IOException(error is null ? "The broker's answer has no result." : $"The broker answered {((KafkaError)error).WireName}.");
        }
    }

    private static ReadOnlyMemory<byte> BatchOf(LogRecord[] records)
    {
        using var builder = new RecordBatchBuilder();
        var output = new ArrayBufferWriter<byte>();
        builder.Begin(default);
        Array.ForEach(records, record => builder.Add(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), Encoding.UTF8.GetBytes(record.Key), record.Value, isValueNull: record.Value is null));
        builder.WriteTo(output);
        return output.WrittenMemory;
    }

    /// <returns>Whether there were any new ones.</returns>
    private bool Show(ReadOnlySpan<byte> batches, Action<LogRecord> read)
    {
        using var buffer = new RecordBuffer();
        long? from = _next;
        foreach (var batch in new RecordBatchReader(batches))
        {
            foreach (var record in batch.ReadRecords(buffer))
            {
                if (record.Offset >= _next && !batch.IsControl)
                {
                    read(new LogRecord(Encoding.UTF8.GetString(record.Key), record.IsValueNull ? null : record.Value.ToArray()));
                }
            }

            _next = Math.Max(_next.GetValueOrDefault(), batch.LastOffset + 1);
        }

        return _next != from;
    }

    private async Task UseAsync(Func<BrokerClient, CancellationToken, Task> use, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(2 * TimeoutMs);
        try
        {
            await use(_leader ??= await ConnectAsync(patience.Token), patience.Token);
        }
        catch (Exception error) when (Link.IsLoss(error) || error is WireFormatException)
        {
            // The topic may have been made anew meanwhile, so a kept one is read again from its start.
            _leader?.Dispose();
            (_leader, _next) = (null, null);
            throw new IOException($"Cannot use {Place}. {(error is OperationCanceledException ? "It does not answer." : error.Message)}", error);
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task<long> FirstOffsetAsync(BrokerClient leader, CancellationToken cancellation)
    {
        const long Earliest = -2, Latest = -1;
        var request = new ListOffsetsRequest { ReplicaId = -1, Topics = [new() { Name = topic, Partitions = [new() { Timestamp = isKept ? Earliest : Latest }] }] };
        var partition = (await leader.SendAsync<ListOffsetsResponse>(request, cancellation, highestVersion: 2)).Topics is [{ Partitions: [var only] }] ? only : null;
        Check(partition?.ErrorCode);
        return partition!.Offset;
    }

    private async Task<BrokerClient> ConnectAsync(CancellationToken cancellation) =>
        await cluster.ConnectAsync(await new TopicMaker(cluster, topic, isKept).FindLeaderAsync(cancellation), logsIn: true, cancellation);
}
