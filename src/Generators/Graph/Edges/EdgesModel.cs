namespace Tickwire.Generators.Graph;

/// <summary>How a field gets its value when a struct is made from edges.</summary>
internal enum Assignment
{
    /// <summary>It cannot be given one, or only the constructor does that.</summary>
    None,
    Setter,

    /// <summary>An <c>init</c> accessor of a value type or a record.</summary>
    With,

    /// <summary>An <c>init</c> accessor, called through an <c>UnsafeAccessor</c>.</summary>
    Accessor,

    /// <summary>In the object initializer, which cannot leave it out.</summary>
    Initializer,
}

/// <summary>A field that has an edge.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">The type of its edge's values, which is its own without a <c>?</c>.</param>
/// <param name="HasName">The property that tells whether it is set, or nothing.</param>
internal sealed record EdgeField(string Name, string Type, string HasName)
{
    public Assignment Assignment { get; init; } = Assignment.Setter;

    /// <summary>Whether the struct cannot be made without it.</summary>
    public bool IsRequired { get; init; }

    /// <summary>For an accessor, the type that declares the field, and the field's own type.</summary>
    public (string Owner, string Type) Declared { get; init; }
}

/// <summary>An argument of the constructor: its name, its field, and what it is while that has no value.</summary>
internal sealed record EdgeArgument(string Name, string Field, string Default);

/// <summary>What one struct has on edges.</summary>
/// <param name="FullName">The struct.</param>
/// <param name="Fields">Its fields, inherited ones first.</param>
internal sealed record EdgesModel(string FullName, EquatableArray<EdgeField> Fields)
{
    /// <summary>The arguments of the constructor to call, or null if it cannot be made.</summary>
    public EquatableArray<EdgeArgument>? Arguments { get; init; } = default(EquatableArray<EdgeArgument>);

    /// <summary>Its type parameters and those of the types around it, in angle brackets, or nothing.</summary>
    public string TypeParameters { get; init; } = "";

    public string Constraints { get; init; } = "";

    public EquatableArray<string> DisabledWarnings { get; init; }

    public string FileName => CSharp.FileName(FullName.Substring("global::".Length) + ".Edges");
}
