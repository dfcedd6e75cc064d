namespace Tickwire.Gateway;

/// <summary>A channel that ticks a list of records at a time.</summary>
/// <typeparam name="T">The records.</typeparam>
public sealed class GatewayListChannel<T> : GatewayChannel, IChannelEdge<IReadOnlyList<T>>
    where T : IStruct<T>
{
    internal GatewayListChannel(ChannelSet owner, string name)
        : base(owner, name, RecordType<T>.Instance, isBasket: false)
    {
    }

    /// <inheritdoc/>
    public override bool IsList => true;

    Lane IChannelEdge<IReadOnlyList<T>>.Lane => Lanes[0];

    /// <inheritdoc/>
    public Edge<IReadOnlyList<T>> Get() => Owner.Wiring.Get<IReadOnlyList<T>>(Lanes[0]);

    /// <inheritdoc cref="IChannelEdge{TValue}.Set"/>
    public void Set<TList>(Edge<TList> edge)
        where TList : IReadOnlyList<T> => Owner.Wiring.Set(Lanes[0], edge);

    void IChannelEdge<IReadOnlyList<T>>.Set(Edge<IReadOnlyList<T>> edge) => Set(edge);

    internal override object ValueOf(Record[] records) => Array.ConvertAll(records, record => (T)record.Value);

    internal override object ValueOf(IStruct record) => new[] { (T)record };

    internal override IReadOnlyList<IStruct> RecordsOf(object value) => value as IReadOnlyList<IStruct> ?? [.. ((IReadOnlyList<T>)value).Cast<IStruct>()];
}
