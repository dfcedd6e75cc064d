using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>Makes the members of a part regular: data takes in its length, and each tag has one place.</summary>
internal static class MemberList
{
    /// <param name="listed">The members as the dictionary lists them.</param>
    /// <param name="taken">The tags that have their place outside.</param>
    public static List<FixMember> Settle(List<FixMember> listed, IEnumerable<int> taken)
    {
        // Some dictionaries list a group's count as a field too.
        var counts = new HashSet<int>(listed.SelectMany(member => member.Field is null ? member.Inner!.Flat : [member]).Where(member => member.Kind == FixKind.Group).Select(member => member.Field!.Tag));
        var settled = new List<FixMember>();
        var tags = new HashSet<int>(taken);
        foreach (var member in PairData(listed.FindAll(member => member.Inner is not null || !(counts.Contains(member.Field!.Tag) || StandardTags.IsFraming(member.Field.Tag)))))
        {
            Add(member);
        }

        return settled;

        // A component that would repeat a tag gives its other members to its owner, and stays as it is for the rest.
        void Add(FixMember member)
        {
            if (!tags.Overlaps(member.Tags))
            {
                settled.AddRange(member.Tags.Any() ? [member] : []);
                tags.UnionWith(member.Tags);
            }
            else if (member.Field is null && !tags.IsSupersetOf(member.Tags))
            {
                member.Inner!.Members.ForEach(inner => Add(inner with { IsRequired = inner.IsRequired && member.IsRequired }));
            }
            else if (member.IsRequired && settled.FindIndex(other => other.Field is not null && other.Field.Tag == member.Field?.Tag) is >= 0 and var first)
            {
                settled[first] = settled[first] with { IsRequired = true };
            }
        }
    }

    private static IEnumerable<FixMember> PairData(List<FixMember> members)
    {
        var lengths = new HashSet<int>();
        var paired = members.Select((member, index) => member.Kind == FixKind.Data && FindLength(members, index) is { } length && lengths.Add(length.Tag) ? member with { LengthTag = length.Tag } : member).ToList();
        return paired.Where(member => member.Inner is not null || !lengths.Contains(member.Field!.Tag));
    }

    private static FixField? FindLength(List<FixMember> members, int index)
    {
        var data = members[index].Field!;
        var numbers = members.Where(member => member.Kind == FixKind.Integer).Select(member => member.Field!).ToList();
        return numbers.Find(number => number.Name == data.Name + "Len" || number.Name == data.Name + "Length")
            ?? numbers.Find(number => number.Tag == StandardTags.LengthOf(data.Tag))
            ?? (index > 0 && members[index - 1] is { Kind: FixKind.Integer, Field: { } before } && IsLength(before) ? before : null);
    }

    private static bool IsLength(FixField field) => field.Type == "LENGTH" || field.Name.EndsWith("Len", StringComparison.Ordinal) || field.Name.EndsWith("Length", StringComparison.Ordinal);
}
