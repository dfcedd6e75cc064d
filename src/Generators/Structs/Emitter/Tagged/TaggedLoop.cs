namespace Tickwire.Generators.Structs;

/// <summary>The walk over a struct's tagged fields. A struct's reader and its view share it, so that they accept the same input.</summary>
internal static class TaggedLoop
{
    private const int LongestShortTag = 127;

    /// <param name="code">The output.</param>
    /// <param name="fields">The fields to read.</param>
    /// <param name="emitValue">Writes the code for a field that is not null.</param>
    /// <param name="emitNull">Writes the code for a field that is null.</param>
    /// <param name="isAbsent">Gives the condition that a field has not come yet.</param>
    /// <param name="onOtherTag">The reader's call for any other tag.</param>
    public static void Emit(SourceWriter code, IEnumerable<StructField> fields, Action<StructField> emitValue, Action<StructField> emitNull, Func<StructField, string> isAbsent, string onOtherTag)
    {
        var ordered = fields.OrderBy(field => field.Tag).ToList();
        code.If("!reader.TryBeginStruct(out var fields)", CSharp.ReturnFailed);
        using (code.Block("while (fields.Any)"))
        {
            code.If("!reader.TryReadTag(ref fields)", CSharp.ReturnFailed);
            using (code.Block("switch (fields.Current)"))
            {
                for (int index = 0; index < ordered.Count; index++)
                {
                    using (code.Block($"case {ordered[index].Tag}:"))
                    {
                        EmitField(code, ordered[index], emitValue, emitNull);

                        // Fields mostly come one after the other, and a direct jump is cheaper than the switch.
                        if (index + 1 < ordered.Count && ordered[index + 1].Tag is <= LongestShortTag and var next)
                        {
                            code.If($"reader.NextTagIs(ref fields, {next})", $"goto case {next};");
                        }

                        code.Line("break;");
                    }
                }

                foreach (var field in ordered.Where(HasNullFlag))
                {
                    using (code.Block($"case Wire::StructFields.NullFlag + {field.Tag}:"))
                    {
                        code.If("!reader.TryReadNullFlag()", CSharp.ReturnFaultIn(field.Name));

                        // A writer that did not know the flag kept it, and has set the field since.
                        using (code.If(isAbsent(field)))
                        {
                            emitNull(field);
                        }

                        code.Line("break;");
                    }
                }

                using (code.Block("default:"))
                {
                    code.If("!" + onOtherTag, CSharp.ReturnFailed);
                    code.Line("break;");
                }
            }
        }
    }

    public static bool HasNullFlag(StructField field) => field is { IsNullable: true, Type.HasKafkaNull: false };

    private static void EmitField(SourceWriter code, StructField field, Action<StructField> emitValue, Action<StructField> emitNull)
    {
        if (field is not { IsNullable: true, Type.HasKafkaNull: true })
        {
            emitValue(field);
            return;
        }

        using (code.If("reader.SkipIfNull()"))
        {
            emitNull(field);
        }

        using (code.Block("else"))
        {
            emitValue(field);
        }
    }
}
