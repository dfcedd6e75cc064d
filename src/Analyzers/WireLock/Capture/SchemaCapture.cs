using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Tickwire.Generators;
using Tickwire.Generators.Kafka;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Gives the present layout of a Kafka schema, with the place of each field in its file.</summary>
internal sealed class SchemaCapture(SchemaContext context, JsonNode root)
{
    /// <returns>A layout for each of the file's namespaces, or null if the generator has reported an error in it.</returns>
    public static List<SchemaLayout>? Of(SchemaFile file, CancellationToken cancellation)
    {
        var parsed = KafkaSchemas.Parse(file, cancellation);
        if (parsed.Problems.Count > 0)
        {
            return null;
        }

        // The generator's model holds no positions, so they come from the JSON.
        var context = new SchemaContext(file.File.Path, file.ReadText([], cancellation)!);
        var capture = new SchemaCapture(context, JsonParser.Parse(context)!);
        return [.. parsed.Messages.Select(placed => capture.Of(placed.Message))];
    }

    private SchemaLayout Of(KafkaMessage message)
    {
        var stable = message.IsLatestVersionUnstable ? message.Versions.Intersect(new VersionRange(0, message.Versions.Highest - 1)) : message.Versions;
        string name = $"{message.Namespace}.{message.Name}".Replace("@", "").TrimStart('.');
        var schema = new SchemaLayout(name, message.Kind, message.ApiKey, stable, message.FlexibleVersions.Intersect(stable), Locate(root, "validVersions"));
        Fill(schema.Root, message.Root, root);
        return schema;

        void Fill(SchemaStruct layout, KafkaStruct model, JsonNode json)
        {
            foreach (var field in model.Fields.Where(field => !field.Versions.Intersect(stable).IsEmpty))
            {
                var node = Named(json, "fields", field.Name) ?? json;
                layout.Fields.Add(Of(field, field.Versions.Intersect(stable), Locate(node, "name")));
                if (field.Type.IsStruct && !schema.Nested.ContainsKey(field.Type.Name))
                {
                    Fill(schema.Nested[field.Type.Name] = new SchemaStruct(), message.StructOf(field), Named(root, "commonStructs", field.Type.Name) ?? node);
                }
            }
        }
    }

    private static SchemaField Of(KafkaField field, VersionRange versions, Location where)
    {
        var tagged = field.TaggedVersions.Intersect(versions);
        bool hasLength = field.IsArray || field.Type.IsBytes || field.Type.Kind == KafkaKind.String;
        return new SchemaField(field.Name, (field.IsArray ? "[]" : "") + field.Type.Name, versions, where)
        {
            Nullable = field.NullableVersions.Intersect(versions),
            Compact = hasLength ? field.CompactVersions.Intersect(versions) : VersionRange.None,
            Tagged = tagged,
            Tag = tagged.IsEmpty ? null : field.Tag,
            Default = DefaultOf(field),
        };
    }

    // The model has a default as C#, whose spelling must not reach the lock.
    private static string? DefaultOf(KafkaField field) => (field.Type.Kind, field.Default) switch
    {
        (KafkaKind.Records, _) or (_, "default" or "false" or "0" or "0D" or "\"\"") => null,
        (_, "null") => "null",
        (KafkaKind.String, var literal) => SyntaxFactory.ParseToken(literal).ValueText,
        (KafkaKind.Uuid, var creation) => string.Concat(Regex.Matches(creation, "(?<=0x)[0-9a-f]+").Cast<Match>().Select(part => part.Value)) is var digits && digits.Any(digit => digit != '0') ? digits : null,
        (KafkaKind.Float, var number) => number.Replace("double.", "").TrimEnd('D'),
        (_, var other) => other,
    };

    private static JsonNode? Value(JsonNode json, string key) => json.Children.Find(child => child.Key?.Text == key);

    private static JsonNode? Named(JsonNode json, string list, string name) => Value(json, list)?.Children.Find(item => Value(item, "name")?.Text == name);

    private Location Locate(JsonNode json, string key) => context.PlaceOf((Value(json, key) ?? json).Span).ToLocation();
}
