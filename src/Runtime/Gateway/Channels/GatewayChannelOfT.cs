namespace Tickwire.Gateway;

/// <summary>A channel that ticks one record at a time.</summary>
/// <typeparam name="T">The records.</typeparam>
public sealed class GatewayChannel<T> : GatewayChannel, IChannelEdge<T>
    where T : IStruct<T>
{
    internal GatewayChannel(ChannelSet owner, string name)
        : base(owner, name, RecordType<T>.Instance, isBasket: false)
    {
    }

    Lane IChannelEdge<T>.Lane => Lanes[0];

    /// <inheritdoc/>
    public Edge<T> Get() => Owner.Wiring.Get<T>(Lanes[0]);

    /// <inheritdoc/>
    public void Set(Edge<T> edge) => Owner.Wiring.Set(Lanes[0], edge);
}
