namespace Tickwire;

/// <summary>An entry of a dictionary in wire form.</summary>
/// <typeparam name="TKey">The key: a value, a span of UTF-8, or a view.</typeparam>
/// <typeparam name="TValue">The value, likewise.</typeparam>
public readonly ref struct EntryView<TKey, TValue>
    where TKey : allows ref struct
    where TValue : allows ref struct
{
    internal EntryView(TKey key, TValue value)
    {
        Key = key;
        Value = value;
    }

    /// <summary>The entry's key.</summary>
    public TKey Key { get; }

    /// <summary>The entry's value.</summary>
    public TValue Value { get; }
}
