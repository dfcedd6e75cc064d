namespace Tickwire;

/// <summary>Leaves a member out of its struct: no codec, comparison or copy between instances touches it.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class StructIgnoreAttribute : Attribute;
