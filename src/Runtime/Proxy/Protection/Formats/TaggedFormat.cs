using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Tickwire.Proxy.Protection;

/// <summary>A struct in the tagged format, whose bytes do not say what they are, and so are read by a schema.</summary>
internal sealed class TaggedFormat(TaggedType root) : PayloadFormat
{
    public override FormatCode Code => FormatCode.Tagged;

    public static ByteCursor Open(byte[] bytes) => new(bytes, 0, bytes.Length, "in the tagged format, or does not fit the schema");

    /// <summary>Gives a struct's tagged fields, each with a cursor of its own.</summary>
    public static IEnumerable<(int Tag, ByteCursor Value)> FieldsAt(ByteCursor input)
    {
        for (int left = input.Count(), last = -1; left > 0; left--)
        {
            last = input.Number() is var tag && tag > last ? tag : throw input.Fault();
            yield return (tag, input.Inner());
        }
    }

    public override List<Field> Find(byte[] payload, FieldSelector? selector)
    {
        var (input, search) = (Open(payload), new FieldSearch());
        Walk(input, root, selector, search);
        input.Finish();
        return search.Found;
    }

    public override string? ReadText(byte[] payload, Field field)
    {
        var input = Open(field.In(payload).ToArray());
        return field.Kind == ValueKind.Text ? Encoding.UTF8.GetString(input.Take(input.Compact())) : null;
    }

    public override byte[] WriteText(string text)
    {
        var output = new ArrayBufferWriter<byte>();
        output.WriteNumber(Encoding.UTF8.GetByteCount(text) + 1);
        Encoding.UTF8.GetBytes(text, output);
        return output.WrittenSpan.ToArray();
    }

    // Unset is not zero.
    public override byte[]? Blank(ReadOnlySpan<byte> value) => null;

    public override byte[] Edit(byte[] payload, IReadOnlyList<FieldEdit> edits) => TaggedEdits.Apply(payload, edits, adds: false);

    /// <summary>Checks one value, and goes past it.</summary>
    private static void Walk(ByteCursor input, TaggedType type, FieldSelector? selector, FieldSearch search)
    {
        if (type.Item is { } item)
        {
            for (int index = 0, count = input.Compact(); index < count; index++)
            {
                search.Push(PathStep.Item(index));
                Walk(input, item, selector?.Enter(PathStep.Item(index)), search);
                search.Pop();
            }
        }
        else if (type.IsStruct)
        {
            WalkStruct(input, type, selector, search);
        }
        else if (input.Take(type.Size > 0 ? type.Size : Math.Max(0, input.Compact())) is var bytes && type == TaggedType.Text && !Utf8.IsValid(bytes))
        {
            throw input.Fault();
        }
    }

    private static void WalkStruct(ByteCursor input, TaggedType type, FieldSelector? selector, FieldSearch search)
    {
        foreach (var field in type.Untagged)
        {
            search.Push(PathStep.Member(field.Name));
            Walk(input, field.Type, null, search);
            search.Pop();
        }

        foreach (var (tag, value) in FieldsAt(input))
        {
            var (field, start) = (type.Tagged.GetValueOrDefault(tag), value.Position);
            var step = new PathStep(field?.Name ?? tag.ToString(CultureInfo.InvariantCulture), tag);
            var inner = selector?.Enter(step);
            var kind = field?.Type.CanBeEntered == true ? ValueKind.Container : field?.Type == TaggedType.Text ? ValueKind.Text : ValueKind.Scalar;

            // An item cannot be taken out of its list, so the list is taken if an item is wanted whole.
            int? rule = inner?.RuleFor(kind) ?? (field?.Type.Item is null ? null : inner?.Enter(PathStep.Item(0))?.RuleFor(ValueKind.Container));
            search.Push(step);
            if (field is null)
            {
                value.Rest();
            }
            else
            {
                Walk(value, field.Type, rule is null && kind == ValueKind.Container ? inner : null, search);
                value.Finish();
            }

            if (rule is not null)
            {
                search.Add(rule.Value, field?.Type.Size == 0 && value.Since(start) is [0] ? ValueKind.Null : kind, start, value.Position);
            }

            search.Pop();
        }
    }
}
