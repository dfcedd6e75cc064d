namespace Tickwire;

/// <summary>Declares a derived struct that may be written and read where this one is expected.</summary>
/// <param name="type">The derived struct.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class SubtypeAttribute(Type type) : Attribute
{
    /// <summary>The derived struct.</summary>
    public Type Type { get; } = type;

    /// <summary>The name that stands for it on the wire. The default is the type's own name.</summary>
    public string? Name { get; set; }
}
