using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>The fields that start every message of one type.</summary>
internal sealed class FixEnvelope(string beginString, string msgType)
{
    public string MsgType { get; } = msgType;

    /// <summary>All that comes before the body's length.</summary>
    public byte[] Opening { get; } = Encoding.Latin1.GetBytes($"8={beginString}\u00019=");

    /// <summary>The first field of the body.</summary>
    public byte[] TypeField { get; } = Encoding.Latin1.GetBytes($"35={msgType}\u0001");
}
