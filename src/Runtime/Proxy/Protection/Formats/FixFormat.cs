using System.Globalization;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Proxy.Protection;

/// <summary>One whole FIX message. A field is named by its tag, and is found wherever that is, in groups too.</summary>
/// <param name="ownDataFields">A venue's own data fields, and the tags of their lengths.</param>
internal sealed class FixFormat(IReadOnlyDictionary<int, int> ownDataFields) : PayloadFormat
{
    private static readonly HashSet<int> StandardLengths = [.. Enumerable.Range(1, 4999).Select(StandardTags.LengthOf)];

    // Encryption lengthens a message, which must not put it past what decryption takes. The batch's limit bounds both.
    private static readonly CodecOptions AnyLength = new() { MaxFixMessageBytes = 1 << 30 };

    public override FormatCode Code => FormatCode.Fix;

    /// <summary>Whether the message could not be taken apart if this field were changed.</summary>
    public bool Frames(int tag) => StandardTags.IsFraming(tag) || StandardLengths.Contains(tag) || ownDataFields.Values.Contains(tag);

    public override List<Field> Find(byte[] payload, FieldSelector? selector)
    {
        var search = new FieldSearch();
        foreach (var (tag, start, end) in Split(payload, Open(payload)))
        {
            var step = PathStep.Member(tag.ToString(CultureInfo.InvariantCulture));
            if (selector?.Enter(step)?.RuleFor(ValueKind.Text) is { } rule)
            {
                search.Push(step);
                search.Add(rule, ValueKind.Text, start, end);
                search.Pop();
            }
        }

        return search.Found;
    }

    public override string ReadText(byte[] payload, Field field) => Encoding.Latin1.GetString(field.In(payload));

    public override byte[] WriteText(string text) => Encoding.Latin1.GetBytes(text);

    public override byte[] Blank(ReadOnlySpan<byte> value) => throw new InvalidOperationException("Every FIX value is text.");

    public override byte[] Edit(byte[] payload, IReadOnlyList<FieldEdit> edits)
    {
        var frame = Open(payload);
        var (values, all) = (edits.ToDictionary(edit => edit.Field.Start), new List<FieldEdit>());
        (int Tag, int Start, int End) before = default;
        foreach (var field in Split(payload, frame))
        {
            if (values.TryGetValue(field.Start, out var edit))
            {
                all.AddRange(LengthTagOf(field.Tag) == 0 ? [edit] : [Count(payload, before.Start, before.End, edit.Value!.Length), edit]);
            }

            before = field;
        }

        int bodyLength = frame.BodyEnd - frame.BodyStart + all.Sum(edit => edit.Value!.Length - edit.Field.Length);
        byte[] message = base.Edit(payload, [Count(payload, frame.BeginStringEnd + "|9=".Length, frame.BodyStart - 1, bodyLength), .. all]);
        FixScan.Sum(message.AsSpan(..^FixFrame.CheckSumLength)).TryFormat(message.AsSpan(^4..), out _, "D3", CultureInfo.InvariantCulture);

        // A length that has gained a digit may now have too many, and the message could then not be decrypted.
        Open(message);
        return message;
    }

    private static FixFrame Open(byte[] payload) =>
        FixFrame.Open(payload, AnyLength, expected: null, out var frame) >= 0 ? frame : throw new RecordFault($"it is not one FIX message: {WireFault.ToException("").Cause}");

    /// <summary>Replaces a length. It keeps its leading zeros, so that decryption gives back the bytes that were sent.</summary>
    private static FieldEdit Count(byte[] payload, int start, int end, int length)
    {
        var padding = payload.AsSpan(start..(end - 1));
        int zeros = padding.Length - padding.TrimStart((byte)'0').Length;
        return new FieldEdit(new Field([], Rule: 0, ValueKind.Text, start, end - start), Encoding.ASCII.GetBytes(new string('0', zeros) + length.ToString(CultureInfo.InvariantCulture)));
    }

    private static int? NumberIn(ReadOnlySpan<byte> digits) =>
        !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9') && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private int LengthTagOf(int tag) => ownDataFields.GetValueOrDefault(tag, StandardTags.LengthOf(tag));

    /// <summary>Gives each field of the body, with the bounds of its value.</summary>
    private IEnumerable<(int Tag, int Start, int End)> Split(byte[] payload, FixFrame frame)
    {
        (int Tag, int Start, int End) field = (0, 0, frame.BodyStart - 1);
        while (field.End + 1 is var at && at < frame.BodyEnd)
        {
            var rest = payload.AsSpan(at..frame.BodyEnd);
            int equals = rest.IndexOf((byte)'=');
            int tag = NumberIn(rest[..Math.Max(equals, 0)]) is > 0 and var number ? number : throw new RecordFault($"its FIX field at byte {at} has no tag");
            rest = rest[(equals + 1)..];
            int length = rest.IndexOf(FixScan.Soh);
            if (LengthTagOf(tag) is > 0 and var lengthTag)
            {
                length = field.Tag == lengthTag && NumberIn(payload.AsSpan(field.Start..field.End)) is { } stated && stated < rest.Length && rest[stated] == FixScan.Soh
                    ? stated
                    : throw new RecordFault($"its data field {tag} does not come straight after its right length, in {lengthTag}");
            }

            field = (tag, at + equals + 1, at + equals + 1 + length);
            yield return field;
        }
    }
}
