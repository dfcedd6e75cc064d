namespace Tickwire.CompilerServices;

/// <summary>The tagged format of the classes generated from a dictionary. They have no null, so a null in the input leaves its field unset.</summary>
internal static class FixTagged
{
    public static long Write(in WireWriter fork, FixStruct value)
    {
        var writer = fork.Fork();
        var fields = writer.BeginStruct(value.Type.Name);
        foreach (var member in value.Type.InTagOrder)
        {
            if (value.IsSet(member.Slot))
            {
                member.WriteTagged(ref writer, ref fields, value);
            }
        }

        writer.EndFields(ref fields, value.Unknown);
        return writer.Position;
    }

    public static int Read(in WireReader fork, FixStruct value)
    {
        value.BeginRead();
        return Walk(fork, value.Type, value, []);
    }

    /// <summary>Checks a value, and notes where its fields are if there is room to.</summary>
    public static int Open(scoped in WireReader fork, FixClass type, scoped Span<int> marks) => Walk(fork, type, null, marks);

    private static int Walk(scoped in WireReader fork, FixClass type, FixStruct? target, scoped Span<int> marks)
    {
        var reader = fork.Fork();
        if (!reader.TryBeginStruct(out var fields))
        {
            return WireFault.Failed;
        }

        while (fields.Any)
        {
            if (!reader.TryReadTag(ref fields))
            {
                return WireFault.Failed;
            }

            int tag = fields.Current;
            if (type.Find(tag & ~StructFields.NullFlag) is not { } member)
            {
                if (!(target is null ? reader.TrySkipField(tag) : reader.TryKeepField(tag, ref target.Unknown)))
                {
                    return WireFault.Failed;
                }
            }
            else if (!(tag >= StructFields.NullFlag ? reader.TryReadNullFlag() : TryTake(ref reader, member, target, marks)))
            {
                target?.Forget(member.Slot);
                return WireFault.In(member.Slot.Name);
            }
        }

        return reader.Position;
    }

    private static bool TryTake(ref WireReader reader, FixMember member, FixStruct? target, scoped Span<int> marks)
    {
        var slot = member.Slot;
        if (slot.Kind is FixKind.Text or FixKind.Data or FixKind.Group && reader.SkipIfNull())
        {
            return true;
        }

        if (target is not null)
        {
            target.Mark(slot.Index);
            return member.TryReadTagged(ref reader, target);
        }

        bool valid = member.TryFindTagged(ref reader, out int mark);
        if (!marks.IsEmpty)
        {
            marks[slot.Index] = mark;
        }

        return valid;
    }
}
