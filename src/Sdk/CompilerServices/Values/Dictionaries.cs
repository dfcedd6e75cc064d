using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Turns structs into dictionaries and back.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Dictionaries
{
    /// <summary>Gives the fields that are set. Nested structs become dictionaries too.</summary>
    public static Dictionary<string, object?> From(IStruct value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var metadata = value.GetMetadata();
        var result = new Dictionary<string, object?>();
        if (metadata.SubtypeName is { } subtype)
        {
            result[FieldNames.SubtypeMember] = subtype;
        }

        foreach (var field in metadata.Fields)
        {
            if (field.TryGetValue(value, out object? held))
            {
                result[field.Name] = Unwrap(held, field.Codec.Describe());
            }
        }

        return result;
    }

    /// <summary>Makes a struct, by way of its tagged format, so that its constructor, defaults and required fields apply as in any read.</summary>
    public static T To<T>(IEnumerable<KeyValuePair<string, object?>> values)
        where T : IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(values);
        RuntimeHelpers.EnsureSufficientExecutionStack();

        var entries = values.ToList();
        var metadata = T.Metadata;
        if (entries.Find(entry => entry.Key == FieldNames.SubtypeMember).Value is { } subtype && !subtype.Equals(metadata.SubtypeName))
        {
            metadata = metadata.Subtypes.Select(next => next()).FirstOrDefault(next => subtype.Equals(next.SubtypeName))
                ?? throw new ArgumentException($"'{subtype}' is not a declared subtype of {metadata.Name}.", nameof(values));
        }

        var fields = new SortedList<int, (FieldMetadata Field, object? Value)>();
        foreach (var (key, source) in entries.Where(entry => entry.Key != FieldNames.SubtypeMember))
        {
            var field = metadata.Find(key) ?? throw new ArgumentException($"{metadata.Name} has no field '{key}'.", nameof(values));
            object? value = null;
            if (!(source is null && field.IsNullable) && !field.Codec.TryConvertBoxed(source!, out value))
            {
                throw new ArgumentException($"{metadata.Name}.{field.Name} is of type {field.Type.Name}, and cannot take this {source?.GetType().Name ?? "null"}.", nameof(values));
            }

            if (!fields.TryAdd(field.Tag, (field, value)))
            {
                throw new ArgumentException($"{metadata.Name}.{field.Name} is given twice.", nameof(values));
            }
        }

        var bytes = new byte[Write([], metadata, fields.Values)];
        Write(bytes, metadata, fields.Values);
        return TaggedCodec.TryRead(bytes, out T? result) ? result : throw new ArgumentException(WireFault.ToException(typeof(T)).Message, nameof(values));
    }

    /// <summary>Gives the entries of a dictionary of any type, or null if the value is not one.</summary>
    internal static IEnumerable<DictionaryEntry>? EntriesOf(object? value) => value switch
    {
        IDictionary map => map.Keys.Cast<object>().Select(key => new DictionaryEntry(key, map[key])),
        IEnumerable<KeyValuePair<string, object?>> pairs => pairs.Select(pair => new DictionaryEntry(pair.Key, pair.Value)),
        _ => null,
    };

    private static long Write(Span<byte> destination, StructMetadata metadata, IEnumerable<(FieldMetadata Field, object? Value)> fields)
    {
        var writer = new WireWriter(destination, CodecOptions.DefaultMaxDepth);
        var section = writer.BeginStruct(metadata.Name);
        foreach (var (field, value) in fields)
        {
            if (value is not null || !field.IsNullable)
            {
                long start = writer.BeginField(ref section, field.Tag);
                field.Codec.WriteBoxed(ref writer, value!, field.Name);
                writer.EndField(start);
            }
            else if (field.Codec.Describe().HasKafkaNull)
            {
                writer.WriteNull(ref section, field.Tag);
            }
            else
            {
                writer.WriteNullFlag(ref section, field.Tag);
            }
        }

        if (metadata.SubtypeName is { } name)
        {
            writer.WriteSubtype(ref section, name);
        }

        writer.EndFields(ref section, null);
        return writer.Position;
    }

    private static bool HoldsStructs(FieldShape shape) => shape.Kind == FieldKind.Struct || shape.Parts.Any(HoldsStructs);

    private static object? Unwrap(object? value, FieldShape shape) => value switch
    {
        _ when !HoldsStructs(shape) => value,
        _ when shape.Kind == FieldKind.Nullable => Unwrap(value, shape.Parts[0]),
        IStruct nested => From(nested),
        IDictionary map => EntriesOf(map)!.ToDictionary(entry => entry.Key, entry => Unwrap(entry.Value, shape.Parts[0].Parts[1])),
        IEnumerable items when shape.Kind == FieldKind.Collection => items.Cast<object?>().Select(item => Unwrap(item, shape.Parts[0])).ToList(),
        _ => value,
    };
}
