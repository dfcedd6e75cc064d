using System.Collections;
using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="object"/>. In the tagged format it is a struct with at most one field, whose tag says what type it has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct UntypedCodec : IValueCodec<object?>
{
    static void IValueCodec<object?>.Write(ref WireWriter writer, object? value, string field)
    {
        var inner = writer;
        var section = inner.BeginStruct(field);
        if (Normalize(value) is { } plain)
        {
            int tag = RuntimeCodecs.PositionOf(plain.GetType());
            long start = inner.BeginField(ref section, tag >= 0 ? tag : throw WriteErrors.Cannot(field, $"the tagged format cannot carry a {plain.GetType().Name} in a field of type object"));
            RuntimeCodecs.BuiltIn[tag].Codec.WriteBoxed(ref inner, plain, field);
            inner.EndField(start);
        }

        inner.EndFields(ref section, null);
        writer.Resume(inner.Position);
    }

    static bool IValueCodec<object?>.TryRead(ref WireReader reader, scoped ref object? value) => TryRead(ref reader, out value, keep: true);

    static bool IValueCodec<object?>.TrySkip(ref WireReader reader) => TryRead(ref reader, out _, keep: false);

    static bool IValueCodec<object?>.AreEqual(object? left, object? right) => AreEqual(left, right);

    static int IValueCodec<object?>.Hash(object? value) => Normalize(value) switch
    {
        ICollection items => items.Count,
        var plain => AsInteger(plain)?.GetHashCode() ?? plain?.GetHashCode() ?? 0,
    };

    static object? IValueCodec<object?>.DeepCopy(object? value) => DeepCopy(value);

    static FieldShape IValueCodec<object?>.Describe() => new(FieldKind.Untyped, typeof(object));

    static bool IValueCodec<object?>.TryConvert(object? source, out object? value)
    {
        value = source;
        return true;
    }

    /// <summary>Turns any dictionary with text keys, and any other collection, into the one type of each that a read gives.</summary>
    private static object? Normalize(object? value) => value switch
    {
        null or string or List<object?> or Dictionary<string, object?> or IStruct => value,
        _ when value.GetType() == typeof(byte[]) => value,
        IDictionary map => map.Keys.Cast<object>().All(key => key is string) ? map.Keys.Cast<string>().ToDictionary(key => key, key => map[key]) : value,
        IEnumerable items => items.Cast<object?>().ToList(),
        _ => value,
    };

    // JSON does not say how wide an integer was, so integers compare by value.
    private static Int128? AsInteger(object? value) => value switch
    {
        ulong large => large,
        sbyte or byte or short or ushort or int or uint or long => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        _ => null,
    };

    private static bool AreEqual(object? left, object? right)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return (Normalize(left), Normalize(right)) switch
        {
            (List<object?> first, List<object?> second) => first.Count == second.Count && first.Zip(second).All(pair => AreEqual(pair.First, pair.Second)),
            (Dictionary<string, object?> first, Dictionary<string, object?> second) =>
                first.Count == second.Count && first.All(entry => second.TryGetValue(entry.Key, out object? other) && AreEqual(entry.Value, other)),
            (byte[] first, byte[] second) => first.SequenceEqual(second),
            _ => Equals(left, right) || (AsInteger(left) is { } number && number == AsInteger(right)),
        };
    }

    private static object? DeepCopy(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Normalize(value) switch
        {
            List<object?> items => items.ConvertAll(DeepCopy),
            Dictionary<string, object?> map => map.ToDictionary(entry => entry.Key, entry => DeepCopy(entry.Value), map.Comparer),
            byte[] bytes => bytes.Clone(),
            IStruct nested => nested.GetMetadata().DeepCopy(nested),
            _ => value,
        };
    }

    private static bool TryRead(ref WireReader reader, out object? value, bool keep)
    {
        value = null;
        var inner = reader;
        if (!inner.TryBeginStruct(out var fields) || (fields.Any && !inner.TryReadTag(ref fields)))
        {
            return false;
        }

        if (fields.Any || fields.Current >= RuntimeCodecs.BuiltIn.Length)
        {
            return WireFault.Record(reader.Position, "an untyped value has several fields, or one of an unknown type");
        }

        var codec = fields.Current < 0 ? null : RuntimeCodecs.BuiltIn[fields.Current].Codec;
        return (codec is null || (inner.TryOpenField(out var field) && (keep ? codec.TryReadBoxed(ref field, out value) : codec.TrySkip(ref field)) && field.TryCloseField()))
            && reader.Resume(inner.Position);
    }
}
