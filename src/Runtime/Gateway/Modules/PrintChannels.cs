using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway;

/// <summary>Prints each tick of some channels on the console. It requires none of them.</summary>
public sealed class PrintChannels : GatewayModule<ChannelSet>
{
    /// <summary>Makes one for all channels.</summary>
    public PrintChannels() => Requires = ChannelSelection.None;

    /// <summary>The channels. The default is all.</summary>
    [Required]
    public ChannelSelection Selection { get; set; } = ChannelSelection.All;

    /// <summary>Where to print. The default is the console.</summary>
    public TextWriter? Writer { get; set; }

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        foreach (var (name, values) in channels.Wiring.GetAll(Selection))
        {
            values.Print(name, Writer);
        }
    }
}
