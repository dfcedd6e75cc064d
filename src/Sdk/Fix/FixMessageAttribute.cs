namespace Tickwire;

/// <summary>Makes a struct a FIX message. It reads whole messages, and keeps the fields that it does not declare.</summary>
/// <param name="msgType">The value of tag 35, such as "8" for an ExecutionReport.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
public sealed class FixMessageAttribute(string msgType) : Attribute
{
    /// <summary>The value of tag 35.</summary>
    public string MsgType { get; } = msgType;

    /// <summary>The value of tag 8 in a new message. The default is "FIX.4.4". A message that was read with another keeps that.</summary>
    public string? BeginString { get; set; }
}
