namespace Tickwire.Generators.Kafka;

/// <summary>Reads the top level of a schema.</summary>
internal static class MessageParser
{
    private static readonly string[] Keys =
        ["name", "type", "apiKey", "validVersions", "flexibleVersions", "deprecatedVersions", "latestVersionUnstable", "listeners", "fields", "commonStructs"];

    private static readonly string[] Kinds = ["request", "response", "header", "metadata", "data", "coordinator-key", "coordinator-value"];
    private static readonly string[] Listeners = ["broker", "controller", "zkBroker"];

    /// <returns>The message and the place of its name, or null if the schema has a problem.</returns>
    public static (KafkaMessage Message, Place Name)? Parse(SchemaContext context)
    {
        if (JsonParser.Parse(context) is not { } node)
        {
            return null;
        }

        if (node.Kind != JsonKind.Object)
        {
            context.Report(Rules.BadJson, node.Span, "a schema is one object, in braces");
            return null;
        }

        var json = new SchemaObject(context, node, "a message", Keys);
        string name = ReadName(json);
        json.Require("type");
        string? kind = json.Choice("type", Kinds);
        int? apiKey = json.Number("apiKey", short.MaxValue);
        CheckKind(context, json, kind);

        var (valid, flexible) = ReadVersions(json);
        var deprecated = json.Range("deprecatedVersions") ?? VersionRange.None;
        bool unstable = json.Flag("latestVersionUnstable");
        if (valid is null || flexible is null)
        {
            return null;
        }

        // A removed API keeps its schema so that its key is not used again. Like Apache's generator, we ignore its fields.
        var (root, structs) = valid.Value.IsEmpty
            ? (new KafkaStruct(name, new VersionRange(0, 0), default), default)
            : new StructParser(valid.Value, flexible.Value).Parse(name, json);
        if (context.Problems.Count > 0)
        {
            return null;
        }

        var message = new KafkaMessage
        {
            Kind = string.Concat(kind!.Split('-').Select(CSharp.UpperFirst)),
            ApiKey = apiKey,
            Versions = valid.Value,
            FlexibleVersions = flexible.Value,
            DeprecatedVersions = deprecated,
            IsLatestVersionUnstable = unstable,
            Root = root,
            Structs = structs,
        };
        return (message, context.PlaceOf(json.SpanOf("name")));
    }

    private static string ReadName(SchemaObject json)
    {
        string name = FieldParser.ReadName(json);
        if (KafkaNames.IsReservedForMessages(name))
        {
            json.ReportValue("name", $"a message cannot be named '{name}', which generated code needs for itself");
        }

        return name;
    }

    private static (VersionRange? Valid, VersionRange? Flexible) ReadVersions(SchemaObject json)
    {
        json.Require("validVersions");
        var valid = json.Range("validVersions");
        if (valid is { IsOpenEnded: true })
        {
            json.ReportValue("validVersions", "it must name the highest version, as in \"0-3\"");
        }

        if (valid is { IsEmpty: true })
        {
            return (valid, VersionRange.None);
        }

        json.Require("flexibleVersions");
        var flexible = json.Range("flexibleVersions");
        if (flexible is { IsEmpty: false, IsOpenEnded: false })
        {
            json.ReportValue("flexibleVersions", "it must be \"none\" or end with a plus sign");
        }

        return (valid, flexible);
    }

    private static void CheckKind(SchemaContext context, SchemaObject json, string? kind)
    {
        if (kind is "coordinator-key" or "coordinator-value")
        {
            json.Require("apiKey");
        }

        foreach (var listener in json.Items("listeners").Where(listener => !Listeners.Contains(listener.Text)))
        {
            context.Report(Rules.BadValue, listener.Span, "listeners", $"'{listener.Text}' is unknown; {Spelling.Suggest(listener.Text, Listeners)}");
        }

        if (kind is not (null or "request") && json.Items("listeners").Count > 0)
        {
            json.ReportValue("listeners", "only a request has listeners");
        }
    }
}
