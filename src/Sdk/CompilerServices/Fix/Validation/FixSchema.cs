using System.Globalization;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>A field as its dictionary defines it. With no values, it may have any.</summary>
internal sealed record FixFieldRule(string Name, FixKind Kind, FixFormat Format, HashSet<string> Values);

/// <summary>A field, a group or a component of a message, an entry or a component. A group and a component have members of their own.</summary>
internal sealed record FixMemberRule(int Tag, FixKind Kind, bool IsRequired, int LengthTag, FixPartRule? Inner);

/// <summary>A message, an entry or a component.</summary>
internal sealed class FixPartRule(FixMemberRule[] members, Func<FixPartRule, FixLayout> lay)
{
    public FixMemberRule[] Members => members;

    /// <summary>The fields and the groups, those of components too.</summary>
    public FixMemberRule[] Flat => field ??= [.. members.SelectMany(member => member.Kind == FixKind.Component ? member.Inner!.Flat : [member])];

    public FixLayout Layout => field ??= lay(this);
}

/// <summary>A message as its dictionary defines it.</summary>
internal sealed record FixMessageRule(string Name, FixPartRule Part);

/// <summary>A dictionary at run time, read from the text that the generator's <c>SchemaText</c> makes of it.</summary>
internal sealed class FixSchema
{
    private readonly List<FixPartRule> _parts = [];

    public FixSchema(ReadOnlySpan<byte> text)
    {
        string[][] lines = [.. Encoding.ASCII.GetString(text).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))];
        BeginString = Uri.UnescapeDataString(lines[0][0]);
        var messages = new List<(string MsgType, FixMessageRule Rule)>();
        foreach (string[] words in lines.Skip(1))
        {
            switch (words)
            {
                case ["field", var tag, var name, var kind, var format, .. var values]:
                    Fields[Number(tag)] = new FixFieldRule(Uri.UnescapeDataString(name), Enum.Parse<FixKind>(kind), Enum.Parse<FixFormat>(format), [.. values.Select(Uri.UnescapeDataString)]);
                    break;
                case ["part", .. var members]:
                    _parts.Add(new FixPartRule([.. members.Select(ReadMember)], part => Lay(part, headerSlots: 0, trailerSlots: 0)));
                    break;
                case ["message", var msgType, var name, .. var members]:
                    var message = new FixPartRule([.. members.Select(ReadMember)], part => Lay(part, part.Members[0].Inner!.Flat.Length, part.Members[^1].Inner!.Flat.Length));
                    messages.Add((Uri.UnescapeDataString(msgType), new FixMessageRule(Uri.UnescapeDataString(name), message)));
                    break;
            }
        }

        Messages = messages.ToLookup(message => message.MsgType, message => message.Rule);
    }

    public string BeginString { get; }

    public Dictionary<int, FixFieldRule> Fields { get; } = [];

    /// <summary>The messages by MsgType. Some venues define one type several times.</summary>
    public ILookup<string, FixMessageRule> Messages { get; }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private FixMemberRule ReadMember(string word)
    {
        bool isRequired = word[^1] == '!';
        return word.TrimEnd('!').Split(':') switch
        {
            ["c", var part] => new(0, FixKind.Component, isRequired, 0, _parts[Number(part)]),
            ["g", var tag, var part] => new(Number(tag), FixKind.Group, isRequired, 0, _parts[Number(part)]),
            ["d", var tag, var length] => new(Number(tag), FixKind.Data, isRequired, Number(length), null),
            var tag => new(Number(tag[0]), Fields[Number(tag[0])].Kind, isRequired, 0, null),
        };
    }

    private FixLayout Lay(FixPartRule part, int headerSlots, int trailerSlots) => new(
        [.. part.Flat.Select(member => new FixSlot(member.Tag, Fields[member.Tag].Name, member.Kind) { LengthTag = member.LengthTag, FindEntries = () => member.Inner!.Layout })])
    {
        HeaderSlots = headerSlots,
        TrailerSlots = trailerSlots,
    };
}
