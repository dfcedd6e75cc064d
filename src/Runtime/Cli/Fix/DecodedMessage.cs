using System.Globalization;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Cli.Fix;

/// <summary>A field, with what the dictionaries say about it.</summary>
/// <param name="Tag">Its tag.</param>
/// <param name="Name">Its name, or null if no dictionary has it.</param>
/// <param name="Value">Its text.</param>
/// <param name="Meaning">What the dictionary calls that value, or null.</param>
/// <param name="Entries">For a group, the fields of each entry.</param>
internal sealed record DecodedField(int Tag, string? Name, string Value, string? Meaning, List<List<DecodedField>>? Entries)
{
    public string Label => Name ?? Tag.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A message's name and all its fields, from tag 8 to tag 10.</summary>
internal sealed record DecodedMessage(string Name, List<DecodedField> Fields)
{
    private static readonly FixLayout NoLayout = new([]);

    /// <summary>Decodes a message whose frame is right. If it does not fit its dictionary's groups, that is a fault, and it is still shown without them.</summary>
    /// <returns>Null if its fields cannot be told apart.</returns>
    public static DecodedMessage? Of(byte[] bytes, DictionarySet all, CodecOptions options, out string? fault)
    {
        int position = FixFrame.Open(bytes, options, expected: null, out var frame);
        var (beginString, msgType) = (Encoding.Latin1.GetString(bytes.AsSpan("8=".Length..frame.BeginStringEnd)), Encoding.Latin1.GetString(frame.MsgTypeIn(bytes)));
        var dictionaries = all.For(beginString, msgType);

        // Another version's dictionary has the right names, and may have the wrong groups.
        var schema = dictionaries.FirstOrDefault()?.Schema;
        var definitions = schema?.Messages[msgType].ToList() ?? [];
        string name = definitions.FirstOrDefault()?.Name ?? $"MsgType {msgType}";
        fault = null;
        foreach (var layout in definitions.Where(_ => schema!.BeginString == beginString).Select(definition => definition.Part.Layout).Append(NoLayout))
        {
            if (FixTree.TryRead(bytes, frame, position, layout, options, out var nodes))
            {
                fault = layout == NoLayout ? fault : null;
                return new DecodedMessage(name, Decode([
                    new FixNode(StandardTags.BeginString, null, "8=".Length..frame.BeginStringEnd),
                    new FixNode(StandardTags.BodyLength, null, (frame.BeginStringEnd + "|9=".Length)..(frame.BodyStart - 1)),
                    new FixNode(StandardTags.MsgType, null, (frame.BodyStart + "35=".Length)..(position - 1)),
                    .. nodes,
                    new FixNode(StandardTags.CheckSum, null, (frame.BodyEnd + "10=".Length)..^1)]));
            }

            fault ??= WireFault.ToException(name) is var error && error.Path == name ? error.Cause : $"in {error.Path}, {error.Cause}";
        }

        return null;

        List<DecodedField> Decode(List<FixNode> nodes) => nodes.ConvertAll(node =>
        {
            var field = dictionaries.Select(dictionary => dictionary.Fields.GetValueOrDefault(node.Tag)).FirstOrDefault(known => known is not null);
            string value = Escaped.EncodingOf(bytes.AsSpan(node.Value)).GetString(bytes.AsSpan(node.Value));
            string? meaning = field?.Values.Find(listed => listed.Code == value)?.Description;
            return new DecodedField(node.Tag, field?.Name, value, meaning is "" ? null : meaning, node.Slot?.Kind == FixKind.Group ? node.Entries.ConvertAll(Decode) : null);
        });
    }
}
