using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Streaming;

/// <summary>One state's values in one shard.</summary>
internal abstract class StateTable
{
    /// <summary>Encodes what has changed since the last call.</summary>
    public abstract void WriteChanges();
}

/// <inheritdoc/>
/// <param name="state">The state.</param>
/// <param name="log">Where it is kept, if anywhere. A stored value is decoded when its key is first used.</param>
internal sealed class StateTable<T>(KeyedState<T> state, StateLog? log) : StateTable
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly List<Entry> _changed = [];

    private SerializationContext Context => new(MessageComponentType.Value, log!.Topic);

    public bool TryGet(string key, [MaybeNullWhen(false)] out T value)
    {
        var entry = Find(key);
        value = entry is null ? default : entry.Value;
        return entry is { HasValue: true };
    }

    public T Update<TInput>(string key, TInput input, Func<T?, TInput, T> fold)
    {
        var entry = Find(key);
        var value = fold(entry is null ? default : entry.Value, input);
        if (value is null)
        {
            throw new InvalidOperationException($"The state '{state.Name}' cannot hold null. Remove the key instead.");
        }

        // The fold may itself have set the key.
        Change(entry ?? Find(key) ?? Add(key), value, hasValue: true);
        return value;
    }

    public void Remove(string key)
    {
        if (Find(key) is { } entry)
        {
            Change(entry, default, hasValue: false);
            if (log is null)
            {
                _entries.Remove(key);
            }
        }
    }

    public override void WriteChanges()
    {
        foreach (var entry in _changed)
        {
            log!.Write(StateKeys.Of(state.Name, entry.Key), entry.HasValue ? state.Serde.Serialize(entry.Value!, Context) : null);
            entry.IsChanged = false;
            if (!entry.HasValue)
            {
                _entries.Remove(entry.Key);
            }
        }

        _changed.Clear();
    }

    private Entry? Find(string key)
    {
        if (_entries.TryGetValue(key, out var entry) || log?.Find(StateKeys.Of(state.Name, key)) is not { } stored)
        {
            return entry;
        }

        try
        {
            return _entries[key] = new Entry(key) { Value = state.Serde.Deserialize(stored, isNull: false, Context), HasValue = true };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new TopicException($"A value of the state '{state.Name}' in {log.Topic} cannot be decoded. {error.Message}", error);
        }
    }

    private Entry Add(string key)
    {
        state.Engine.CheckRoom(_entries.Count);
        return _entries[StateKeys.CheckKey(key)] = new Entry(key);
    }

    private void Change(Entry entry, T? value, bool hasValue)
    {
        (entry.Value, entry.HasValue) = (value, hasValue);
        if (!entry.IsChanged && log is not null)
        {
            entry.IsChanged = true;
            _changed.Add(entry);
        }
    }

    private sealed class Entry(string key)
    {
        public string Key => key;

        public T? Value { get; set; }

        public bool HasValue { get; set; }

        public bool IsChanged { get; set; }
    }
}
