namespace Tickwire.Generators.Structs;

/// <summary>
/// The struct being written, and how generated code reaches its state. Private and protected members start with two
/// underscores, which C# reserves for the compiler's use, so they cannot collide with the user's.
/// </summary>
internal sealed record StructScope(SourceWriter Code, StructModel Model)
{
    public const string Unsafe = "global::System.Runtime.CompilerServices.Unsafe";
    public const string Unknown = "__unknown";

    public string Self => Model.FullName;

    /// <summary>The type of a variable that may hold no instance.</summary>
    public string SelfOrNull => Model.IsValueType ? Self : Self + "?";

    public string Interface => $"global::Tickwire.IStruct<{Self}>";

    /// <summary>"readonly " on a member that leaves a mutable value type unchanged.</summary>
    public string ReadOnly => Model.IsValueType && !Model.Has(TypeTraits.ReadOnly) ? "readonly " : "";

    /// <summary>The fields whose objects a read overwrites in place. A value type's copies share those, so it has none.</summary>
    public IEnumerable<StructField> Overwritable => Model.CodedFields.Where(IsOverwritten);

    public FieldMasks Masks { get; } = new(Model.Fields);

    public bool IsOverwritten(StructField field) => !Model.IsValueType && field is { Type.IsOverwritable: true, RunsUserCode: false };

    /// <summary>Whether a read that finds null keeps the field's list or object for the next one.</summary>
    public bool HasSpare(StructField field) => IsOverwritten(field) && field.IsNullable && Model.Has(TypeTraits.Mutable);

    /// <summary>Opens a method that each level of inheritance extends with its own fields.</summary>
    public SourceWriter.Scope Hook(string signature, bool isReadOnly = false, bool isHot = false)
    {
        Code.Gap().Lines(Model.IsRoot && Model.IsOpen ? ["/// <summary>Lets derived structs add their fields.</summary>", CSharp.Hidden] : Model.IsRoot ? [] : ["/// <inheritdoc/>"]);
        return Code.Lines(isHot ? [CSharp.NoInline] : []).Block($"{(!Model.IsRoot ? "protected override" : Model.IsOpen ? "protected virtual" : "private")} {(isReadOnly ? ReadOnly : "")}{signature}");
    }

    /// <summary>Writes the call from a hook to the base type's.</summary>
    public void CallBase(string call) => Code.Lines(Model.IsRoot ? [] : [$"base.{call};"]);

    /// <summary>A generated field as something to assign, which in a readonly struct takes a cast.</summary>
    public string Target(string name) => Model.Has(TypeTraits.ReadOnly) ? $"{Unsafe}.AsRef(in {name})" : name;

    /// <summary>The field as a variable that can be passed by reference, or null if it is a property.</summary>
    public string? Variable(StructField field, string owner = "this") => field.Storage switch
    {
        Storage.Generated => Target(Load(field, owner)),
        Storage.Hidden => $"{field.Backing()}({Receiver(owner)})",
        _ => null,
    };

    /// <summary>The stored value, whether the field is set or not.</summary>
    public string Load(StructField field, string owner = "this") => field.Storage switch
    {
        Storage.Generated => owner == "this" ? field.Backing() : $"{owner}.{field.Backing()}",
        Storage.Hidden => Variable(field, owner)!,
        _ => $"{owner}.{field.Identifier}",
    };

    public string Store(StructField field, string value) =>
        field.Storage == Storage.CustomInit ? $"{field.Backing()}({Receiver("this")}, {value});" : $"{Variable(field) ?? Load(field)} = {value};";

    /// <summary>The field's name in errors, as a literal.</summary>
    public string PathOf(StructField field) => CSharp.Literal($"{Model.Name}.{field.Name}");

    private string Receiver(string owner) => Model.IsValueType ? $"ref {Unsafe}.AsRef(in {owner})" : owner;
}

internal static class StructFieldNames
{
    public static string Backing(this StructField field) => "__f" + field.Name;

    public static string Spare(this StructField field) => "__spare" + field.Name;
}
