namespace Tickwire.Generators.Kafka;

/// <summary>Writes what makes a struct's class a value: clearing, comparing and listing its fields.</summary>
internal static class ValueEmitter
{
    public static void Emit(StructScope scope)
    {
        var (code, _, type) = scope;
        if (IsUsedAlone(scope))
        {
            code.Gap().Chain("internal bool HoldsDefaults =>", [.. type.Fields.Select(field => $"!({field.IsNotDefault()})"), "!(RawUnknownFields?.Count > 0)"], "&& ");
        }

        using (code.InheritDoc().Block("protected override void ClearFields()"))
        {
            code.Lines(type.Fields.SelectMany(field => field.Reset(keepsItems: false)));
        }

        code.InheritDoc().Chain($"protected override bool FieldsEqual({type.FullName} other) =>", type.Fields.Select(EqualsOther).DefaultIfEmpty("true"), "&& ");
        using (code.InheritDoc().Block("protected override object?[] ListFields(out string names)"))
        {
            code.Line($"names = \"{string.Join(" ", type.Fields.Select(field => field.Name).Prepend(type.Name))}\";");
            code.Line($"return new object?[] {{ {string.Join(", ", type.Fields.Select(field => field.Names.Property))} }};");
        }
    }

    /// <summary>Whether some field holds one such struct, and not a list of them.</summary>
    public static bool IsUsedAlone(StructScope scope) => !scope.IsRoot && scope.Message.Structs.Append(scope.Message.Root)
        .Any(owner => owner.Fields.Any(field => field is { IsArray: false, Type.IsStruct: true } && field.Type.Name == scope.Struct.Name));

    /// <summary>Compares two values of a field that is not a container.</summary>
    public static string AreEqual(KafkaField field, string left, string right) =>
        field.Type.IsBytes ? $"Wire::Bytes.AreEqual({left}, {right})" : field.Type.Kind == KafkaKind.Float ? $"{left}.Equals({right})" : $"{left} == {right}";

    private static string EqualsOther(KafkaField field)
    {
        string storage = field.Storage();
        if (!field.IsContainer)
        {
            return AreEqual(field, storage, "other." + storage);
        }

        string content = field.IsArray
            ? $"Wire::Lists.AreEqual({storage}, other.{storage})"
            : $"{field.Instance()}.Equals(other.{storage} ?? {field.Type.CSharpName}.DefaultInstance)";
        string flag = field.Names.NullFlag;
        return field.IsNullable ? $"{flag} == other.{flag} && ({flag} || {content})" : content;
    }
}
