using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text;

namespace Tickwire.Gateway.Topics;

/// <summary>A topic whose values tick on a channel. In a basket, a record's key says where.</summary>
public sealed class TopicInput
{
    /// <summary>The topic's name.</summary>
    [Required]
    public string Topic { get; set; } = "";

    /// <summary>The channel's name.</summary>
    [Required]
    public string Channel { get; set; } = "";

    /// <summary>The values' format. The default is JSON.</summary>
    public TopicFormat Format { get; set; }

    /// <summary><c>Beginning</c>, <c>End</c>, an offset or a time. The default is the gateway's start, or in a group the beginning.</summary>
    public string? Start { get; set; }

    internal void Connect(ChannelSet channels, KafkaTopics topics)
    {
        var channel = channels.Named(Channel);
        var serde = ChannelSerdes.Of(channel, Format);
        if (!channel.IsBasket)
        {
            channels.Wiring.SetRecords(channel.Lanes[0], topics.Read(Topic, serde, ReadStart()));
            return;
        }

        // The key is checked as the value is decoded, so that a wrong one can go to the dead-letter topic.
        var records = topics.ReadRecords(Topic, serde, ReadStart(), key => channel.LaneOf(key is null ? null : Encoding.UTF8.GetString(key))).Where(record => !record.IsTombstone);
        foreach (var (key, values) in records.Select(record => record.Value!).Demultiplex(records.Select(record => record.Key!), channel.KeyNames))
        {
            channels.Wiring.SetRecords(channel.LaneOf(key), values);
        }
    }

    private TopicStart? ReadStart() => Start?.ToUpperInvariant() switch
    {
        null or "" => null,
        "BEGINNING" => TopicStart.Beginning,
        "END" => TopicStart.End,
        _ when long.TryParse(Start, NumberStyles.None, CultureInfo.InvariantCulture, out long offset) => TopicStart.AtOffset(offset),
        _ when ScalarSettings.TryParse(typeof(DateTimeOffset), Start, out object? time) => TopicStart.At((DateTimeOffset)time!),
        _ => throw new FormatException($"The {nameof(Start)} of the topic {Topic} must be Beginning, End, an offset, or a time such as 2020-01-01T09:30:00Z."),
    };
}
