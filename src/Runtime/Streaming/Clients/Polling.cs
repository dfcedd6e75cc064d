namespace Tickwire.Streaming;

internal static class Polling
{
    public const int IdleWaitMs = 20;

    /// <summary>Takes a consumer's next record, if it has one, and sorts the errors that pass from those that do not.</summary>
    /// <exception cref="TopicException">Reading cannot go on without a gap.</exception>
    public static ConsumeResult<byte[]?, TValue>? Next<TValue>(IConsumer<byte[]?, TValue> consumer, Connection connection, string topic, int waitMs)
    {
        try
        {
            if (consumer.Consume(waitMs) is { } read)
            {
                connection.NoteAnswer();
                return read;
            }
        }
        catch (ConsumeException error) when (Connection.IsSilence(error) || error.Error.Code == ErrorCode.Local_MaxPollExceeded)
        {
            Log.Client(connection.Logger, consumer.Name, "POLL", error.Message);
        }
        catch (ConsumeException error)
        {
            string place = $"{error.ConsumerRecord.Topic ?? topic}{(error.ConsumerRecord.Partition >= 0 ? $"[{error.ConsumerRecord.Partition.Value}]" : "")}";
            throw new TopicException(
                error.Error.Code == ErrorCode.Local_AutoOffsetReset
                    ? $"{place} does not have the offset that is to be read next, so records would be missed. Set the client's auto.offset.reset to go on regardless. {error.Message}"
                    : $"{place} cannot be read: {error.Message}",
                error);
        }

        if (waitMs > 0)
        {
            connection.CheckOutage(topic);
        }

        return null;
    }
}
