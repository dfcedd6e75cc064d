using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>The calls on a gateway's basket.</summary>
/// <typeparam name="TKey">An enum, or <see cref="string"/>.</typeparam>
/// <typeparam name="T">The records.</typeparam>
public sealed class BasketClient<TKey, T> : ChannelReaderClient<T>
    where TKey : notnull
    where T : IStruct<T>
{
    internal BasketClient(ClientConnection connection, string name)
        : base(connection, name, key: null)
    {
    }

    /// <summary>Gives the calls on one key.</summary>
    public ChannelClient<T> this[TKey key] => new(Connection, Name, key.ToString());

    /// <summary>Ticks several keys in one cycle, and gives their records back with their ids.</summary>
    public Task<IReadOnlyList<Stamped<T>>> SendAsync(IReadOnlyDictionary<TKey, T> records, CancellationToken cancellationToken = default)
    {
        var members = records.Select(pair => new BodyMember("", (byte[])[(byte)'"', .. JsonEncodedText.Encode(pair.Key.ToString()!).EncodedUtf8Bytes, .. "\":"u8, .. JsonCodec.ToArray(pair.Value)], default));
        return SendBodyAsync(BodyFormat.Json.Object([.. members]), cancellationToken);
    }
}
