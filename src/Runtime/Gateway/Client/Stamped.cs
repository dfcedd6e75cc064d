using System.Runtime.InteropServices;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>A record as a gateway gives it.</summary>
/// <typeparam name="T">The struct.</typeparam>
/// <param name="Id">Its id, which <c>lookup</c> takes. It is empty only if the struct has an id of its own that is unset.</param>
/// <param name="Timestamp">When it was sent or set. It is the default only if the struct has a timestamp of its own that is no time.</param>
/// <param name="Value">The record.</param>
public sealed record Stamped<T>(string Id, DateTimeOffset Timestamp, T Value)
    where T : IStruct<T>
{
    internal static Stamped<T>[] ReadAll(JsonElement records) => [.. records.EnumerateArray().Select(record => new Stamped<T>(
        record.EnumerateObject().FirstOrDefault(member => Stamp.IsId(member.Name)).Value.ToString(),
        record.EnumerateObject().FirstOrDefault(member => Stamp.IsTimestamp(member.Name)).Value is { ValueKind: JsonValueKind.String } time && time.TryGetDateTimeOffset(out var instant) ? instant : default,
        JsonCodec.Read<T>(JsonMarshal.GetRawUtf8Value(record))))];
}
