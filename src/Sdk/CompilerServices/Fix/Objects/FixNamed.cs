using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>JSON and MessagePack for the classes generated from a dictionary. They have no null, so a null in the input leaves its field unset.</summary>
internal static class FixNamed
{
    /// <summary>The members of an unknown FIX field. The last is the tag of the known field that it follows.</summary>
    private static readonly FieldNames UnknownNames = new(null, "tag", "value", "after");

    public static void Write(ref NamedWriter writer, FixStruct value)
    {
        var type = value.Type;
        var members = writer.BeginStruct(type.Name);
        foreach (var member in type.Members)
        {
            if (value.IsSet(member.Slot))
            {
                writer.WriteName(ref members, type.JsonNames, member.Slot.Index);
                member.WriteNamed(ref writer, value);
            }
        }

        if (value.KeepsFixFields && KeptFields.Of(value.Unknown) is { IsEmpty: false } kept)
        {
            writer.WriteName(ref members, type.JsonNames, type.Members.Length);
            WriteUnknown(ref writer, kept.Span);
        }

        writer.EndStruct(members);
    }

    public static int Read(ref NamedReader reader, FixStruct value)
    {
        var type = value.Type;
        value.BeginRead();
        if (!reader.TryBeginStruct(out var members))
        {
            return WireFault.Failed;
        }

        Span<bool> seen = stackalloc bool[type.Members.Length + 1];
        while (reader.NextField(ref members, type.JsonNames, isLastLevel: true) is not FieldNames.End and var index)
        {
            if (index < 0 || seen[index])
            {
                return index < 0 ? WireFault.Failed : reader.FailOnDuplicate(type.JsonNames.Names[index]);
            }

            seen[index] = true;
            if (!reader.SkipIfNull() && !(index == type.Members.Length ? TryReadUnknown(ref reader, value) : TryRead(ref reader, type.Members[index], value)))
            {
                return WireFault.In(type.JsonNames.Names[index]);
            }
        }

        return reader.Position;
    }

    private static bool TryRead(ref NamedReader reader, FixMember member, FixStruct value)
    {
        value.Mark(member.Slot.Index);
        bool valid = member.TryReadNamed(ref reader, value);
        if (!valid)
        {
            value.Forget(member.Slot);
        }

        return valid;
    }

    private static void WriteUnknown(ref NamedWriter writer, ReadOnlySpan<byte> kept)
    {
        int count = 0;
        for (int position = 0; KeptFields.TryRead(kept, ref position, out var field);)
        {
            count += field.IsPlace ? 0 : 1;
        }

        var items = writer.BeginItems(count, isMap: false);
        int? after = null;
        for (int position = 0; KeptFields.TryRead(kept, ref position, out var field); after = field.IsPlace ? field.Tag : null)
        {
            if (!field.IsPlace)
            {
                writer.NextItem(ref items);
                var members = writer.BeginStruct(FixClass.UnknownMember);
                writer.Write<int, IntegerCodec<int>>(ref members, UnknownNames, 0, field.Tag, "tag");
                writer.Write<string, StringCodec>(ref members, UnknownNames, 1, Encoding.Latin1.GetString(field.Value), "value");
                if (after is { } tag)
                {
                    writer.Write<int, IntegerCodec<int>>(ref members, UnknownNames, 2, tag, "after");
                }

                writer.EndStruct(members);
            }
        }

        writer.EndItems(items);
    }

    private static bool TryReadUnknown(ref NamedReader reader, FixStruct value)
    {
        if (!value.KeepsFixFields)
        {
            return WireFault.Record(reader.Position, "a component has no unknown fields; give them to its message or entry");
        }

        var kept = default(KeptFieldsBuilder);
        bool valid = reader.TryBeginItems(out var items, isMap: false);
        for (int index = 0; valid && (valid = reader.TryNextItem(ref items, out bool found)) && found; index++)
        {
            valid = TryReadUnknownField(ref reader, ref kept) || WireFault.AtIndex(index);
        }

        kept.MoveTo(ref value.Unknown, default);
        kept.Release();
        return valid;
    }

    private static bool TryReadUnknownField(ref NamedReader reader, scoped ref KeptFieldsBuilder kept)
    {
        var (start, tag, text, after) = (reader.Position, 0, (string?)null, -1);
        bool valid = reader.TryBeginStruct(out var members);
        while (valid && reader.NextField(ref members, UnknownNames, isLastLevel: true) is not FieldNames.End and var index)
        {
            valid = index switch { 0 => reader.TryReadScalar(ref tag), 1 => reader.TryReadString(ref text), 2 => reader.TryReadScalar(ref after), _ => false };
        }

        if (!valid || tag <= 0 || text is null || text.Any(next => next > '\xFF'))
        {
            return valid && WireFault.Record(start, "an unknown FIX field needs a tag above 0, and a value with one Latin-1 character for each byte");
        }

        if (after >= 0)
        {
            kept.AddPlace(after);
        }

        kept.Add(tag, Encoding.Latin1.GetBytes(text));
        return true;
    }
}
