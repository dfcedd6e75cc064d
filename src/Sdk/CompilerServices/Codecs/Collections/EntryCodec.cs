using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>An entry of a dictionary. In the tagged format it is a struct of two untagged fields.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EntryCodec<TKey, TKeyCodec, TValue, TValueCodec> : IValueCodec<KeyValuePair<TKey, TValue>>
    where TKeyCodec : IValueCodec<TKey>
    where TValueCodec : IValueCodec<TValue>
{
    static int IValueCodec<KeyValuePair<TKey, TValue>>.MinSize => TKeyCodec.MinSize + TValueCodec.MinSize + 1;

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.IsEntry => true;

    static void IValueCodec<KeyValuePair<TKey, TValue>>.Write(ref WireWriter writer, KeyValuePair<TKey, TValue> value, string field)
    {
        TKeyCodec.Write(ref writer, value.Key, field);
        TValueCodec.Write(ref writer, value.Value, field);
        writer.WriteByte(0);
    }

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.TryRead(ref WireReader reader, scoped ref KeyValuePair<TKey, TValue> value)
    {
        var (key, item) = value;
        bool valid = TKeyCodec.TryRead(ref reader, ref key) && HasKey(key, reader.Position) && TValueCodec.TryRead(ref reader, ref item) && reader.TryReadNoFields();
        value = new(key, item);
        return valid;
    }

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.TrySkip(ref WireReader reader) => TKeyCodec.TrySkip(ref reader) && TValueCodec.TrySkip(ref reader) && reader.TryReadNoFields();

    static void IValueCodec<KeyValuePair<TKey, TValue>>.WriteNamed(ref NamedWriter writer, KeyValuePair<TKey, TValue> value, string field)
    {
        writer.IsKey = true;
        TKeyCodec.WriteNamed(ref writer, value.Key, field);
        writer.EndKey();
        TValueCodec.WriteNamed(ref writer, value.Value, field);
    }

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.TryReadNamed(ref NamedReader reader, scoped ref KeyValuePair<TKey, TValue> value)
    {
        var (key, item) = value;
        bool valid = (!reader.IsJson || reader.Peek() == NamedKind.String || reader.Unexpected("a key in quotes"))
            && TKeyCodec.TryReadNamed(ref reader, ref key) && HasKey(key, reader.Position) && reader.TryEndKey() && TValueCodec.TryReadNamed(ref reader, ref item);
        value = new(key, item);
        return valid;
    }

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.AreEqual(KeyValuePair<TKey, TValue> left, KeyValuePair<TKey, TValue> right) =>
        TKeyCodec.AreEqual(left.Key, right.Key) && TValueCodec.AreEqual(left.Value, right.Value);

    static int IValueCodec<KeyValuePair<TKey, TValue>>.Hash(KeyValuePair<TKey, TValue> value) => HashCode.Combine(TKeyCodec.Hash(value.Key), TValueCodec.Hash(value.Value));

    static KeyValuePair<TKey, TValue> IValueCodec<KeyValuePair<TKey, TValue>>.DeepCopy(KeyValuePair<TKey, TValue> value) => new(value.Key, TValueCodec.DeepCopy(value.Value));

    static FieldShape IValueCodec<KeyValuePair<TKey, TValue>>.Describe() => new(FieldKind.Entry, typeof(KeyValuePair<TKey, TValue>), TKeyCodec.Describe(), TValueCodec.Describe());

    static bool IValueCodec<KeyValuePair<TKey, TValue>>.TryConvert(object? source, out KeyValuePair<TKey, TValue> value)
    {
        TKey key = default!;
        TValue item = default!;
        bool valid = source is System.Collections.DictionaryEntry entry && TKeyCodec.TryConvert(entry.Key, out key) && TValueCodec.TryConvert(entry.Value, out item);
        value = new(key, item);
        return valid;
    }

    private static bool HasKey(TKey key, int offset) => !StructFields.IsNull(key) || WireFault.Record(offset, "a key is null");
}
