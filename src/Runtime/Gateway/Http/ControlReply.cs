using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>What a control answers, as the one item of an array.</summary>
internal sealed record ControlReply(string Id, string Timestamp, string Name, string Status, JsonObject Data, string DataStr);
