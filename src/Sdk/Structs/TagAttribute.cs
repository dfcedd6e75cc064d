namespace Tickwire;

/// <summary>Gives a field its number in the tagged format. The fields after it count on from there, as an enum's values do.</summary>
/// <param name="tag">A number from 0 to 536,870,911. Those below 128 take one byte.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TagAttribute(int tag) : Attribute
{
    /// <summary>The field's number.</summary>
    public int Tag { get; } = tag;
}
