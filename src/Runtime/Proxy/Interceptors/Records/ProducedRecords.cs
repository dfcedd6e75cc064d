namespace Tickwire.Proxy;

/// <summary>Reads the records of one partition of a Produce.</summary>
internal static class ProducedRecords
{
    /// <summary>Shows each batch to a function, until that gives false.</summary>
    /// <returns>A refusal, if the records cannot be read.</returns>
    public static Refusal? Inspect(RequestPart part, Func<RecordBatch, bool> goesOn)
    {
        var records = ((ProduceRequest.PartitionProduceData)part.Item).Records.GetValueOrDefault().Span;
        try
        {
            var batches = new RecordBatchReader(records);
            while (batches.MoveNext())
            {
                if (!goesOn(batches.Current))
                {
                    return null;
                }
            }

            return batches.Consumed < records.Length ? RecordRewriting.CutShort : null;
        }
        catch (WireFormatException error)
        {
            return RecordRewriting.Corrupt(error.Message);
        }
    }

    public static bool All(KafkaCall call, RecordBatch batch, Func<RecordView, bool> holds)
    {
        foreach (var record in batch.ReadRecords(call.Workbench.Buffer))
        {
            if (!holds(record))
            {
                return false;
            }
        }

        return true;
    }
}
