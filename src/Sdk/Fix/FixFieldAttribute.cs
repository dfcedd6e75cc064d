namespace Tickwire;

/// <summary>Makes a struct's field a FIX field. Its FIX tag is also its tag in the tagged format, unless it has a <see cref="TagAttribute"/>.</summary>
/// <param name="tag">The FIX tag.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class FixFieldAttribute(int tag) : Attribute
{
    /// <summary>The FIX tag.</summary>
    public int Tag { get; } = tag;

    /// <summary>For a venue's own data field, the tag that gives its length. The standard pairs are known, and 0 undoes one.</summary>
    public int LengthTag { get; set; }
}
