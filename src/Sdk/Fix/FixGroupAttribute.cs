namespace Tickwire;

/// <summary>Makes a struct's list a repeating group. Its items are structs with FIX fields, the first of which starts each entry.</summary>
/// <param name="countTag">The tag of the count, such as 453 for NoPartyIDs.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class FixGroupAttribute(int countTag) : Attribute
{
    /// <summary>The tag of the count.</summary>
    public int CountTag { get; } = countTag;
}
