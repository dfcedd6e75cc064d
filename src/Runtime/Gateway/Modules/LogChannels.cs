using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Logging;

namespace Tickwire.Gateway;

/// <summary>Logs each tick of some channels. It requires none of them.</summary>
public sealed class LogChannels : GatewayModule<ChannelSet>
{
    private readonly ILogger _logger;

    /// <summary>Makes one for all channels.</summary>
    public LogChannels(ILogger<LogChannels> logger) => (_logger, Requires) = (logger, ChannelSelection.None);

    /// <summary>The channels. The default is all.</summary>
    [Required]
    public ChannelSelection Selection { get; set; } = ChannelSelection.All;

    /// <summary>The level to log at. The default is <see cref="LogLevel.Information"/>.</summary>
    public LogLevel Level { get; set; } = LogLevel.Information;

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        foreach (var (name, values) in channels.Wiring.GetAll(Selection))
        {
            values.Log(_logger, name, Level);
        }
    }
}
