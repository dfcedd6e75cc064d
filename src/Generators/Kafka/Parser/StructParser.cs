namespace Tickwire.Generators.Kafka;

/// <summary>Reads the structs of one message, and checks what involves several fields or structs.</summary>
internal sealed class StructParser(VersionRange valid, VersionRange flexible)
{
    private const int MaxNesting = 64;

    private static readonly string[] CommonStructKeys = ["name", "versions", "deprecatedVersions", "fields"];

    private readonly Dictionary<string, SchemaObject> _common = [];
    private readonly Dictionary<string, (KafkaStruct Struct, int Height)> _finished = [];
    private readonly HashSet<string> _started = [];
    private readonly List<KafkaStruct> _inOrder = [];

    public (KafkaStruct Root, EquatableArray<KafkaStruct> Structs) Parse(string name, SchemaObject message)
    {
        foreach (var json in message.Objects("commonStructs", "a common struct", CommonStructKeys))
        {
            string structName = FieldParser.ReadName(json);

            // Its code is written for every valid version, so that a use outside this range cannot give wrong bytes.
            json.Require("versions");
            json.Range("versions");
            if (_common.ContainsKey(structName))
            {
                json.Report(Rules.DuplicateName, "name", "struct name", $"'{structName}' is defined twice");
            }
            else if (structName.Length > 0)
            {
                _common.Add(structName, json);
            }
        }

        var root = ReadStruct(name, message, valid, depth: 1).Struct;
        foreach (var unused in _common.Where(pair => !_started.Contains(pair.Key)))
        {
            Define(unused.Key, unused.Value, valid, depth: 1);
        }

        return (root, _inOrder.ToEquatableArray());
    }

    private (KafkaStruct Struct, int Height) ReadStruct(string name, SchemaObject json, VersionRange versions, int depth)
    {
        // A struct that only removed versions use still gets a class, so its code needs some range to be written for.
        versions = versions.Intersect(valid) is { IsEmpty: false } used ? used : valid;

        var fields = new List<KafkaField>();
        var names = new Dictionary<string, string>();
        var tags = new Dictionary<int, string>();
        int minSize = flexible.Contains(versions) ? 1 : 0, height = 1;
        var (slicesInput, hasMarks, hasAddresses, host) = (false, false, false, default(SchemaObject));
        foreach (var fieldJson in json.Objects("fields", "a field", FieldParser.Keys))
        {
            if (FieldParser.Parse(fieldJson, valid, flexible) is not { } field)
            {
                continue;
            }

            CheckUnique(fieldJson, field, names, tags);
            var inner = field.Type.IsStruct ? Resolve(fieldJson, field, versions, depth) : null;
            fields.Add(field);
            height = Math.Max(height, 1 + (inner?.Height ?? 0));
            slicesInput |= field.Type.IsBytes || inner is { Struct.SlicesInput: true };
            hasMarks |= field.IsVisited || inner is { Struct.HasMarks: true };
            hasAddresses |= field.EntityType == EntityTypes.BrokerHost || inner is { Struct.HasBrokerAddresses: true };
            host = field.EntityType == EntityTypes.BrokerHost ? fieldJson : host;
            if (field.InlineVersions.Contains(versions))
            {
                int size = field.IsFixed ? field.Type.Size : inner is { } nested && !field.IsArray && !field.IsNullable ? nested.Struct.MinSize : 1;
                minSize = (int)Math.Min((long)minSize + size, int.MaxValue);
            }
        }

        var address = fields.FindAll(field => field.EntityType is EntityTypes.BrokerHost or EntityTypes.BrokerPort);
        if (address is not [{ IsArray: false } first, { IsArray: false } second] || first.EntityType == second.EntityType)
        {
            host?.ReportValue("entityType", "a struct with an address has one brokerHost and one brokerPort, and neither is an array");
        }

        return (new KafkaStruct(name, versions, fields.ToEquatableArray()) { MinSize = minSize, SlicesInput = slicesInput, HasMarks = hasMarks, HasBrokerAddresses = hasAddresses }, height);
    }

    private static void CheckUnique(SchemaObject json, KafkaField field, Dictionary<string, string> names, Dictionary<int, string> tags)
    {
        // "foo" and "Foo" would be one member in C# and in JSON.
        if (names.TryGetValue(field.JsonName, out string? sameName))
        {
            json.Report(Rules.DuplicateName, "name", "field name", $"'{field.Name}' is the name of an earlier field" + (sameName == field.Name ? "" : $", '{sameName}', but for the case of its first letter"));
        }

        names[field.JsonName] = field.Name;
        if (field.Tag is { } tag)
        {
            if (tags.TryGetValue(tag, out string? sameTag))
            {
                json.Report(Rules.DuplicateSchemaTag, "tag", CSharp.Number(tag), sameTag, field.Name);
            }

            tags[tag] = field.Name;
        }
    }

    private (KafkaStruct Struct, int Height)? Resolve(SchemaObject json, KafkaField field, VersionRange parentVersions, int depth)
    {
        string name = field.Type.Name;
        bool isCommon = _common.TryGetValue(name, out var common);
        bool isDefinedHere = isCommon ? json.Items("fields").Count > 0 : json.Has("fields");
        bool isFinished = _finished.TryGetValue(name, out var finished);
        if (!isCommon && !isDefinedHere)
        {
            string[] known = [.. KafkaType.BuiltIn.Select(type => type.Name), .. _common.Keys];
            string advice = _started.Contains(name) ? "to use a struct twice, move it to 'commonStructs'" : $"a new struct needs 'fields'; otherwise, {Spelling.Suggest(name, known)}";
            json.Report(Rules.UnknownType, "type", name, advice);
        }
        else if (isDefinedHere && (isCommon || _started.Contains(name)))
        {
            json.Report(Rules.DuplicateName, "type", "struct name", $"'{name}' is defined twice");
        }
        else if (!isFinished && _started.Contains(name))
        {
            json.ReportValue("type", $"the struct '{name}' contains itself, which Kafka's schemas do not allow");
        }
        else if (depth + (isFinished ? finished.Height : 1) > MaxNesting)
        {
            json.ReportValue("type", $"structs nest deeper than the limit of {MaxNesting}");
        }
        else
        {
            return isFinished ? finished
                : isCommon ? Define(name, common!, valid, depth + 1)
                : Define(name, json, parentVersions.Intersect(field.Versions), depth + 1);
        }

        return null;
    }

    private (KafkaStruct Struct, int Height) Define(string name, SchemaObject json, VersionRange versions, int depth)
    {
        _started.Add(name);
        var result = _finished[name] = ReadStruct(name, json, versions, depth);
        _inOrder.Add(result.Struct);
        return result;
    }
}
