using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>One tick of a lane. All its clients get the same bytes.</summary>
/// <param name="lane">The lane.</param>
/// <param name="value">What modules see: a struct, or a list of them.</param>
/// <param name="records">What the web sees.</param>
internal sealed class Tick(Lane lane, object value, Record[] records)
{
    private byte[]? _json;
    private byte[]? _frame;

    public Lane Lane => lane;

    public object Value => value;

    public Record[] Records => records;

    public int Cost => records is [var only] ? only.Cost : Math.Max(1, records.Sum(record => record.Cost));

    /// <summary>The message that subscribers get.</summary>
    public byte[] Frame => _frame ??= [
        .. "{\"channel\":\""u8, .. JsonEncodedText.Encode(lane.Channel.Name).EncodedUtf8Bytes,
        .. lane.Key is null ? [] : "\",\"key\":\""u8, .. JsonEncodedText.Encode(lane.Key ?? "").EncodedUtf8Bytes,
        .. "\",\"data\":"u8, .. BodyFormat.Json.Array(records), .. "}"u8];

    public byte[] In(BodyFormat format) => format == BodyFormat.Json ? _json ??= format.Array(records) : format.Array(records);
}
