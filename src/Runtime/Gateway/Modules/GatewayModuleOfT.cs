namespace Tickwire.Gateway;

/// <summary>A part of a gateway, which gets and sets channels. Dependency injection makes it, and configuration sets its public properties.</summary>
/// <typeparam name="TChannels">The channels that it works on. With <see cref="ChannelSet"/>, it fits any gateway.</typeparam>
public abstract class GatewayModule<TChannels> : GatewayModule
    where TChannels : ChannelSet
{
    internal sealed override Type ChannelsType => typeof(TChannels);

    /// <summary>Adds channels, and keys of baskets. This runs for every module before any connects.</summary>
    public virtual void DeclareChannels(TChannels channels)
    {
    }

    /// <summary>Builds its part of the graph, from the channels that it gets to those that it sets.</summary>
    public abstract void Connect(TChannels channels, TickGraph graph);

    internal sealed override void DeclareOn(ChannelSet channels) => DeclareChannels((TChannels)channels);

    internal sealed override void ConnectTo(ChannelSet channels, TickGraph graph) => Connect((TChannels)channels, graph);
}
