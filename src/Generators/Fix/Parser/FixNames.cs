using System.Text.RegularExpressions;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>
/// Gives a dictionary's types their C# names. All are named, generated or not, so that narrowing adds no suffix and takes none away. Where names
/// collide, messages keep theirs, then components, which take "Component", and last enums, which take "Code".
/// </summary>
internal sealed class FixNames
{
    public const string Catalog = "FixMessages";
    public const string MessageInterface = "IStandardMessage";

    /// <summary>The members that every generated class has or inherits. A field of such a name takes "Value".</summary>
    public static readonly string[] Inherited =
    [
        "View", "FixView", "MsgType", "UnknownFixFields", "Metadata", "FromDictionary", "ToDictionary", "ToJson", "AllFieldsSet", "Clear", "Copy", "DeepCopy", "CopyFrom", "UpdateFrom",
        "HasField", "HasComponent", "GetComponent", "SetValue", "SetObject", "ClearField", "FieldNotSet", "DescribeFields", "FlatLayout",
        "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "Finalize", "ReferenceEquals",
    ];

    private readonly Dictionary<FixPart, (string Name, string FullName)> _parts = [];
    private readonly Dictionary<FixField, string> _enums = [];
    private readonly Dictionary<FixPart, FixPart> _owners = [];
    private readonly string _prefix;

    public FixNames(FixDictionary dictionary, string namespaceName, HashSet<FixPart> generated)
    {
        _prefix = $"global::{(namespaceName.Length == 0 ? "" : namespaceName + ".")}";
        var scope = new NameScope([Catalog, MessageInterface, "Header", "Trailer", .. Inherited]);
        var tops = dictionary.Parts.Where(part => part.Kind != PartKind.OwnEntry).OrderBy(part => part.Kind switch { PartKind.Header or PartKind.Trailer => 0, PartKind.Message => 1, _ => 2 });
        foreach (var part in tops)
        {
            string name = scope.Take(Identifier(part.Name), part.Kind == PartKind.Message ? "Message" : "Component");
            _parts[part] = (name, _prefix + name);
        }

        foreach (var field in dictionary.Fields.Where(field => field is { Values.Count: > 0, Kind: FixKind.Text or FixKind.Char or FixKind.Integer } && !StandardTags.IsFraming(field.Tag)))
        {
            _enums[field] = scope.Take(Identifier(field.Name), "Code");
        }

        // A group that several parts have is nested in the first.
        foreach (var (owner, entry) in dictionary.Parts.Where(generated.Contains).SelectMany(part => part.Members.Select(member => (part, member.Inner))))
        {
            if (entry is { Kind: PartKind.OwnEntry } && !_owners.ContainsKey(entry))
            {
                _owners[entry] = owner;
            }
        }
    }

    /// <summary>Makes a name from any text. It starts with a capital or an underscore, so it is no keyword.</summary>
    public static string Identifier(string text)
    {
        string name = string.Concat(Regex.Split(text, "[^A-Za-z0-9_]+").Where(word => word.Length > 0).Select(CSharp.UpperFirst)).TrimStart('_');
        return name.Length == 0 ? "Unnamed" : char.IsDigit(name[0]) ? "_" + name : CSharp.UpperFirst(name);
    }

    /// <summary>Names a listed value: PARTIALLY_FILLED becomes PartiallyFilled.</summary>
    public static string OfValue(ListedValue value)
    {
        var words = Regex.Split(value.Description, "[^A-Za-z0-9]+").Where(word => word.Length > 0).Select(word => word.Any(char.IsLower) ? word : word.ToLowerInvariant());
        return Identifier(words.Any() ? string.Join(" ", words) : "Value " + string.Concat(value.Code.Select(next => next < 0x80 && char.IsLetterOrDigit(next) ? $"{next}" : $"_{(int)next:X2}")));
    }

    /// <summary>Gives the part whose class an entry's is nested in, or null.</summary>
    public FixPart? OwnerOf(FixPart part) => _owners.TryGetValue(part, out var owner) ? owner : null;

    public (string Name, string FullName) Of(FixPart part)
    {
        if (!_parts.ContainsKey(part))
        {
            var owner = _owners[part];
            var scope = new NameScope([Of(owner).Name, .. Inherited]);
            foreach (var entry in owner.Members.Select(member => member.Inner).OfType<FixPart>().Where(inner => OwnerOf(inner) == owner))
            {
                string name = scope.Take(Identifier(entry.Name) + "Group", "Group");
                _parts[entry] = (name, $"{Of(owner).FullName}.{name}");
            }
        }

        return _parts[part];
    }

    /// <summary>Gives the type that holds a field's listed values, or null.</summary>
    public (string Name, string FullName)? Of(FixField field) => _enums.TryGetValue(field, out string? name) ? (name, _prefix + name) : null;
}
