using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using MessagePack;
using MessagePack.Formatters;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>
/// Gives System.Text.Json and MessagePack-CSharp the generated code of structs under Native AOT, where they cannot find it by
/// themselves. The generated <c>GeneratedStructs.Resolver</c> knows every struct of its project that is not generic.
/// </summary>
public sealed class StructResolver : IJsonTypeInfoResolver, IFormatterResolver
{
    private readonly ConcurrentDictionary<Type, (Func<JsonSerializerOptions, JsonTypeInfo> Json, object MessagePack)> _types = new();

    /// <summary>Adds a struct, with lists and arrays of it. Do so before the first use, for a generic struct or one from another project.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <returns>This resolver.</returns>
    public StructResolver Add<T>()
        where T : IStruct<T>
    {
        Add<T, StructCodec<T>>();
        Add<List<T>, CollectionCodec<List<T>, ListShape<T>, T, StructCodec<T>>>();
        Add<T[], CollectionCodec<T[], ArrayShape<T>, T, StructCodec<T>>>();
        return this;
    }

    /// <inheritdoc/>
    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options) => _types.TryGetValue(type, out var entry) ? entry.Json(options) : null;

    /// <inheritdoc/>
    public IMessagePackFormatter<T>? GetFormatter<T>() => _types.TryGetValue(typeof(T), out var entry) ? (IMessagePackFormatter<T>)entry.MessagePack : null;

    private void Add<T, TCodec>()
        where TCodec : IValueCodec<T> =>
        _types[typeof(T)] = (options => JsonMetadataServices.CreateValueInfo<T>(options, new StructJsonConverter<T, TCodec>()), new StructFormatter<T, TCodec>());
}
