namespace Tickwire.Generators.Kafka;

/// <summary>Reads one field of a schema, and checks that its keys agree with each other.</summary>
internal static class FieldParser
{
    public static readonly string[] Keys =
    [
        "name", "type", "versions", "nullableVersions", "taggedVersions", "flexibleVersions", "tag",
        "default", "ignorable", "mapKey", "entityType", "zeroCopy", "about", "fields",
    ];

    private const int LongestName = 200;

    /// <returns>Null if it is too broken to check further.</returns>
    public static KafkaField? Parse(SchemaObject json, VersionRange valid, VersionRange flexible)
    {
        string name = ReadName(json);
        var type = ReadType(json);
        var tagged = ReadRange(json, "taggedVersions", name, valid) ?? VersionRange.None;
        if (!json.Has("taggedVersions"))
        {
            json.Require("versions");
        }

        var versions = json.Has("versions") ? ReadRange(json, "versions", name, valid) : tagged;
        if (name.Length == 0 || type is null || versions is null)
        {
            return null;
        }

        var field = new KafkaField
        {
            Name = name,
            Type = type.Value.Item,
            IsArray = type.Value.IsArray,
            Versions = versions.Value,
            NullableVersions = ReadRange(json, "nullableVersions", name, valid) ?? VersionRange.None,
            TaggedVersions = tagged,
            CompactVersions = json.Range("flexibleVersions") ?? flexible,
            Tag = json.Number("tag", int.MaxValue),
            IsIgnorable = json.Flag("ignorable"),
            IsMapKey = json.Flag("mapKey"),
            EntityType = json.Choice("entityType", EntityTypes.FieldTypes.Keys) is not "unknown" and var entity ? entity : null,
            About = json.Text("about") ?? "",
        };
        CheckAgainstType(json, field);
        CheckTagging(json, field, flexible);
        return field with { Default = DefaultParser.Parse(json, field, valid) };
    }

    /// <returns>The name, or empty text after reporting what is wrong with it.</returns>
    public static string ReadName(SchemaObject json)
    {
        json.Require("name");
        string name = json.Text("name") ?? "";
        if (json.Has("name") && name.Length > 0 && !IsName(name))
        {
            json.ReportValue("name", $"'{name}' must be an ASCII letter and then up to {LongestName - 1} letters, digits or underscores");
        }

        return IsName(name) ? name : "";
    }

    private static bool IsName(string name) =>
        name.Length is > 0 and <= LongestName && char.IsLetter(name[0]) && name.All(next => next < 0x80 && (char.IsLetterOrDigit(next) || next == '_'));

    private static (KafkaType Item, bool IsArray)? ReadType(SchemaObject json)
    {
        json.Require("type");
        if (!json.Has("type") || json.Text("type")?.Trim() is not { } text)
        {
            return null;
        }

        bool isArray = text.StartsWith("[]", StringComparison.Ordinal);
        string name = isArray ? text.Substring(2).Trim() : text;
        var type = KafkaType.BuiltIn.FirstOrDefault(candidate => candidate.Name == name)
            ?? (IsName(name) && char.IsUpper(name[0]) ? new KafkaType(name, KafkaKind.Struct, "", 0) : null);
        if (type is null || (isArray && type.Kind == KafkaKind.Records))
        {
            json.Report(Rules.UnknownType, "type", text, type is not null ? "an array cannot hold records"
                : name.StartsWith("[]", StringComparison.Ordinal) ? "an array cannot hold arrays; make its items structs that hold one"
                : json.Has("fields") ? "the name of a struct is a capital letter and then letters or digits"
                : Spelling.Suggest(name, [.. KafkaType.BuiltIn.Select(candidate => candidate.Name)]));
            return null;
        }

        return (type, isArray);
    }

    private static VersionRange? ReadRange(SchemaObject json, string key, string name, VersionRange valid)
    {
        var range = json.Range(key);
        if (range is { IsEmpty: false } found && found.Lowest > valid.Highest)
        {
            json.Report(Rules.RangeTooHigh, key, key, name, CSharp.Number(found.Lowest), CSharp.Number(valid.Highest));
        }

        return range;
    }

    private static void CheckAgainstType(SchemaObject json, KafkaField field)
    {
        string type = (field.IsArray ? "[]" : "") + field.Type.Name;
        if (field.IsNullable && field.IsFixed)
        {
            json.ReportValue("nullableVersions", $"a field of type {type} cannot be null");
        }

        if (json.Has("flexibleVersions") && type is not ("string" or "bytes"))
        {
            json.ReportValue("flexibleVersions", "only a string or bytes can override it");
        }

        // Every field of bytes is a slice of the input here, so the flag changes nothing.
        if (json.Flag("zeroCopy") && type != "bytes")
        {
            json.ReportValue("zeroCopy", "only bytes can have it");
        }

        if (field.EntityType is { } entity && EntityTypes.FieldTypes[entity] != field.Type.Name && (entity, field.Type.Name) != (EntityTypes.BrokerPort, "uint16"))
        {
            json.ReportValue("entityType", $"a {entity} is of type {EntityTypes.FieldTypes[entity]}, and this field is of type {type}");
        }

        if (json.Items("fields").Count > 0 && !field.Type.IsStruct)
        {
            json.ReportValue("fields", $"a field of type {type} cannot have fields");
        }
    }

    private static void CheckTagging(SchemaObject json, KafkaField field, VersionRange flexible)
    {
        var tagged = field.TaggedVersions;
        bool taggedIsUnreadable = json.Has("taggedVersions") && VersionRange.Parse(json.Text("taggedVersions") ?? "") is null;
        if ((!json.Has("tag") && tagged.IsEmpty) || taggedIsUnreadable)
        {
            return;
        }

        var nullableTagged = field.NullableVersions.Intersect(tagged);
        var (key, cause) =
            !json.Has("tag") ? ("taggedVersions", "has no 'tag'")
            : tagged.IsEmpty ? ("tag", "has no 'taggedVersions'")
            : !tagged.IsOpenEnded ? ("taggedVersions", "must stay tagged: end 'taggedVersions' with a plus sign")
            : !flexible.Contains(tagged) ? ("taggedVersions", $"has a tag in version {tagged.Lowest}, which is not flexible (the flexible versions are {flexible})")
            : !field.CompactVersions.Contains(tagged) ? ("flexibleVersions", "must be flexible in all its tagged versions")
            : !field.Versions.Contains(tagged) ? ("taggedVersions", $"is tagged in versions {tagged}, but exists only in {field.Versions}")
            : !nullableTagged.IsEmpty && nullableTagged != tagged ? ("nullableVersions", "must be nullable in all its tagged versions or in none")
            : field.IsMapKey ? ("mapKey", "cannot be a map key")
            : field.Type.Kind == KafkaKind.Records ? ("type", "cannot hold records")
            : ("", null);
        if (cause is not null)
        {
            json.Report(Rules.BadTagging, key, field.Name, cause);
        }
    }
}
