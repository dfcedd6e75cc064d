using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>Numbers a type's fields.</summary>
internal static class TagParser
{
    /// <summary>The tags above this are the format's own.</summary>
    public const int MaxTag = (1 << 29) - 1;

    public const int TagsPerLevel = 128;

    public static int[] Assign(StructContext context, INamedTypeSymbol type, List<Member> members, IReadOnlyList<(string Name, int Tag)> inherited)
    {
        bool isSpread = members.Select(member => member.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>()).Distinct().Count() > 1;
        int[] tags = new int[members.Count];
        long next = TagsPerLevel * type.Ancestors().Count(Symbols.IsStruct);
        for (int index = 0; index < members.Count; index++)
        {
            var member = members[index];
            int? stated = member.TagSource?.Argument(0) as int?;
            bool startsDeclaration = index == 0 || member.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() != members[index - 1].Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>();
            if (isSpread && startsDeclaration && stated is null)
            {
                context.Report(Rules.TagNeeded, member.Location, member.Symbol.Name, type.Name);
            }

            long tag = stated ?? next;
            bool inRange = tag is >= 0 and <= MaxTag;
            if (!inRange && !HasFixTag(member))
            {
                context.Report(Rules.TagOutOfRange, LocationOfTag(context, member), member.Symbol.Name, CSharp.Number(tag), CSharp.Number(MaxTag));
            }

            tags[index] = inRange ? (int)tag : -1;
            next = inRange ? tag + 1 : next;
        }

        RefuseDuplicates(context, members, tags, inherited);
        return tags;
    }

    private static void RefuseDuplicates(StructContext context, List<Member> members, int[] tags, IReadOnlyList<(string Name, int Tag)> inherited)
    {
        var owners = inherited.GroupBy(field => field.Tag).ToDictionary(group => group.Key, group => group.First().Name);
        int free = tags.Concat(owners.Keys).DefaultIfEmpty().Max() + 1;
        for (int index = 0; index < tags.Length; index++)
        {
            if (tags[index] >= 0 && owners.TryGetValue(tags[index], out string? owner))
            {
                if (!HasFixTag(members[index]) || !members[index].Symbol.ContainingType.HasFixField(owner, tags[index]))
                {
                    context.Report(Rules.DuplicateTag, LocationOfTag(context, members[index]), CSharp.Number(tags[index]), owner, members[index].Symbol.Name, CSharp.Number(free));
                }

                tags[index] = -1;
            }

            // The build fails anyway, and a tag of its own keeps the generated code free of further errors.
            tags[index] = tags[index] < 0 ? free++ : tags[index];
            owners[tags[index]] = members[index].Symbol.Name;
        }
    }

    // What is wrong with a FIX tag is reported in FIX's terms.
    private static bool HasFixTag(Member member) => member.Attribute(Symbols.TagAttribute) is null && member.Symbol.FixAttribute() is not null;

    private static Location LocationOfTag(StructContext context, Member member) =>
        member.TagSource?.ApplicationSyntaxReference?.GetSyntax(context.Cancellation).GetLocation() ?? member.Location;
}
