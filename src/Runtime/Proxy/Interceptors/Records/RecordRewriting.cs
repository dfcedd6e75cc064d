using System.Buffers;

namespace Tickwire.Proxy;

/// <summary>Runs a <see cref="RecordRewriter"/> over the partitions of a request or a response. Whatever it cannot read is refused.</summary>
internal static class RecordRewriting
{
    public static readonly Refusal Legacy = new(KafkaError.UnsupportedForMessageFormat, "These records are in a format from before Kafka 0.11, which the proxy cannot rewrite.");

    public static readonly Refusal CutShort = Corrupt("The records end in part of a batch.");

    private static readonly Refusal UnknownTopic = new(KafkaError.UnknownTopicId, "No topic has this id.");

    public static void Produced(KafkaCall call, ProduceRequest request, Func<KafkaCall, string, RecordRewriter?> choose)
    {
        Dictionary<object, Refusal>? refusals = null;
        foreach (var topic in request.TopicData)
        {
            string? name = call.TopicName(topic.Name, topic.TopicId);
            var rewriter = name is null ? null : choose(call, name);
            foreach (var partition in name is null || rewriter is not null ? topic.PartitionData : [])
            {
                var records = partition.Records;
                if (Rewrite(call, name, ref records, rewriter, Direction.Produced) is { } refusal)
                {
                    (refusals ??= new(ReferenceEqualityComparer.Instance))[partition] = refusal;
                }

                partition.Records = records;
            }
        }

        if (refusals is not null)
        {
            call.Refuse(part => refusals.GetValueOrDefault(part.Item));
        }
    }

    public static void Fetched(KafkaCall call, IKafkaMessage response, Func<KafkaCall, string, RecordRewriter?> choose, bool passesLegacy)
    {
        foreach (var partition in FetchedPartition.In(call, response))
        {
            var rewriter = partition.Topic is null ? null : choose(call, partition.Topic);
            if (partition.Topic is null || rewriter is not null)
            {
                var records = partition.Records;
                partition.Replace(Rewrite(call, partition.Topic, ref records, rewriter, passesLegacy ? Direction.FetchedOrLegacy : Direction.Fetched), records);
            }
        }
    }

    public static Refusal Corrupt(string cause) => new(KafkaError.CorruptMessage, cause);

    private static Refusal? Rewrite(KafkaCall call, string? topic, ref ReadOnlyMemory<byte>? records, RecordRewriter? rewriter, Direction direction)
    {
        if (records is not { IsEmpty: false } bytes)
        {
            return null;
        }

        var output = call.Workbench.Output;
        Refusal? refusal;
        try
        {
            output.GetSpan(bytes.Length + (bytes.Length / 4));
            refusal = rewriter is null ? UnknownTopic : RewriteBatches(call, bytes.Span, rewriter, direction);
        }
        catch (WireFormatException error)
        {
            refusal = Corrupt(error.Message);
        }

        // A consumer gets the batches before the refused one, and the error when it asks for that one.
        records = output.Take();
        if (refusal is null || (direction != Direction.Produced && !records.Value.IsEmpty))
        {
            return null;
        }

        call.Audit($"Refused records of '{topic}': {refusal.Message}");
        return refusal;
    }

    private static Refusal? RewriteBatches(KafkaCall call, ReadOnlySpan<byte> records, RecordRewriter rewriter, Direction direction)
    {
        var batches = new RecordBatchReader(records);
        while (batches.MoveNext())
        {
            var batch = batches.Current;
            bool isLegacy = batch.Magic < 2;
            if (isLegacy ? direction == Direction.FetchedOrLegacy : batch.IsControl && direction != Direction.Produced)
            {
                call.Workbench.Output.Write(batch.Bytes);
            }
            else if ((isLegacy ? Legacy : RewriteBatch(call.Workbench, batch, rewriter, direction)) is { } refusal)
            {
                return refusal;
            }

            if (call.Workbench.Output.Length > call.Connection.Services.Settings.MaxFrameBytes)
            {
                return new Refusal(KafkaError.MessageTooLarge, $"The rewritten records are past {ProxySettings.MaxFrameBytesName}.");
            }
        }

        // A fetch may end in part of a batch, which is dropped: the consumer asks for it again.
        return direction == Direction.Produced && batches.Consumed < records.Length ? CutShort : null;
    }

    private static Refusal? RewriteBatch(Workbench workbench, RecordBatch batch, RecordRewriter rewriter, Direction direction)
    {
        // A new checksum would hide damage from whoever checks next.
        if (!batch.HasValidCrc)
        {
            return Corrupt($"The batch at offset {batch.BaseOffset} does not match its CRC.");
        }

        var builder = workbench.Builder;
        builder.BeginLike(batch);
        foreach (var record in batch.ReadRecords(workbench.Buffer))
        {
            if (rewriter(record, builder) is { } refusal)
            {
                return refusal;
            }
        }

        if (direction == Direction.Produced && builder.Count != batch.RecordCount)
        {
            throw new InvalidOperationException($"A rewriter made {builder.Count} records of {batch.RecordCount} produced ones.");
        }

        builder.WriteTo(workbench.Output);
        return null;
    }

    private enum Direction
    {
        Produced,
        Fetched,
        FetchedOrLegacy,
    }
}
