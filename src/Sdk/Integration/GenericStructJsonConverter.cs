using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tickwire.CompilerServices;

/// <summary>Makes the converter of a generic struct, which an attribute cannot name. Under Native AOT, <see cref="StructResolver.Add{T}()"/> takes its place.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GenericStructJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(IStruct).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Only the serializer's reflection mode reads the attribute that names this factory.")]
    [UnconditionalSuppressMessage("Trimming", "IL2071", Justification = "The converter asks for no members of its type arguments.")]
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter?)Activator.CreateInstance(typeof(StructJsonConverter<,>).MakeGenericType(typeToConvert, typeof(StructCodec<>).MakeGenericType(typeToConvert)));
}
