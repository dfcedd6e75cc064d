namespace Tickwire.Generators.Kafka;

/// <summary>The expressions and statements about one field that several emitters share.</summary>
internal static class FieldCode
{
    /// <summary>The field's C# type, without <c>?</c>.</summary>
    public static string ValueType(this KafkaField field) =>
        field.IsArray ? $"global::System.Collections.Generic.List<{field.Type.CSharpName}>" : field.Type.CSharpName;

    public static string PropertyType(this KafkaField field) => field.ValueType() + (field.IsNullable ? "?" : "");

    public static string Summary(this KafkaField field) => CSharp.Xml(field.About) is { Length: > 0 } about ? about : $"The field <c>{field.Name}</c>.";

    /// <summary>Where the value is kept. Reading it never creates a list or an object.</summary>
    public static string Storage(this KafkaField field) => field.IsFixed ? field.Names.Property : field.Names.Backing;

    /// <summary>A nested object, or the shared default in place of one that was never needed.</summary>
    public static string Instance(this KafkaField field) => $"({field.Names.Backing} ?? {field.Type.CSharpName}.DefaultInstance)";

    public static string Items(this KafkaField field) => $"Wire::Lists.Items({field.Names.Backing})";

    /// <summary>A name for a local variable about the field.</summary>
    public static string Local(this KafkaField field, string role) => CSharp.LowerFirst(field.Names.Property) + role;

    public static string IsNull(this KafkaField field) =>
        field.IsContainer ? (field.IsNullable ? field.Names.NullFlag : Condition.False)
        : field.IsNullable || field.Type.Kind == KafkaKind.String ? $"{field.Names.Backing} is null"
        : Condition.False;

    public static string DefaultValue(this KafkaField field) => field.Type.IsBytes && !field.DefaultsToNull ? $"{CSharp.ByteMemory}.Empty" : field.Default;

    public static string IsNotDefault(this KafkaField field)
    {
        string storage = field.Storage();
        if (field.IsContainer)
        {
            string filled = field.IsArray ? $"{storage}?.Count > 0" : $"{storage}?.HoldsDefaults == false";
            return field.DefaultsToNull ? "!" + field.Names.NullFlag : field.IsNullable ? $"{field.Names.NullFlag} || {filled}" : filled;
        }

        return field.Type.Kind switch
        {
            _ when field.DefaultsToNull => $"{storage} is not null",
            KafkaKind.Boolean => field.Default == "true" ? "!" + storage : storage,
            KafkaKind.Bytes or KafkaKind.Records => $"{storage} is not {{ IsEmpty: true }}",

            // By its bits, so that -0.0 is not dropped as the default 0.0.
            KafkaKind.Float when field.Default != "double.NaN" =>
                $"global::System.BitConverter.DoubleToInt64Bits({storage}) != global::System.BitConverter.DoubleToInt64Bits({field.Default})",
            KafkaKind.Float => $"!double.IsNaN({storage})",
            _ => $"{storage} != {field.Default}",
        };
    }

    /// <summary>The statements that give the field its default and keep its lists and objects for reuse.</summary>
    public static IEnumerable<string> Reset(this KafkaField field, bool keepsItems = true)
    {
        if (!field.IsContainer)
        {
            yield return $"{field.Storage()} = {field.DefaultValue()};";
            yield break;
        }

        if (field.IsNullable)
        {
            yield return $"{field.Names.NullFlag} = {Condition.Of(field.DefaultsToNull)};";
        }

        if (field is { IsArray: true, Type.IsStruct: true } && !keepsItems)
        {
            yield return $"Wire::Lists.Release({field.Names.Backing});";
        }
        else if (!field.DefaultsToNull)
        {
            yield return field.IsArray ? $"Wire::Lists.Resize(ref {field.Names.Backing}, 0);" : $"{field.Names.Backing}?.Clear();";
        }
    }

    /// <summary>The call that decodes a value from a block.</summary>
    public static string Load(this KafkaType type, int offset) => $"{BlockMethod(type)}({offset})";

    /// <summary>The call that encodes a value into a block.</summary>
    public static string Store(this KafkaType type, int offset, string value) => $"{BlockMethod(type)}({offset}, {value})";

    private static string BlockMethod(KafkaType type) => type.Kind switch
    {
        KafkaKind.Integer => type.Name.Replace("uint", "UInt").Replace("int", "Int"),
        KafkaKind.Float => "Double",
        _ => type.Kind.ToString(),
    };
}
