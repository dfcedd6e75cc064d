using System.Buffers;
using System.ComponentModel;
using MessagePack;
using MessagePack.Formatters;

namespace Tickwire.CompilerServices;

/// <summary>Lets MessagePack-CSharp read and write a value by its generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class StructFormatter<T, TCodec> : IMessagePackFormatter<T?>
    where TCodec : IValueCodec<T>
{
    /// <inheritdoc/>
    public void Serialize(ref MessagePackWriter writer, T? value, MessagePackSerializerOptions options)
    {
        if (StructFields.IsNull(value))
        {
            writer.WriteNil();
        }
        else
        {
            writer.WriteRaw(NamedCodec.ToArray<T, TCodec>(value, options: null, json: false));
        }
    }

    /// <inheritdoc/>
    public T? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (!typeof(T).IsValueType && reader.TryReadNil())
        {
            return default;
        }

        // Our reader finds the value's end itself, within the nesting limit, but it needs one span.
        var rest = reader.Sequence.Slice(reader.Position);
        T value = default!;
        var input = new NamedReader(rest.FirstSpan, options: null, json: false);
        if (!TCodec.TryReadNamed(ref input, ref value))
        {
            input = new NamedReader(rest.IsSingleSegment ? throw WireFault.ToException(typeof(T)) : reader.CreatePeekReader().ReadRaw().ToArray(), options: null, json: false);
            value = TCodec.TryReadNamed(ref input, ref value) ? value : throw WireFault.ToException(typeof(T));
        }

        reader.ReadRaw(input.Position);
        return value;
    }
}
