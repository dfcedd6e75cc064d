namespace Tickwire.Ledger;

/// <summary>Makes a partial class or record a contract template. It is a struct too, with all of a struct's codecs.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class TemplateAttribute : Attribute
{
    /// <summary>The first part of the name that its contracts are stored under. The default is its namespace, or <c>Main</c>.</summary>
    public string? Module { get; set; }

    /// <summary>The second part. The default is the class's name.</summary>
    public string? Name { get; set; }
}
