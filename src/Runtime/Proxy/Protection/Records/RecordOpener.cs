using System.Text;

namespace Tickwire.Proxy.Protection;

/// <summary>Decrypts some of the parts of one record.</summary>
/// <param name="draft">The record, which it changes.</param>
/// <param name="envelope">Its header.</param>
/// <param name="serial">Its serial.</param>
/// <param name="keys">The envelope's keys, as far as those parts need them.</param>
internal sealed class RecordOpener(RecordDraft draft, Envelope envelope, long serial, DataKey?[] keys)
{
    /// <exception cref="RecordFault">One of them is missing, or is not what was encrypted.</exception>
    public void Open(IEnumerable<SealedPart> parts)
    {
        foreach (var place in parts.GroupBy(part => part.Place))
        {
            if (place.Key == RecordPart.Header)
            {
                OpenHeaders(place);
            }
            else
            {
                draft[place.Key] = OpenPayload(draft[place.Key] ?? throw RecordFault.Changed(), [.. place]);
            }
        }
    }

    private void OpenHeaders(IEnumerable<SealedPart> parts)
    {
        int index = -1;
        foreach (var part in parts)
        {
            index = draft.Headers.FindIndex(index + 1, header => header.Value is not null && Encoding.UTF8.GetString(header.Name) == part.Path[0].Name);
            var (name, value) = index >= 0 ? draft.Headers[index] : throw RecordFault.Changed();
            draft.Headers[index] = (name, OpenWhole(part, value));
        }
    }

    private byte[] OpenPayload(byte[] payload, SealedPart[] parts) => parts[0].Format switch
    {
        var format when !Array.TrueForAll(parts, part => part.Format == format) => throw RecordFault.Changed(),
        FormatCode.Json => OpenFields(JsonFormat.Instance, payload, parts),
        FormatCode.MessagePack => OpenFields(MessagePackFormat.Instance, payload, parts),
        FormatCode.Fix => OpenFields(new FixFormat(envelope.FixDataFields), payload, parts),
        FormatCode.Tagged => TaggedEdits.Apply(payload, [.. parts.Select(part => new FieldEdit(new Field { Path = part.Path }, Open(part, part.Content)))], adds: true),
        _ => parts is [var only] ? OpenWhole(only, payload) : throw RecordFault.Changed(),
    };

    private byte[] OpenFields(PayloadFormat format, byte[] payload, SealedPart[] parts)
    {
        var fields = format.Find(payload, new StoredPaths([.. parts.Select(part => part.Path)]).Root);
        return fields.Count == parts.Length
            ? format.Edit(payload, [.. fields.Select(field => new FieldEdit(field, Open(parts[field.Rule], Ciphertext.FromText(format.ReadText(payload, field)))))])
            : throw RecordFault.Changed();
    }

    private byte[] OpenWhole(SealedPart part, ReadOnlySpan<byte> bytes) => Open(part, Ciphertext.IsWhole(bytes) ? bytes[1..] : []);

    private byte[] Open(SealedPart part, ReadOnlySpan<byte> sealedBytes)
    {
        byte[] plain = sealedBytes.Length >= Gcm.TagSize ? new byte[sealedBytes.Length - Gcm.TagSize] : throw RecordFault.Changed();
        keys[part.KeyIndex]!.Open(serial, part.Number, part.Description, sealedBytes, plain);
        return plain;
    }
}
