using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Tells the generator about a struct's fields when a type in another assembly derives from it.</summary>
/// <param name="fields">For each field: its name, its tag, whether it is partial, and its default.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DeclaredFieldsAttribute(params string[] fields) : Attribute
{
    /// <summary>The descriptions of the fields.</summary>
    public IReadOnlyList<string> Fields { get; } = fields;
}
