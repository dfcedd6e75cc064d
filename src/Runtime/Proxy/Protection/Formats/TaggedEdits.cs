using System.Buffers;

namespace Tickwire.Proxy.Protection;

/// <summary>Sets and removes fields of a tagged struct. A path says where the structs and the lists are, so this needs no schema.</summary>
internal static class TaggedEdits
{
    /// <param name="payload">The struct.</param>
    /// <param name="edits">The edits. Only their paths place them.</param>
    /// <param name="adds">Whether the fields must be absent. Otherwise they must be there.</param>
    public static byte[] Apply(byte[] payload, IEnumerable<FieldEdit> edits, bool adds) => EditStruct(payload, edits, depth: 0, adds);

    private static byte[] EditStruct(byte[] bytes, IEnumerable<FieldEdit> edits, int depth, bool adds)
    {
        var input = TaggedFormat.Open(bytes);
        var fields = new SortedDictionary<int, byte[]>(TaggedFormat.FieldsAt(input).ToDictionary(field => field.Tag, field => field.Value.Rest().ToArray()));
        input.Finish();
        foreach (var group in edits.GroupBy(edit => StepOf(edit, depth, isItem: false)))
        {
            fields.Remove(group.Key, out byte[]? old);
            byte[]? value = group.ToArray() switch
            {
                [var only] when only.Field.Path.Length == depth + 1 => old is null == adds ? only.Value : throw RecordFault.Changed(),
                [var first, ..] when old is not null && first.Field.Path.Length > depth + 1 =>
                    first.Field.Path[depth + 1].Name is null ? EditList(old, group, depth + 1, adds) : EditStruct(old, group, depth + 1, adds),
                _ => throw RecordFault.Changed(),
            };
            if (value is not null)
            {
                fields[group.Key] = value;
            }
        }

        var output = new ArrayBufferWriter<byte>();
        output.WriteNumber(fields.Count);
        foreach (var (tag, value) in fields)
        {
            output.WriteNumber(tag);
            output.WriteCounted(value);
        }

        return output.WrittenSpan.ToArray();
    }

    private static byte[] EditList(byte[] bytes, IEnumerable<FieldEdit> edits, int depth, bool adds)
    {
        var (input, output, byIndex) = (TaggedFormat.Open(bytes), new ArrayBufferWriter<byte>(), edits.ToLookup(edit => StepOf(edit, depth, isItem: true)));
        int count = input.Compact();
        output.WriteNumber(byIndex.All(group => group.Key < count) ? count + 1 : throw RecordFault.Changed());
        for (int index = 0; index < count; index++)
        {
            int start = input.Position;
            _ = TaggedFormat.FieldsAt(input).Count();
            output.Write(byIndex.Contains(index) ? EditStruct(input.Since(start).ToArray(), byIndex[index], depth + 1, adds) : input.Since(start));
        }

        input.Finish();
        return output.WrittenSpan.ToArray();
    }

    private static int StepOf(FieldEdit edit, int depth, bool isItem) =>
        edit.Field.Path.ElementAtOrDefault(depth) is { Number: >= 0 } step && depth < edit.Field.Path.Length && step.Name is null == isItem ? step.Number : throw RecordFault.Changed();
}
