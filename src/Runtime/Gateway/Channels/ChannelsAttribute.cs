namespace Tickwire.Gateway;

/// <summary>Marks a partial class whose partial properties are a gateway's channels. The compiler derives it from <see cref="ChannelSet"/>, and gives it a nested <c>Client</c>.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ChannelsAttribute : Attribute;
