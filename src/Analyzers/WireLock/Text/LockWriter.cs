using System.Globalization;
using Tickwire.Generators;
using Tickwire.Generators.Kafka;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Writes the text of a lock, which depends on the layout alone: not on the order of files, the culture or the platform.</summary>
internal static class LockWriter
{
    public const int Format = 1;

    public static string Write(Layout layout)
    {
        IEnumerable<IEnumerable<string>> sections =
        [
            ["# What this project has shipped on the wire. Update it with: dotnet build -t:UpdateWireLock", $"format {Format}"],
            .. layout.Structs.Values.Select(Lines),
            .. layout.Enums.Values.Select(Lines),
            .. layout.Schemas.Values.Select(Lines),
            ["end"],
        ];
        return string.Join("\n\n", sections.Select(lines => string.Join("\n", lines))) + "\n";
    }

    private static IEnumerable<string> Lines(StructLayout type) =>
    [
        $"struct {type.Name}",
        .. type.Fields.OrderBy(field => field.Tag).Select(field => $"  field {Describe(field)}"),
        .. type.Retired.OrderBy(field => field.Tag).Select(field => $"  retired {Describe(field)}"),
        .. type.Subtypes.OrderBy(subtype => subtype.Name, StringComparer.Ordinal).Select(subtype => $"  subtype {CSharp.Literal(subtype.Name)} {subtype.Type}"),
    ];

    private static IEnumerable<string> Lines(EnumLayout type) =>
    [
        $"enum {type.Name} {type.Type}",
        .. type.Values.OrderBy(value => value.Number).ThenBy(value => value.Name, StringComparer.Ordinal)
            .Select(value => $"  value {value.Number.ToString(CultureInfo.InvariantCulture)} {CSharp.Literal(value.Name)}"),
    ];

    private static IEnumerable<string> Lines(SchemaLayout schema) =>
    [
        $"schema {schema.Name} {schema.Kind}{Number("key", schema.ApiKey)} versions {schema.Versions} flexible {schema.Flexible}",
        .. Lines(schema.Root, "  "),
        .. schema.Nested.SelectMany(nested => Lines(nested.Value, "    ").Prepend($"  nested {nested.Key}")),
    ];

    private static IEnumerable<string> Lines(SchemaStruct owner, string indent) =>
    [
        .. owner.Fields.Select(field => $"{indent}field {Describe(field)}"),
        .. owner.Retired.Select(retired => $"{indent}retired {retired.Key} {retired.Value}"),
    ];

    private static string Describe(FieldLayout field) => $"{field.Tag} {field.Name} {field.Type}{Quoted("json", field.JsonName)}{(field.IsRequired ? " required" : "")}";

    private static string Describe(SchemaField field) =>
        $"{field.Name} {field.Type} versions {field.Versions}{Range("nullable", field.Nullable)}{Range("compact", field.Compact)}"
        + $"{Range("tagged", field.Tagged)}{Number("tag", field.Tag)}{Quoted("default", field.Default)}";

    private static string Range(string keyword, VersionRange range) => range.IsEmpty ? "" : $" {keyword} {range}";

    private static string Number(string keyword, int? number) => number is null ? "" : $" {keyword} {number}";

    private static string Quoted(string keyword, string? text) => text is null ? "" : $" {keyword} {CSharp.Literal(text)}";
}
