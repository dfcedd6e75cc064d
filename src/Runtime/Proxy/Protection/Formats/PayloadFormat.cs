using System.Buffers;

namespace Tickwire.Proxy.Protection;

/// <summary>The numbers are stored in records.</summary>
internal enum FormatCode : byte
{
    Json = 1,
    MessagePack = 2,
    Fix = 3,
    Tagged = 4,
}

/// <summary>Finds and replaces fields in payloads of one format. Every byte that is not replaced stays as it was, unless it frames one that is.</summary>
/// <remarks>Each method throws <see cref="RecordFault"/> for a payload that it does not wholly understand.</remarks>
internal abstract class PayloadFormat
{
    public abstract FormatCode Code { get; }

    /// <summary>Checks the whole payload, and gives the wanted fields in their order.</summary>
    public abstract List<Field> Find(byte[] payload, FieldSelector? selector);

    /// <summary>Gives a text or a number as text, and null for any other value.</summary>
    public abstract string? ReadText(byte[] payload, Field field);

    public abstract byte[] WriteText(string text);

    /// <summary>Gives what stands for a value that is not text and not null: the emptiest one of its type.</summary>
    public abstract byte[]? Blank(ReadOnlySpan<byte> value);

    /// <summary>Applies edits, which are in the order of their fields.</summary>
    public virtual byte[] Edit(byte[] payload, IReadOnlyList<FieldEdit> edits)
    {
        var (output, copied) = (new ArrayBufferWriter<byte>(payload.Length), 0);
        foreach (var (field, value) in edits)
        {
            output.Write(payload.AsSpan(copied..field.Start));
            output.Write(value);
            copied = field.End;
        }

        output.Write(payload.AsSpan(copied));
        return output.WrittenSpan.ToArray();
    }
}
