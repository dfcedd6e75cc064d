namespace Tickwire;

/// <summary>Keeps a field's value out of <c>ToString</c>, and so out of logs. The codecs still write it.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class SensitiveAttribute : Attribute;
