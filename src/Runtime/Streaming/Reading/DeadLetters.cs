using System.Globalization;
using System.Text;

namespace Tickwire.Streaming;

/// <summary>Sends records that cannot be decoded to the dead-letter topic, as they came, with their place and the cause in headers.</summary>
internal sealed class DeadLetters(TopicFeed feed)
{
    private const int LongestCause = 1000;

    private long _count;

    /// <exception cref="TopicException">There is no such topic, so the run must fail.</exception>
    public void Send(in Arrival arrival, Undecodable record)
    {
        string cause = string.Concat(record.Cause.Message.Take(LongestCause).Select(letter => char.IsControl(letter) ? ' ' : letter));
        var fault = TopicException.At(arrival.Position, $"cannot be decoded. {cause}", record.Cause);
        string topic = feed.Connection.Options.DeadLetterTopic ?? throw fault;
        var headers = arrival.Read.Message.Headers;
        foreach (var (name, value) in new (string, object)[] { ("topic", fault.Position!.Topic), ("partition", fault.Position.Partition.Value), ("offset", fault.Position.Offset.Value), ("error", cause) })
        {
            headers.Add($"tickwire.{name}", Encoding.UTF8.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture)!));
        }

        // With its own timestamp, an old record could be past the topic's retention at once.
        feed.Send(new TopicPartition(topic, Partition.Any), arrival.Read.Message.Key, record.Bytes, timestamp: 0, headers);
        if (long.IsPow2(++_count))
        {
            Log.DeadLetter(feed.Connection.Logger, fault.Message, topic, _count);
        }
    }
}
