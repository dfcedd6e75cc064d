namespace Tickwire.Generators.Kafka;

/// <summary>Writes what makes a struct's class a value: <c>Clear</c>, equality and <c>ToString</c>.</summary>
internal static class ValueEmitter
{
    public static void Emit(StructScope scope)
    {
        var (code, _, type) = scope;
        if (IsUsedAlone(scope))
        {
            code.Gap().Chain("internal bool HoldsDefaults =>", [.. type.Fields.Select(field => $"!({field.IsNotDefault()})"), "_unknownFields is not { Count: > 0 }"], "&& ");
        }

        using (code.Summary("Gives every field its default, and drops unknown fields.").Block("public void Clear()"))
        {
            code.Lines(type.Fields.SelectMany(field => field.Reset())).Line("_unknownFields?.Clear();");
        }

        code.InheritDoc().Chain(
            $"public bool Equals({type.FullName}? other) =>",
            ["other is not null", .. type.Fields.Select(EqualsOther), "Wire::Bytes.AreEqual(_unknownFields, other._unknownFields)"],
            "&& ");
        code.InheritDoc().Line($"public override bool Equals(object? obj) => Equals(obj as {type.FullName});");
        using (code.InheritDoc().Block("public override int GetHashCode()"))
        {
            code.Line("var hash = new global::System.HashCode();").Lines(type.Fields.Select(field => $"hash.Add({HashInput(field)});")).Line("return hash.ToHashCode();");
        }

        code.InheritDoc().Chain(
            "public override string ToString() =>",
            [$"new Wire::ValuePrinter(\"{type.Name}\")", .. type.Fields.Select(field => $"Add(\"{field.Name}\", {field.Names.Property})"), "Finish(_unknownFields)"],
            "    .");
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

    private static string HashInput(KafkaField field)
    {
        if (!field.IsContainer)
        {
            return field.Type.IsBytes ? $"Wire::Bytes.Hash({field.Storage()})" : field.Storage();
        }

        string content = field.IsArray ? $"Wire::Lists.Hash({field.Storage()})" : $"{field.Instance()}.GetHashCode()";
        return field.IsNullable ? $"{field.Names.NullFlag} ? 0 : {content}" : content;
    }
}
