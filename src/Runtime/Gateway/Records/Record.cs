namespace Tickwire.Gateway;

/// <summary>A struct on a channel, with its id and its timestamp. Its JSON is written once, here, which also tells its size and that it can be written.</summary>
internal sealed class Record
{
    private const int BytesPerCost = 4096;

    private readonly RecordType _type;
    private readonly OwnStamp _own;
    private readonly bool _showsTimestamp;
    private readonly bool _showsId;
    private readonly byte[]? _body;

    /// <param name="type">Its channel's type.</param>
    /// <param name="value">The struct.</param>
    /// <param name="timestamp">Its time, unless it has one of its own.</param>
    /// <param name="id">The id that it was sent with, or null.</param>
    /// <param name="isServed">False if the web cannot see its channel, so that no JSON is needed.</param>
    /// <exception cref="InvalidOperationException">It cannot be written.</exception>
    public Record(RecordType type, IStruct value, DateTime timestamp, string? id = null, bool isServed = true)
    {
        (_type, _own, Value, Timestamp) = (type, type.OwnStampOf(value), value, timestamp);
        string? ownId = _own.IdOf(value);
        (_showsId, _showsTimestamp) = (ownId is null && _own.TakesId, _own.ShowsTimestamp(value));
        Id = _showsId ? id ?? _own.NewId() : ownId;
        _body = isServed ? type.Write(value, BodyFormat.Json) : null;
        Cost = CostOf((_body?.Length ?? 0) + (id?.Length ?? 0));
    }

    public IStruct Value { get; }

    /// <summary>Null only where the struct has an id of its own that cannot hold the gateway's, and has no value for it.</summary>
    public string? Id { get; }

    /// <summary>The gateway's, which shows unless the struct has its own.</summary>
    public DateTime Timestamp { get; }

    public bool IsForLookup => Id is not null && !_own.IsOmittedFromLookup;

    /// <summary>What it counts for in a limit on records.</summary>
    public int Cost { get; }

    public static int CostOf(int size) => 1 + (size / BytesPerCost);

    /// <summary>Gives it with its id and its timestamp.</summary>
    public byte[] In(BodyFormat format)
    {
        var (stamp, body) = (new Stamp(), format == BodyFormat.Json ? _body! : _type.Write(Value, format));
        if (_showsId)
        {
            stamp.Id = Id;
        }

        if (_showsTimestamp)
        {
            stamp.Timestamp = Stamp.TextOf(Timestamp);
        }

        // A field that is null or blank would otherwise come twice.
        if ((stamp.HasId && _own.Id is not null) || (stamp.HasTimestamp && _own.Timestamp is not null))
        {
            body = format.Object([.. format.Members(body).Where(member => !(stamp.HasId && Stamp.IsId(member.Name)) && !(stamp.HasTimestamp && Stamp.IsTimestamp(member.Name)))]);
        }

        return format.Join(format.Write(stamp), body);
    }
}
