using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Tickwire.Gateway.Topics;

/// <summary>A channel whose records are written to a topic, one by one.</summary>
public sealed class TopicOutput
{
    /// <summary>The channel's name.</summary>
    [Required]
    public string Channel { get; set; } = "";

    /// <summary>The topic's name.</summary>
    [Required]
    public string Topic { get; set; } = "";

    /// <summary>The values' format. The default is JSON.</summary>
    public TopicFormat Format { get; set; }

    /// <summary>The field that is the key, whose path may be dotted. The default is a basket's key, or else that of the record that the tick comes of.</summary>
    public string? KeyField { get; set; }

    internal void Connect(ChannelSet channels, KafkaTopics topics)
    {
        var channel = channels.Named(Channel);
        string[]? path = KeyField is null ? null : FindPath(channel);
        foreach (var (lane, ticks) in channels.Wiring.GetAllTicks(channel))
        {
            var writer = topics.WriterOf(ticks, Topic, ChannelSerdes.Of(channel, Format));
            ticks.ForEach(tick => Array.ForEach(tick.Records, record => Write(record.Value)), Topic);

            void Write(IStruct value)
            {
                if (path is null && lane.Key is null)
                {
                    writer.Write(value);
                }
                else
                {
                    writer.Write(value, path is null ? lane.Key : KeyOf(value, path));
                }
            }
        }
    }

    private static string? KeyOf(IStruct record, string[] path)
    {
        object? value = record;
        foreach (string name in path)
        {
            value = value is IStruct owner && owner.GetMetadata().Fields.FirstOrDefault(field => field.JsonName == name) is { } field && field.TryGetValue(owner, out object? inner) ? inner : null;
        }

        return value switch
        {
            null => null,
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
    }

    private string[] FindPath(GatewayChannel channel)
    {
        var schema = Schema.Of(channel.Metadata, withStamp: false);
        string[] path = KeyField!.Split('.');
        for (int step = 0; step < path.Length; step++)
        {
            (path[step], schema) = schema.Fields.Contains(path[step], StringComparer.OrdinalIgnoreCase) && schema.Find(path[step]) is { } found ? found
                : throw new KeyNotFoundException($"The {nameof(KeyField)} '{KeyField}' is not in the channel '{channel.Name}'. The fields there are: {string.Join(", ", schema.Fields)}.");
        }

        return schema.HasType("object") || schema.HasType("array") ? throw new InvalidOperationException($"The {nameof(KeyField)} '{KeyField}' must be text, a number or the like.") : path;
    }
}
