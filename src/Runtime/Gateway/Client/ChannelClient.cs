namespace Tickwire.Gateway;

/// <summary>The calls on a gateway's channel, or on one key of a basket.</summary>
/// <typeparam name="T">The records.</typeparam>
public sealed class ChannelClient<T> : ChannelReaderClient<T>
    where T : IStruct<T>
{
    internal ChannelClient(ClientConnection connection, string name, string? key)
        : base(connection, name, key)
    {
    }

    /// <summary>Ticks a record, and gives it back with its id.</summary>
    public async Task<Stamped<T>> SendAsync(T record, CancellationToken cancellationToken = default) => (await SendAsync([record], cancellationToken).ConfigureAwait(false))[0];

    /// <summary>Ticks records, all or none: one by one, or on a list channel together.</summary>
    public Task<IReadOnlyList<Stamped<T>>> SendAsync(IEnumerable<T> records, CancellationToken cancellationToken = default) => SendBodyAsync(ToJson(records), cancellationToken);
}
