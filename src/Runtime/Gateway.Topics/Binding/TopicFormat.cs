namespace Tickwire.Gateway.Topics;

/// <summary>How a topic's values are encoded.</summary>
public enum TopicFormat
{
    /// <summary>JSON.</summary>
    Json,

    /// <summary>The tagged format.</summary>
    Tagged,

    /// <summary>MessagePack.</summary>
    MessagePack,

    /// <summary>FIX, for a channel of FIX messages.</summary>
    Fix,
}
