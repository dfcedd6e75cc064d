using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Tells the generator about a struct's fields in other assemblies, which derive from it or put it on edges.</summary>
/// <param name="fields">For each field: its name, its tag, the name of its <c>Has</c> property or a dash, and its default.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DeclaredFieldsAttribute(params string[] fields) : Attribute
{
    /// <summary>The descriptions of the fields.</summary>
    public IReadOnlyList<string> Fields { get; } = fields;
}
