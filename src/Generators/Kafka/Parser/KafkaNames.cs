namespace Tickwire.Generators.Kafka;

/// <summary>
/// Gives a message's types and members their C# names. Where two would collide, a field keeps its name and a struct
/// takes the suffix "Data". A field takes "Value" only if it is named like its message or like a generated member.
/// </summary>
internal static class KafkaNames
{
    public const string Catalog = "KafkaMessages";

    private static readonly string[] Generated =
    [
        "View", "Descriptor", "UnknownFields", "SizeOf", "Read", "Write", "ReadJson", "WriteJson", "Clear", "WireSize",
        "ReadBody", "ReadTags", "WriteBody", "WriteTags", "WireLayout", "RawUnknownFields", "ClearFields", "FieldsEqual", "ListFields",
        "DefaultInstance", "HoldsDefaults", "Visit", "VisitFields", "ClearUnknownFields",
        "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "Finalize", "ReferenceEquals",
    ];

    // A type named "var" would change the meaning of every "var" in its namespace.
    public static bool IsReservedForMessages(string name) => name is Catalog or "var" or "dynamic" || Generated.Contains(name);

    public static KafkaMessage Assign(KafkaMessage message, string namespaceName)
    {
        string rootName = $"global::{(namespaceName.Length == 0 ? "" : namespaceName + ".")}{CSharp.Identifier(message.Name)}";
        var rootScope = new NameScope([.. Generated, message.Name]);
        var root = NameFields(message.Root with { FullName = rootName }, rootScope);

        var structs = new Dictionary<string, KafkaStruct>();
        foreach (var inner in message.Structs)
        {
            var named = NameFields(inner, new NameScope(Generated));
            string className = inner.Name;
            do
            {
                className = rootScope.Take(className, "Data");
            }
            while (named.Fields.Any(field => className == field.Names.Property || className == field.Names.Finder));
            structs.Add(inner.Name, named with { ClassName = className, FullName = $"{rootName}.{CSharp.Identifier(className)}" });
        }

        return message with
        {
            Namespace = namespaceName,
            Root = NameTypes(root, structs),
            Structs = message.Structs.Select(inner => NameTypes(structs[inner.Name], structs)).ToEquatableArray(),
        };
    }

    private static KafkaStruct NameFields(KafkaStruct owner, NameScope scope)
    {
        // Fields that need no suffix go first, so that a suffix never takes another field's own name.
        var properties = owner.Fields
            .OrderBy(field => scope.IsTaken(CSharp.UpperFirst(field.Name)))
            .ToList()
            .ToDictionary(field => field.Name, field => scope.Take(CSharp.UpperFirst(field.Name), "Value"));
        scope.Reserve("_bytes");

        return owner with
        {
            Fields = owner.Fields.Select(field =>
            {
                string property = properties[field.Name];
                string backing = scope.Take("_" + CSharp.LowerFirst(property));
                return field with { Names = new FieldNames(property, backing, scope.Take(backing + "IsNull"), scope.Take($"Is{property}Null"), scope.Take("FindIn" + property)) };
            }).ToEquatableArray(),
        };
    }

    private static KafkaStruct NameTypes(KafkaStruct owner, Dictionary<string, KafkaStruct> structs) => owner with
    {
        Fields = owner.Fields
            .Select(field => field.Type.IsStruct ? field with { Type = field.Type with { CSharpName = structs[field.Type.Name].FullName } } : field)
            .ToEquatableArray(),
    };
}
