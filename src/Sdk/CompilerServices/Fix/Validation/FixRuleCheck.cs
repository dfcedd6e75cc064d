using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Checks the fields of one message against what its dictionary says.</summary>
/// <param name="schema">The dictionary.</param>
/// <param name="source">The message.</param>
/// <param name="isUtf8">Whether its text is UTF-8.</param>
/// <param name="isWhole">Whether all its fields could be listed, so that one which is not there is missing.</param>
internal readonly ref struct FixRuleCheck(FixSchema schema, ReadOnlySpan<byte> source, bool isUtf8, bool isWhole)
{
    private readonly ReadOnlySpan<byte> _source = source;

    public FixRejection? Run(FixPartRule part, List<FixNode> nodes, string path)
    {
        var layout = part.Layout;
        int reached = 0;
        foreach (var (index, node) in nodes.Index())
        {
            if (node.Slot is not { } slot)
            {
                return Misplaced(layout, node.Tag, path);
            }

            if (slot.Kind == FixKind.Length)
            {
                continue;
            }

            int section = slot.Ordinal < layout.HeaderSlots ? 0 : slot.Ordinal < layout.Slots.Length - layout.TrailerSlots ? 1 : 2;
            if (section < reached)
            {
                return Reject(path, node.Tag, FixRejectReason.TagSpecifiedOutOfRequiredOrder, $"comes after a field of the {(reached == 1 ? "body" : "trailer")}");
            }

            if (slot.LengthTag != 0 && (index == 0 || nodes[index - 1].Tag != slot.LengthTag))
            {
                return Reject(path, slot.LengthTag, FixRejectReason.RequiredTagMissing, $"must come just before tag {slot.Tag}");
            }

            reached = section;
            if ((CheckValue(node, slot, path) ?? CheckEntries(part.Flat[slot.Ordinal], node, path)) is { } rejection)
            {
                return rejection;
            }
        }

        return isWhole && FindMissing(part, [.. nodes.Select(node => node.Tag)]) is { } missing ? Reject(path, missing.Tag, FixRejectReason.RequiredTagMissing, "is required, and missing") : null;
    }

    // What an optional component requires, it requires only when it is there.
    private static FixMemberRule? FindMissing(FixPartRule part, HashSet<int> present) => part.Members
        .Select(member => member.Kind != FixKind.Component ? (member.IsRequired && !present.Contains(member.Tag) ? member : null)
            : member.IsRequired || member.Inner!.Flat.Any(inner => present.Contains(inner.Tag)) ? FindMissing(member.Inner!, present)
            : null)
        .FirstOrDefault(member => member is not null);

    private FixRejection Misplaced(FixLayout layout, int tag, string path) =>
        layout.FindTag(tag)?.Data is { } data ? Reject(path, tag, FixRejectReason.TagSpecifiedOutOfRequiredOrder, $"must come just before tag {data.Tag}")
        : schema.Fields.ContainsKey(tag) ? Reject(path, tag, FixRejectReason.TagNotDefinedForThisMessageType, "has no place here")
        : Reject(path, tag, FixRejectReason.InvalidTagNumber, "is not in the dictionary");

    private FixRejection? CheckValue(FixNode node, FixSlot slot, string path)
    {
        var value = _source[node.Value];
        var rule = schema.Fields[node.Tag];
        if (slot.Kind == FixKind.Data)
        {
            return null;
        }

        if (value.IsEmpty)
        {
            return Reject(path, node.Tag, FixRejectReason.TagSpecifiedWithoutAValue, "has no value");
        }

        if (!FixValue.IsValid(slot.Kind, ref MemoryMarshal.GetReference(_source), node.Value.Start.Value, node.Value.End.Value, isUtf8))
        {
            return new FixRejection(node.Tag, FixRejectReason.IncorrectDataFormat, $"In {path}, {FixFault.Describe(slot, value)}.");
        }

        if (FixFormats.Check(rule.Format, value) is { } expected)
        {
            return Reject(path, node.Tag, FixRejectReason.IncorrectDataFormat, $"is '{WireFault.Quote(value)}', which is not {expected}");
        }

        return rule.Values.Count == 0 || IsListed(rule, FixText.EncodingOf(isUtf8).GetString(value))
            ? null
            : Reject(path, node.Tag, FixRejectReason.ValueIsIncorrect, $"is '{WireFault.Quote(value)}', which the dictionary does not list");
    }

    private static bool IsListed(FixFieldRule rule, string value) =>
        rule.Values.Contains(value)
        || (rule.Format == FixFormat.Multiple && value.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, ..] items && items.All(rule.Values.Contains))
        || (rule.Kind == FixKind.Integer && rule.Values.Contains(value.TrimStart('0').PadLeft(1, '0')));

    private FixRejection? CheckEntries(FixMemberRule group, FixNode node, string path)
    {
        foreach (var (index, entry) in node.Entries.Index())
        {
            var delimiter = group.Inner!.Flat[0];
            string entryPath = $"{path}.{node.Slot!.Name}[{index}]";
            if (entry is [var first, ..] && first.Tag != delimiter.Tag && first.Tag != delimiter.LengthTag)
            {
                return Reject(path, node.Tag, FixRejectReason.RepeatingGroupFieldsOutOfOrder, $"has entries that start with tag {first.Tag}, and not with tag {delimiter.Tag}");
            }

            if (Run(group.Inner, entry, entryPath) is { } rejection)
            {
                return rejection;
            }
        }

        return null;
    }

    private FixRejection Reject(string path, int tag, FixRejectReason reason, string cause) =>
        new(tag, reason, $"In {path}, {(schema.Fields.TryGetValue(tag, out var field) ? $"{field.Name} ({tag})" : $"tag {tag}")} {cause}.");
}
