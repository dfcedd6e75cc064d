namespace Tickwire.Generators.Fix;

/// <summary>Reads a dictionary in QuickFIX's format. It goes on after a fault, leaving out what is at fault.</summary>
internal sealed class DictionaryParser
{
    private const int MaxDepth = 64;
    private const int MostHints = 20;
    private const int LongestBeginString = 32;

    private readonly List<DictionaryFault> _faults;
    private readonly FieldTable _fields;
    private readonly List<XmlElement> _files;
    private readonly ILookup<string?, XmlElement> _definitions;
    private readonly Dictionary<XmlElement, FixMember> _components = [];
    private readonly Dictionary<FixField, List<FixPart>> _entries = [];
    private readonly List<XmlElement> _open = [];
    private readonly List<FixPart> _parts = [];

    private DictionaryParser(List<XmlElement> files, List<DictionaryFault> faults)
    {
        (_files, _faults, _fields) = (files, faults, new FieldTable(faults));
        _definitions = files.SelectMany(file => file.Section("components")).ToLookup(component => component["name"]);
        files.ForEach(_fields.Add);
    }

    /// <param name="root">The dictionary.</param>
    /// <param name="transport">The dictionary that has its header, its trailer and its session messages, or null.</param>
    /// <param name="faults">Takes what is wrong.</param>
    /// <returns>Null if a file is no dictionary at all.</returns>
    public static FixDictionary? Parse(XmlElement root, XmlElement? transport, List<DictionaryFault> faults)
    {
        List<XmlElement> files = transport is null ? [root] : [root, transport];
        var wrong = files.FindAll(file => file.Name != "fix" || file["major"] is null);
        faults.AddRange(wrong.Select(file => new DictionaryFault(file.Place, "the root must be <fix> with the version in 'major' and 'minor', as in QuickFIX's dictionaries")));
        return wrong.Count > 0 ? null : new DictionaryParser(files, faults).Parse();
    }

    /// <summary>Tells whether a file is for FIX 5 or later, whose messages go inside those of FIXT.</summary>
    public static bool IsApplication(XmlElement root) => root["type"]?.ToUpperInvariant() is null or "FIX" && root["major"] is not ("2" or "3" or "4");

    /// <summary>Tells whether text can be the value of a BeginString or a MsgType.</summary>
    public static bool IsPlainValue(string text) => text.Length is > 0 and <= LongestBeginString && text.All(next => next is >= ' ' and <= '~' and not '=');

    private FixDictionary Parse()
    {
        var (root, session) = (_files[0], _files[_files.Count - 1]);
        string beginString = IsApplication(session) ? "FIXT.1.1" : $"{session["type"]?.ToUpperInvariant() ?? "FIX"}.{session["major"]}.{session["minor"] ?? "0"}";
        if (!IsPlainValue(beginString))
        {
            Fail(session, $"the version gives the BeginString '{beginString}', which is not short ASCII text");
        }

        // A venue may add to its transport's header in its own file.
        var header = Section("header", "Header", PartKind.Header, []);
        var trailer = Section("trailer", "Trailer", PartKind.Trailer, header.Tags);
        var ownTypes = new HashSet<string?>(root.Section("messages").Select(message => message["msgtype"]));
        foreach (var message in _files.Skip(1).SelectMany(file => file.Section("messages")).Where(message => !ownTypes.Contains(message["msgtype"])).Concat(root.Section("messages")))
        {
            AddMessage(message, header, trailer);
        }

        return new FixDictionary(beginString, _fields.All, _parts) { NeedsTransport = IsApplication(session) && !header.Tags.Any() };
    }

    private FixMember Section(string section, string name, PartKind kind, IEnumerable<int> taken)
    {
        var place = _files[_files.Count - 1].Place;
        var members = ReadMembers(Enumerable.Reverse(_files).SelectMany(file => file.Section(section)));
        return new FixMember(name, null, Keep(new FixPart("Standard" + name, kind, MemberList.Settle(members, taken), place)), IsRequired: true, place);
    }

    private void AddMessage(XmlElement element, FixMember header, FixMember trailer)
    {
        if (element.Name != "message" && element["name"] is null)
        {
            return;
        }

        if (element.Name != "message" || element["name"] is not { } name || element["msgtype"] is not { } msgType || !IsPlainValue(msgType))
        {
            Fail(element, "each definition in <messages> must be a <message> with a name, and a msgtype that is short ASCII text");
            return;
        }

        var body = MemberList.Settle(ReadMembers(element.Children), header.Tags.Concat(trailer.Tags));
        Keep(new FixPart(name, PartKind.Message, [header, .. body, trailer], element.Place) { MsgType = msgType });
    }

