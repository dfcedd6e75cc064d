namespace Tickwire.Gateway;

/// <summary>Keeps the records of a struct, or of one channel, from being held for <c>lookup</c>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Property)]
public sealed class OmitFromLookupAttribute : Attribute;
