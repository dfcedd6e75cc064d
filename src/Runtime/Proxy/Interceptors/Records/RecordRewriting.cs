using System.Buffers;

namespace Tickwire.Proxy;

/// <summary>Runs a <see cref="RecordRewriter"/> over the partitions of a request or a response. Whatever it cannot read is refused.</summary>
internal static class RecordRewriting
{
    public static readonly Refusal Legacy = new(KafkaError.UnsupportedForMessageFormat, "These records are in a format from before Kafka 0.11, which the proxy cannot rewrite.");

    public static readonly Refusal CutShort = Corrupt("The records end in part of a batch.");

    private static readonly Refusal UnknownTopic = new(KafkaError.UnknownTopicId, "No topic has this id.");

    public static async ValueTask Produced(KafkaCall call, ProduceRequest request, Func<KafkaCall, string, RecordRewriter?> choose)
    {
        Dictionary<object, Refusal>? refusals = null;
        foreach (var topic in request.TopicData)
        {
            string? name = call.TopicName(topic.Name, topic.TopicId);
            var rewriter = name is null ? null : choose(call, name);
            if (name is not null && rewriter is null)
            {
                continue;
            }

            foreach (var partition in topic.PartitionData)
            {
                var (order, place) = (call.Workbench.RetryOrder, RetryOrder.PlaceOf(name, partition));
                var refusal = order.Check(place);
                if (refusal is null)
                {
                    (partition.Records, refusal) = await RewriteAsync(call, name, partition.Records, rewriter, Direction.Produced);
                    order.Note(place, refusal);
                }

                if (refusal is not null)
                {
                    (refusals ??= new(ReferenceEqualityComparer.Instance))[partition] = refusal;
                }
            }
        }

        if (refusals is not null)
        {
            Refuse(call, refusals);
        }
    }

    public static async ValueTask Fetched(KafkaCall call, IKafkaMessage response, Func<KafkaCall, string, RecordRewriter?> choose, bool passesLegacy)
    {
        foreach (var partition in FetchedPartition.In(call, response))
        {
            var rewriter = partition.Topic is null ? null : choose(call, partition.Topic);
            if (partition.Topic is null || rewriter is not null)
            {
                var (records, refusal) = await RewriteAsync(call, partition.Topic, partition.Records, rewriter, passesLegacy ? Direction.FetchedOrLegacy : Direction.Fetched);
                partition.Replace(refusal, records);
            }
        }
    }

    public static Refusal Corrupt(string cause) => new(KafkaError.CorruptMessage, cause);

    private static void Refuse(KafkaCall call, Dictionary<object, Refusal> refusals) => call.Refuse(part => refusals.GetValueOrDefault(part.Item));

    private static async ValueTask<(ReadOnlyMemory<byte>? Records, Refusal? Refusal)> RewriteAsync(
        KafkaCall call, string? topic, ReadOnlyMemory<byte>? records, RecordRewriter? rewriter, Direction direction)
    {
        if (records is not { IsEmpty: false } rest)
        {
            return (records, null);
        }

        var (output, awaited) = (call.Workbench.Output, call.Workbench.Awaited);
        Refusal? refusal;
        try
        {
            output.GetSpan(rest.Length + (rest.Length / 4));
            refusal = rewriter is null ? UnknownTopic : RewriteBatches(call, ref rest, rewriter, direction);
            while (awaited.Count > 0)
            {
                await Task.WhenAll(awaited).WaitAsync(call.Aborted);
                awaited.Clear();
                refusal = RewriteBatches(call, ref rest, rewriter!, direction);
            }
        }
        catch (WireFormatException error)
        {
            awaited.Clear();
            refusal = Corrupt(error.Message);
        }

        // A consumer gets the batches before the refused one, and the error when it asks for that one.
        var rewritten = output.Take();
        if (refusal is null || (direction != Direction.Produced && !rewritten.IsEmpty))
        {
            return (rewritten, null);
        }

        call.Audit($"Refused records of '{topic}': {refusal.Message}");
        return (rewritten, refusal);
    }

    /// <summary>Goes on to the end, a refusal, or a batch for which the rewriter must wait. The records are then those from that batch on.</summary>
    private static Refusal? RewriteBatches(KafkaCall call, ref ReadOnlyMemory<byte> records, RecordRewriter rewriter, Direction direction)
    {
        var batches = new RecordBatchReader(records.Span);
        while (batches.MoveNext())
        {
            var batch = batches.Current;
            bool isLegacy = batch.Magic < 2;
            if (isLegacy ? direction == Direction.FetchedOrLegacy : batch.IsControl && direction != Direction.Produced)
            {
                call.Workbench.Output.Write(batch.Bytes);
            }
            else if ((isLegacy ? Legacy : RewriteBatch(call.Workbench, batch, rewriter, direction)) is var refusal && (refusal is not null || call.Workbench.Awaited.Count > 0))
            {
                records = records[batch.Position..];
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

        if (workbench.Awaited.Count > 0)
        {
            return null;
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
