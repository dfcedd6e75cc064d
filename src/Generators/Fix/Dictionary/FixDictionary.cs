using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

// This folder reads QuickFIX's XML, and uses nothing of the compiler's, since the tickwire tool compiles it too.

/// <summary>A place in a dictionary's file. Lines and columns count from 1.</summary>
internal readonly record struct XmlPlace(string Path, int Line, int Column);

/// <summary>Something that is wrong with a dictionary's file: its XML, or what that says.</summary>
internal sealed record DictionaryFault(XmlPlace Place, string Cause, bool IsSyntax = false);

/// <summary>A value that a dictionary lists for a field.</summary>
internal sealed record ListedValue(string Code, string Description);

/// <summary>A field's definition.</summary>
internal sealed class FixField(int tag, string name, string type, XmlPlace place)
{
    public int Tag => tag;

    public string Name => name;

    /// <summary>The type as the dictionary names it, in capitals.</summary>
    public string Type => type;

    public XmlPlace Place => place;

    public FixKind Kind { get; set; }

    public FixFormat Format { get; set; }

    public List<ListedValue> Values { get; } = [];

    public bool AllowsOtherValues { get; set; }
}

/// <summary>A field, a group or a component, where a message, an entry or a component has it.</summary>
/// <param name="Name">Its name. A component that is one group and no more gives that group its name.</param>
/// <param name="Field">The field or the group's count, or null for a component.</param>
/// <param name="Inner">The component, or the group's entry.</param>
/// <param name="IsRequired">Whether it is required.</param>
/// <param name="Place">Where it is named.</param>
internal sealed record FixMember(string Name, FixField? Field, FixPart? Inner, bool IsRequired, XmlPlace Place)
{
    /// <summary>For data, the tag of its length, which is no member of its own.</summary>
    public int LengthTag { get; init; }

    public FixKind Kind => Field is null ? FixKind.Component : Inner is null ? Field.Kind : FixKind.Group;

    /// <summary>The tags that it takes up in its message or entry.</summary>
    public IEnumerable<int> Tags => Field is null ? Inner!.Tags : LengthTag == 0 ? [Field.Tag] : [LengthTag, Field.Tag];
}

internal enum PartKind
{
    Message,
    Header,
    Trailer,
    Component,

    /// <summary>The entry of a component that is one group, which many messages may have.</summary>
    SharedEntry,

    /// <summary>The entry of a group that is written out where it is used, perhaps the same in several places.</summary>
    OwnEntry,
}

/// <summary>A message, a component or a group's entry. No tag is in it twice, even by way of its components.</summary>
internal sealed class FixPart(string name, PartKind kind, List<FixMember> members, XmlPlace place)
{
    public string Name => name;

    public PartKind Kind => kind;

    /// <summary>The members. A message's first is the header, and its last is the trailer.</summary>
    public List<FixMember> Members => members;

    public XmlPlace Place => place;

    public string MsgType { get; init; } = "";

    /// <summary>The fields and the groups, those of components too.</summary>
    public List<FixMember> Flat { get; } = [.. members.SelectMany(member => member.Field is null ? member.Inner!.Flat : [member])];

    public IEnumerable<int> Tags => Flat.SelectMany(member => member.Tags);
}

/// <summary>A dictionary, joined with its transport if it has one.</summary>
/// <param name="BeginString">The value of tag 8.</param>
/// <param name="Fields">Every definition. A tag that has two names has two.</param>
/// <param name="Parts">The parts, each after all the parts that it has itself.</param>
internal sealed record FixDictionary(string BeginString, List<FixField> Fields, List<FixPart> Parts)
{
    public IEnumerable<FixPart> Messages => Parts.Where(part => part.Kind == PartKind.Message);

    /// <summary>Whether it is only the application half of FIX 5, whose header is in another file.</summary>
    public bool NeedsTransport { get; init; }
}
