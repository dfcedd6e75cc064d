using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway.Topics;

/// <summary>Binds channels to the topics of one cluster. In a group, an offset is committed only once what its record caused this module to write is acknowledged.</summary>
/// <param name="logger">Hears of rebalances, outages, late records and dead letters.</param>
public sealed class TopicChannels(ILogger<TopicChannels>? logger = null) : GatewayModule<ChannelSet>
{
    /// <summary>The cluster, and the promises of delivery.</summary>
    [Required]
    public TopicOptions Kafka { get; set; } = new();

    /// <summary>The topics that tick on channels.</summary>
    [Required]
    public IList<TopicInput> Read { get; set; } = [];

    /// <summary>The channels that are written to topics.</summary>
    [Required]
    public IList<TopicOutput> Write { get; set; } = [];

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        if (Read.Count + Write.Count == 0)
        {
            throw new InvalidOperationException($"It has nothing to {nameof(Read)} or to {nameof(Write)}.");
        }

        var topics = graph.Topics(Kafka, logger);
        Read.ToList().ForEach(input => input.Connect(channels, topics));
        Write.ToList().ForEach(output => output.Connect(channels, topics));
    }
}
