using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>One version of a resource in the shared topic: <c>{"format": 1, "time": ..., "resource": ...}</c>. A deleted one is null.</summary>
/// <param name="Time">When it was written, in Unix milliseconds. The latest version wins.</param>
/// <param name="Resource">The resource.</param>
/// <param name="Record">The record that holds it.</param>
/// <param name="Fault">Why it cannot be understood, if it cannot.</param>
internal sealed record StoredEntry(long Time, Resource? Resource, LogRecord Record, string? Fault = null)
{
    private const int Format = 1;

    public static StoredEntry Of(Change change, long time) => new(time, change.Resource, new LogRecord(change.Key, Encoding.UTF8.GetBytes(
        new JsonObject { ["format"] = Format, ["time"] = time, ["resource"] = change.Resource?.ToNode() }.ToJsonString())));

    public static StoredEntry Read(LogRecord record)
    {
        try
        {
            var entry = new ConfigReader(SavedJson.Parse(record.Value));
            long time = entry.Number("format") == Format ? entry.Number("time") ?? throw entry.Missing("time") : throw entry.Fault("format", $"This version of Tickwire reads {Format}");
            var resource = entry.Find("resource") is JsonElement json ? Resource.Parse(json, path: "resource") : null;
            return (resource?.Key ?? record.Key) == record.Key ? new(time, resource, record) : throw entry.Fault("resource", "It is under another's key");
        }
        catch (ProxyConfigurationException error)
        {
            return new(0, null, record, error.Message);
        }
    }

    /// <summary>Orders two versions in the same way on every node.</summary>
    public int CompareTo(StoredEntry? other) => other is null ? 1 : Time != other.Time ? Time.CompareTo(other.Time) : Record.Value.AsSpan().SequenceCompareTo(other.Record.Value);
}
