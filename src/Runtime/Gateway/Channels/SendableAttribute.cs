namespace Tickwire.Gateway;

/// <summary>Lets the web send records to a channel.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SendableAttribute : Attribute;
