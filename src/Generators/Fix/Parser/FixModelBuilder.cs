using System.Text.Json;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>Turns some messages of a dictionary, and all that they need, into the models of their types.</summary>
internal sealed class FixModelBuilder
{
    private readonly FixDictionary _dictionary;
    private readonly FixNames _names;
    private readonly string _namespace;
    private readonly Formats _formats;
    private readonly HashSet<FixPart> _needed = [];

    public FixModelBuilder(FixDictionary dictionary, IEnumerable<FixPart> messages, string namespaceName, Formats formats)
    {
        (_dictionary, _namespace, _formats) = (dictionary, namespaceName, formats);
        for (var waiting = new Stack<FixPart>(messages.Concat(dictionary.Parts.Where(part => part.Kind is PartKind.Header or PartKind.Trailer))); waiting.Count > 0;)
        {
            var part = waiting.Pop();
            foreach (var next in _needed.Add(part) ? part.Members.Select(member => member.Inner).OfType<FixPart>() : [])
            {
                waiting.Push(next);
            }
        }

        _names = new FixNames(dictionary, namespaceName, _needed);
    }

    /// <summary>Where each class and each property comes from, by its full name.</summary>
    public Dictionary<string, XmlPlace> Places { get; } = [];

    public EquatableArray<FixClassModel> Classes() => _dictionary.Parts.Where(part => part.Kind != PartKind.OwnEntry && _needed.Contains(part)).Select(Class).ToEquatableArray();

    public EquatableArray<FixEnumModel> Enums()
    {
        var used = new HashSet<FixField?>(_needed.SelectMany(part => part.Members).Where(member => member.Inner is null).Select(member => member.Field));
        return _dictionary.Fields.Where(field => used.Contains(field) && _names.Of(field) is not null).Select(Enum).ToEquatableArray();
    }

    public FixCatalogModel Catalog() => new(
        _namespace,
        _dictionary.BeginString,
        _dictionary.Messages.Where(_needed.Contains).GroupBy(message => message.MsgType).Select(same => (same.Key, _names.Of(same.First()).FullName)).ToEquatableArray(),
        SchemaText.Lines(_dictionary).ToEquatableArray());

    private static int TagOf(FixMember member) => member.Field?.Tag ?? member.Inner!.Kind switch
    {
        PartKind.Header => StandardTags.BeginString,
        PartKind.Trailer => StandardTags.CheckSum,

        // Venues add high tags, so the lowest is the least likely to change.
        _ => member.Tags.Min(),
    };

    private FixEnumModel Enum(FixField field)
    {
        var (name, fullName) = _names.Of(field)!.Value;
        var scope = new NameScope([field.Kind == FixKind.Text ? name : "", "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "Finalize", "ReferenceEquals"]);
        return new FixEnumModel(name, fullName, field.Tag, field.Kind, field.Values.Select(value => (scope.Take(FixNames.OfValue(value)), value.Code, value.Description)).ToEquatableArray());
    }

    private FixClassModel Class(FixPart part)
    {
        var (name, fullName) = _names.Of(part);
        var nested = part.Members.Select(member => member.Inner).OfType<FixPart>().Where(inner => _names.OwnerOf(inner) == part).Select(Class).ToEquatableArray();
        var scope = new NameScope([name, .. FixNames.Inherited, .. nested.Select(inner => inner.Name)]);
        var json = new NameScope([]);

        // Those that need no suffix go first, so that a suffix never takes another's own name. The header and the trailer go before all.
        var properties = new Dictionary<FixMember, (string Name, string Json)>();
        foreach (var member in part.Members.OrderBy(member => member.Inner?.Kind is PartKind.Header or PartKind.Trailer ? 0 : scope.IsTaken(FixNames.Identifier(member.Name)) ? 2 : 1).ToList())
        {
            string wanted = FixNames.Identifier(member.Name);
            bool isSection = member.Inner?.Kind is PartKind.Header or PartKind.Trailer;
            properties[member] = (isSection ? wanted : scope.Take(wanted, "Value"), json.Take(JsonNamingPolicy.CamelCase.ConvertName(wanted), "Value"));
            scope.Reserve(wanted);
            Places[$"{fullName}.{properties[member].Name}"] = member.Place;
        }

        Places[fullName] = part.Place;
        return new FixClassModel(_namespace, name, fullName, part.Kind, _formats)
        {
            DictionaryName = part.Name,
            BeginString = _dictionary.BeginString,
            MsgType = part.MsgType,
            Nested = nested,
            Properties = part.Members.Select(member => Property(member, properties[member].Name, properties[member].Json, scope)).ToEquatableArray(),
        };
    }

    private FixPropertyModel Property(FixMember member, string name, string json, NameScope scope)
    {
        var values = member is { Inner: null, Field: { } field } ? _names.Of(field) : null;
        string summary = member.Field is null ? $"The fields of {CSharp.Xml(member.Inner!.Name)}. It is never null."
            : member.Inner is not null ? $"The entries that {CSharp.Xml(member.Field.Name)} ({member.Field.Tag}) counts."
            : $"{CSharp.Xml(member.Field.Name)} ({member.Field.Tag}){(member.Kind == FixKind.Text && values is { } listed ? $", with the values in <c>{listed.Name}</c>" : "")}.";
        return new FixPropertyModel(name, TagOf(member), member.Kind, member.IsRequired)
        {
            Summary = summary,
            JsonName = json,
            Backing = scope.Take("_" + JsonNamingPolicy.CamelCase.ConvertName(name).Replace("_", "n")),
            HasName = scope.Take("Has" + name),
            ClearName = scope.Take("Clear" + name),
            LengthTag = member.LengthTag,
            Generated = member.Inner is { } inner ? _names.Of(inner).FullName : member.Kind == FixKind.Text ? null : values?.FullName,
            Cells = member.Field is null ? member.Inner!.Flat.Sum(flat => FixTypes.CellsOf(flat.Kind)) : FixTypes.CellsOf(member.Kind),
        };
    }
}