    // An element that has no name and that we do not know is someone's documentation.
    private List<FixMember> ReadMembers(IEnumerable<XmlElement> elements) =>
        [.. elements.Where(element => element.Name is "field" or "group" or "component" || element["name"] is not null).Select(ReadMember).OfType<FixMember>()];

    private FixMember? ReadMember(XmlElement element)
    {
        if (element["name"] is not { } name || element.Name is not ("field" or "group" or "component"))
        {
            return Fail(element, $"<{element.Name}> must be a <field>, a <group> or a <component>, with a name");
        }

        string required = element["required"]?.ToUpperInvariant() ?? "N";
        bool isRequired = required is "Y" or "YES" or "TRUE";

        // "C" is for a field that is required on some condition.
        if (!isRequired && required is not ("N" or "NO" or "FALSE" or "C"))
        {
            Fail(element, $"'required' of '{name}' is '{element["required"]}', and must be Y or N");
        }

        if (element.Name == "component")
        {
            return ReadComponent(element, name) is { } component ? component with { IsRequired = isRequired && component.IsRequired, Place = element.Place } : null;
        }

        return FindField(element, name) is not { } field ? null
            : new FixMember(name, field, element.Name == "group" ? ReadEntry(element, field) : null, isRequired, element.Place);
    }

    private FixField? FindField(XmlElement element, string name)
    {
        var fields = _fields.Find(name, element.Place.Path);
        if (fields is null)
        {
            Fail(element, $"no field '{name}' is defined in <fields>{Hint(name, _fields.Names)}");
        }
        else if (fields.Count > 1)
        {
            Fail(element, $"'{name}' could be tag {fields[0].Tag} of line {fields[0].Place.Line} or tag {fields[1].Tag} of line {fields[1].Place.Line}; rename one of them");
        }

        return fields?.FirstOrDefault();
    }

    /// <returns>Null for a group that has no members, whose count is then a plain field.</returns>
    private FixPart? ReadEntry(XmlElement group, FixField count)
    {
        var members = MemberList.Settle(ReadInside(group), [count.Tag]);
        if (members.Count == 0)
        {
            return null;
        }

        // FIX 4.4 writes out most of its groups many times, and generating each once takes a sixth off the build.
        var earlier = _entries.TryGetValue(count, out var known) ? known : _entries[count] = [];
        if (earlier.Find(entry => entry.Members.Count == members.Count && entry.Members.Zip(members, (old, now) => old == now with { Place = old.Place }).All(isSame => isSame)) is { } same)
        {
            return same;
        }

        earlier.Add(Keep(new FixPart(count.Name, PartKind.OwnEntry, members, group.Place)));
        return earlier[earlier.Count - 1];
    }

    private FixMember? ReadComponent(XmlElement use, string name)
    {
        var definitions = _definitions[name].OrderBy(other => other.Place.Path != use.Place.Path).ToList();
        if (definitions.Count == 0)
        {
            return Fail(use, $"no component '{name}' is defined in <components>{Hint(name, [.. _definitions.Select(other => other.Key).OfType<string>()])}");
        }

        // As in QuickFIX, the last of a file's definitions counts.
        var definition = definitions.FindLast(other => other.Place.Path == definitions[0].Place.Path)!;
        if (_open.Contains(definition))
        {
            return Fail(use, $"the component '{name}' contains itself");
        }

        if (!_components.TryGetValue(definition, out var component))
        {
            component = _components[definition] = DefineComponent(definition, name);
        }

        return component;
    }

    private FixMember DefineComponent(XmlElement definition, string name)
    {
        var members = MemberList.Settle(ReadInside(definition), []);
        if (members is not [{ Inner.Kind: PartKind.OwnEntry } group] || !definition.Children.Exists(child => child.Name == "group"))
        {
            return new FixMember(name, null, Keep(new FixPart(name, PartKind.Component, members, definition.Place)), IsRequired: true, definition.Place);
        }

        return group with { Name = name, Inner = Keep(new FixPart(name, PartKind.SharedEntry, group.Inner!.Members, definition.Place)) };
    }

    private List<FixMember> ReadInside(XmlElement element)
    {
        if (_open.Count == MaxDepth)
        {
            Fail(element, $"groups and components nest deeper than the limit of {MaxDepth}");
            return [];
        }

        _open.Add(element);
        var members = ReadMembers(element.Children);
        _open.RemoveAt(_open.Count - 1);
        return members;
    }

    // Looking for a near name is slow, and a file with many faults has another problem than spelling.
    private string Hint(string name, IReadOnlyCollection<string> known) => _faults.Count < MostHints ? Spelling.Hint(name, known) : "";

    private FixPart Keep(FixPart part)
    {
        _parts.Add(part);
        return part;
    }

    private FixMember? Fail(XmlElement element, string cause)
    {
        _faults.Add(new DictionaryFault(element.Place, cause));
        return null;
    }
}
