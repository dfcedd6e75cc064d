namespace Tickwire.Generators.Kafka;

/// <summary>The struct whose class is being written, and what all the emitters need to know about it.</summary>
internal sealed record StructScope(SourceWriter Code, KafkaMessage Message, KafkaStruct Struct)
{
    // Larger bodies gain nothing from being inlined into their parent's loop, and would use up the JIT's budget.
    private const int MostFieldsToInline = 10;

    public bool IsRoot => ReferenceEquals(Struct, Message.Root);

    public string Path => IsRoot ? Message.Name : $"{Message.Name}.{Struct.Name}";

    public VersionRange Known => Struct.Versions;

    public string IsFlexible => Message.FlexibleVersions.Includes(Known);

    /// <summary>Starts the method that reads or writes the fields. A small, innermost struct, of which messages hold thousands, has it inlined.</summary>
    public SourceWriter StartBodyMethod(bool overrides = true) => IsRoot && overrides
        ? Code.InheritDoc()
        : Code.Gap().Lines(!IsRoot && Struct.Fields.Count <= MostFieldsToInline && !Struct.Fields.Any(field => field.Type.IsStruct && field.Tag is null) ? [CSharp.Inline] : []);

    public static string SourceArgument(KafkaStruct type) => type.SlicesInput ? ", in source" : "";

    /// <summary>The field's name in errors, as a literal.</summary>
    public string PathOf(KafkaField field) => $"\"{Path}.{field.Name}\"";

    /// <summary>Splits the untagged fields into runs of fixed size, each of which takes one bounds check, and single fields of varying size.</summary>
    public IEnumerable<List<KafkaField>> Segments()
    {
        var run = new List<KafkaField>();
        foreach (var field in Struct.Fields.Where(field => !field.InlineVersions.Intersect(Known).IsEmpty))
        {
            if (run.Count > 0 && !(field.IsFixed && run[0].IsFixed))
            {
                yield return run;
                run = [];
            }

            run.Add(field);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    /// <summary>Writes a branch for each layout that a run has, newest first, so that every offset in it is a constant.</summary>
    public void ForEachLayout(List<KafkaField> run, bool includeEmpty, Action<List<(KafkaField Field, int Offset)>> emit)
    {
        int[] starts = [.. run
            .SelectMany(field => new[] { field.InlineVersions.Lowest, field.InlineVersions.Highest + 1, Known.Lowest })
            .Where(Known.Contains)
            .Distinct()
            .OrderByDescending(version => version)];
        foreach (int start in starts)
        {
            var layout = new List<(KafkaField Field, int Offset)>();
            foreach (var field in run.Where(field => field.InlineVersions.Contains(start)))
            {
                layout.Add((field, SizeOf(layout)));
            }

            bool isLast = start == starts[^1];
            if (layout.Count == 0 && isLast && !includeEmpty)
            {
                continue;
            }

            using (starts.Length == 1 ? default : Code.Block(isLast ? "else" : $"{(start == starts[0] ? "" : "else ")}if (version >= {start})"))
            {
                emit(layout);
            }
        }
    }

    public static int SizeOf(List<(KafkaField Field, int Offset)> layout) => layout.Count == 0 ? 0 : layout[^1].Offset + layout[^1].Field.Type.Size;
}
