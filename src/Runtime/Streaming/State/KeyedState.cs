using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Streaming;

/// <summary>Values by key, which belong to the partition of the record that is ticking. Use it only in a cycle that comes of a record.</summary>
/// <typeparam name="T">The values. After changing one in place, set it again.</typeparam>
public sealed class KeyedState<T>
{
    private readonly TopicFeed _feed;

    internal KeyedState(TopicFeed feed, int index, string name, Serde<T> serde) => (_feed, Index, Name, Serde) = (feed, index, name, serde);

    internal int Index { get; }

    internal string Name { get; }

    internal Serde<T> Serde { get; }

    internal Engine Engine => _feed.Engine;

    private StateTable<T> Table => _feed.CurrentShard is { } shard && Engine.Inbox.IsOnGraphThread
        ? shard.TableOf(this)
        : throw new InvalidOperationException($"The state '{Name}' is kept by partition, so it can be used only on the graph's thread, in a cycle that comes of a record of its topics.");

    /// <summary>Finds a key's value.</summary>
    /// <exception cref="InvalidOperationException">No record is ticking.</exception>
    public bool TryGet(string key, [MaybeNullWhen(false)] out T value) => Table.TryGet(key, out value);

    /// <summary>Gives a key a value, which must not be null.</summary>
    /// <inheritdoc cref="TryGet"/>
    public void Set(string key, T value) => Update(key, value, static (_, given) => given);

    /// <summary>Forgets a key, if it has a value.</summary>
    /// <inheritdoc cref="TryGet"/>
    public void Remove(string key) => Table.Remove(key);

    internal T Update<TInput>(string key, TInput input, Func<T?, TInput, T> fold) => Table.Update(key, input, fold);
}
