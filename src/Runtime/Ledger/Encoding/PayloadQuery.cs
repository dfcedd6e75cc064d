using System.Text.Json;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Compiles Daml's queries, against a template's type, into tests of a payload's JSON.</summary>
internal static class PayloadQuery
{
    /// <exception cref="ApiError">The query does not fit the type.</exception>
    public static Func<JsonElement, bool> Compile(FieldShape shape, JsonElement query, string path) => shape.Kind switch
    {
        FieldKind.Nullable => Optional(shape.Parts[0], query, path),
        FieldKind.Struct when DamlShapes.CasesOf(shape.Struct!()) is [_, ..] cases => Variant(DamlReader.ReadCase(cases, query, path), path),
        FieldKind.Struct => Record(shape.Struct!(), query, path),
        FieldKind.Collection or FieldKind.Untyped => throw ApiError.BadValue(path, "a list, a map or an untyped field cannot be queried"),
        _ when query.ValueKind == JsonValueKind.Object => Range(shape, query, path),
        _ => Equal(DamlScalars.Write(shape, DamlScalars.Read(shape, query, path))),
    };

    private static Func<JsonElement, bool> Equal(string expected) => value => value.ValueKind == JsonValueKind.String ? value.ValueEquals(expected) : value.GetRawText() == expected;

    private static Func<JsonElement, bool> Optional(FieldShape shape, JsonElement query, string path)
    {
        var present = query.ValueKind == JsonValueKind.Null ? null : Compile(shape, query, path);
        return value => value.ValueKind == JsonValueKind.Null ? present is null : present?.Invoke(value) == true;
    }

    private static Func<JsonElement, bool> Variant((string Name, StructMetadata Type, JsonElement Value) query, string path)
    {
        var inner = Record(query.Type, query.Value, path + ".value");
        return value => value.GetProperty("tag").ValueEquals(query.Name) && inner(value.GetProperty("value"));
    }

    private static Func<JsonElement, bool> Record(StructMetadata type, JsonElement query, string path)
    {
        var tests = (query.ValueKind == JsonValueKind.Object ? query.EnumerateObject() : throw ApiError.BadValue(path, "expected an object")).Select(member =>
        {
            var field = DamlShapes.FieldsOf(type).FirstOrDefault(field => member.NameEquals(field.JsonName)) ?? throw ApiError.BadValue(path, $"{type.Name} has no field '{ApiError.Quote(member.Name)}'");
            return (member.Name, Matches: field.IsNullable ? Optional(FieldShape.Of(field), member.Value, $"{path}.{member.Name}") : Compile(FieldShape.Of(field), member.Value, $"{path}.{member.Name}"));
        }).ToList();
        return record => tests.TrueForAll(test => record.TryGetProperty(test.Name, out var value) && test.Matches(value));
    }

    private static Func<JsonElement, bool> Range(FieldShape shape, JsonElement query, string path)
    {
        var kind = DamlScalars.KindOf(shape);
        var bounds = query.EnumerateObject().ToList();
        if (kind is ScalarKind.Boolean or ScalarKind.Enum || bounds.Count == 0 || !bounds.TrueForAll(bound => bound.Name is "%lt" or "%lte" or "%gt" or "%gte") || bounds.CountBy(bound => bound.Name[1]).Any(side => side.Value > 1))
        {
            throw ApiError.BadValue(path, "expected a value, or for a number, a text or a time at most one of %lt and %lte and one of %gt and %gte");
        }

        var limits = bounds.ConvertAll(bound => (Sign: bound.Name[1] == 'l' ? -1 : 1, IsInclusive: bound.Name[^1] == 'e', Value: DamlScalars.Write(shape, DamlScalars.Read(shape, bound.Value, path))));
        return value => limits.TrueForAll(limit => DamlScalars.Compare(kind, value.GetString()!, limit.Value) is { } order && (order == 0 ? limit.IsInclusive : Math.Sign(order) == limit.Sign));
    }
}
